import pdfmake from 'pdfmake'
import type { Content, CustomTableLayout, Style, TableCell } from 'pdfmake/interfaces'
import { assetPath } from '../assets'
import type { Fonts } from '../export/fonts'
import {
  COLOURS,
  columnShares,
  KICKER,
  SIGNATURE_HEADINGS,
  type Block,
  type ReportDocument,
  type TableBlock,
} from './document'
import { familyOf, fontDictionary, svgWithFonts, textRuns } from './pdf-text'

const PAGE_WIDTHS = { A4: 595.28, Letter: 612 }
const MARGIN = 52
const PADDING = 4
/** A table with no more rows than this is not split over pages. */
const SHORT_TABLE = 12
const TABLE_FONT = { usual: 7.8, least: 5 }
/** Of the font's size. */
const DIGIT_WIDTH = 0.64

interface Page {
  readonly width: number
  text(text: string, style?: Style): Content
  svg(svg: string): string
}

const RULED: CustomTableLayout = {
  hLineWidth: () => 0.4,
  hLineColor: () => COLOURS.rule,
  vLineWidth: () => 0,
  paddingLeft: () => PADDING,
  paddingRight: () => PADDING,
  paddingTop: () => 2.5,
  paddingBottom: () => 1.5,
}

function rule({ width }: Page, lineWidth: number, lineColor: string): Content {
  return { canvas: [{ type: 'line', x1: 0, y1: 2, x2: width, y2: 2, lineWidth, lineColor }] }
}

/** Small enough that no number is broken over two lines. */
function tableFontSize({ rows, numeric }: TableBlock, widths: readonly number[]): number {
  const fits = widths.flatMap((width, k) =>
    numeric[k] ? width / (DIGIT_WIDTH * Math.max(1, ...rows.map((row) => row[k].length))) : [],
  )
  return Math.max(TABLE_FONT.least, Math.min(TABLE_FONT.usual, ...fits))
}

/** The caption is a row of the table, so that it stays with it and is repeated on the next page. */
function tableContent(table: TableBlock, page: Page): Content {
  const { caption, headings, rows, numeric } = table
  const row = (cells: readonly string[], style: Style = {}): TableCell[] =>
    cells.map((cell, k) =>
      page.text(cell, {
        ...style,
        alignment: numeric[k] ? 'right' : 'left',
        margin: [numeric[k - 1] && !numeric[k] ? 8 : 0, 0, 0, 0],
      }),
    )
  const widths = columnShares(table).map((share) => share * page.width - 2 * PADDING)
  const title = {
    stack: [page.text(caption, { bold: true })],
    colSpan: headings.length,
    margin: [-PADDING, 0, 0, 1],
  }
  return {
    table: {
      headerRows: 2,
      keepWithHeaderRows: 1,
      dontBreakRows: rows.every((cells) => cells.join('').length < 2000),
      widths,
      body: [
        [title as TableCell, ...headings.slice(1).map(() => ({}))],
        row(headings),
        ...rows.map((cells) => row(cells)),
      ],
    },
    layout: {
      ...RULED,
      hLineWidth: (line) => (line ? 0.4 : 0),
      fillColor: (index) => (index === 1 ? COLOURS.shade : null),
    },
    fontSize: tableFontSize(table, widths),
    margin: [0, 5, 0, 7],
  }
}

function blockContent(block: Block, page: Page): Content {
  switch (block.kind) {
    case 'heading':
      if (block.level === 2) return page.text(block.text, { bold: true, fontSize: 9.5, margin: [0, 7, 0, 3] })
      return {
        stack: [
          page.text(block.text, { bold: true, fontSize: 12, color: COLOURS.accent }),
          rule(page, 0.5, COLOURS.rule),
        ],
        margin: [0, 14, 0, 6],
      }
    case 'paragraph': {
      const lead = block.lead ? [page.text(`${block.lead}. `, { bold: true })] : []
      return { text: [...lead, page.text(block.text)], margin: [0, 0, 0, 4] }
    }
    case 'alert':
      return {
        table: { widths: [page.width - 2 * PADDING], body: [[page.text(block.text)]] },
        layout: { ...RULED, hLineWidth: () => 0, fillColor: () => COLOURS.alert },
        margin: [0, 0, 0, 4],
      }
    case 'figure': {
      const caption = page.text(block.caption, { fontSize: 7.8, color: COLOURS.muted, margin: [0, 3, 0, 0] })
      const picture = { svg: page.svg(block.figure.svg), width: page.width, font: familyOf(0) }
      return { stack: [picture, caption], unbreakable: true, margin: [0, 4, 0, 9] }
    }
    case 'table':
      return tableContent(block, page)
  }
}

/** Headings are bound to what follows them, wherever that is sure to fit on a page. */
function bodyContent(blocks: readonly Block[], page: Page): Content[] {
  const content: Content[] = []
  let headings: Content[] = []
  for (const block of blocks) {
    headings.push(blockContent(block, page))
    if (block.kind === 'heading') continue
    const letters = block.kind === 'figure' ? 0 : JSON.stringify(block).length
    const fits = letters < 2500 && (block.kind !== 'table' || block.rows.length <= SHORT_TABLE)
    content.push({ stack: headings, unbreakable: fits })
    headings = []
  }
  return content
}

function titleContent(
  { title, organisation = '', description, facts, signatures }: ReportDocument,
  page: Page,
): Content[] {
  const muted = (label: string, fontSize = 8.2): Content => page.text(label, { color: COLOURS.muted, fontSize })
  const kicker = { bold: true, color: COLOURS.accent }
  const free = page.width - 84 - 8 * PADDING
  return [
    { columns: [page.text(KICKER, kicker), page.text(organisation, { ...kicker, alignment: 'right' })] },
    rule(page, 1.4, COLOURS.accent),
    page.text(title, { bold: true, fontSize: 19, margin: [0, 12, 0, 5] }),
    page.text(description ?? '', { margin: [0, 0, 0, 8] }),
    {
      table: {
        widths: [84, page.width - 84 - 4 * PADDING],
        body: facts.map(([label, value]) => [muted(label), page.text(value)]),
      },
      layout: RULED,
      fontSize: 8.2,
    },
    {
      table: {
        widths: [84, 0.4 * free, 0.38 * free, 0.22 * free],
        heights: 24,
        body: signatures.map(([role, name]) => [
          muted(role),
          page.text(name),
          ...SIGNATURE_HEADINGS.map((label) => muted(label, 6.5)),
        ]),
      },
      layout: { ...RULED, vLineWidth: (line) => (line === 2 || line === 3 ? 0.4 : 0), vLineColor: () => COLOURS.rule },
      fontSize: 8.2,
      margin: [0, -0.4, 0, 9],
    },
  ]
}

export async function pdfOf(document: ReportDocument, fonts: Fonts): Promise<Uint8Array> {
  const page: Page = {
    width: PAGE_WIDTHS[document.paper] - 2 * MARGIN,
    text: (text, style) => ({
      text: text ? textRuns(text, fonts).map((run) => ({ ...run, bold: style?.bold })) : '',
      ...style,
    }),
    svg: (svg) => svgWithFonts(svg, fonts),
  }
  const readable = [...fonts.faces.map(({ path }) => path), assetPath('DejaVuSans-Bold.ttf')]
  pdfmake.setFonts(fontDictionary(fonts))
  pdfmake.setUrlAccessPolicy(() => false)
  pdfmake.setLocalAccessPolicy((path) => readable.includes(path))
  const edge = (left: string, right: string, top: number): Content => ({
    columns: [
      page.text(left.length > 90 ? `${left.slice(0, 90)}…` : left, { noWrap: true }),
      { text: right, alignment: 'right', width: 80 },
    ],
    fontSize: 7,
    color: COLOURS.muted,
    margin: [MARGIN, top, MARGIN, 0],
  })
  const pdf = pdfmake.createPdf({
    info: { title: document.title, author: document.signatures[0][1], creator: 'Camber' },
    language: 'en',
    pageSize: document.paper === 'A4' ? 'A4' : 'LETTER',
    pageMargins: [MARGIN, MARGIN, MARGIN, MARGIN],
    defaultStyle: { font: familyOf(0), fontSize: 8.6, lineHeight: 1.15, color: COLOURS.text },
    header: (number) => (number > 1 ? edge(document.title, '', 28) : ''),
    footer: (number, count) => edge(document.footer, `Page ${number} of ${count}`, 16),
    content: [...titleContent(document, page), ...bodyContent(document.blocks, page)],
  })
  return pdf.getBuffer()
}
