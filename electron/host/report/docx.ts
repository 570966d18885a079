import {
  AlignmentType,
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TabStopType,
  Tab,
  TextRun,
  WidthType,
  type IRunOptions,
} from 'docx'
import type { Fonts } from '../export/fonts'
import { rasterise } from '../export/rasterise'
import { COLOURS, columnShares, KICKER, SIGNATURE_HEADINGS, type Block, type ReportDocument } from './document'

/** Lengths are in twentieths of a point, and sizes of type in half points. */
const PAPERS = { A4: { width: 11906, height: 16838 }, Letter: { width: 12240, height: 15840 } }
const MARGIN = 1080
const PER_PIXEL = 15
const PICTURE_DENSITY = 2.5

const hex = (colour: keyof typeof COLOURS): string => COLOURS[colour].slice(1)
const LINE = { style: BorderStyle.SINGLE, size: 4, color: hex('rule') }
const NO_LINE = { style: BorderStyle.NONE, size: 0 }

function runs(text: string, style: IRunOptions = {}): TextRun[] {
  return text.split('\n').map((line, i) => new TextRun({ ...style, text: line, break: i ? 1 : undefined }))
}

interface Grid {
  readonly widths: readonly number[]
  readonly headings?: readonly string[]
  readonly rows: readonly (readonly string[])[]
  readonly numeric?: readonly boolean[]
  readonly rowHeight?: number
}

/** With an empty paragraph after it, without which Word joins neighbouring tables. */
function grid({ widths, headings, rows, numeric = [], rowHeight }: Grid): (Table | Paragraph)[] {
  const row = (cells: readonly string[], isHeader: boolean): TableRow =>
    new TableRow({
      tableHeader: isHeader || undefined,
      cantSplit: true,
      height: rowHeight ? { value: rowHeight, rule: 'atLeast' } : undefined,
      children: cells.map((cell, k) => {
        const alignment = numeric[k] ? AlignmentType.RIGHT : AlignmentType.LEFT
        return new TableCell({
          width: { size: Math.round(widths[k]), type: WidthType.DXA },
          shading: isHeader ? { fill: hex('shade') } : undefined,
          children: [
            new Paragraph({ style: 'Cell', alignment, keepNext: isHeader, children: runs(cell, { bold: isHeader }) }),
          ],
        })
      }),
    })
  const table = new Table({
    layout: TableLayoutType.FIXED,
    width: { size: 100, type: WidthType.PERCENTAGE },
    columnWidths: widths.map(Math.round),
    margins: { left: 80, right: 80 },
    borders: {
      top: LINE,
      bottom: LINE,
      insideHorizontal: LINE,
      left: NO_LINE,
      right: NO_LINE,
      insideVertical: NO_LINE,
    },
    rows: [...(headings ? [row(headings, true)] : []), ...rows.map((cells) => row(cells, false))],
  })
  return [table, new Paragraph({ style: 'Cell' })]
}

async function blockContent(block: Block, width: number, fonts: Fonts): Promise<(Table | Paragraph)[]> {
  switch (block.kind) {
    case 'heading':
      return [
        new Paragraph({
          heading: block.level === 1 ? HeadingLevel.HEADING_1 : HeadingLevel.HEADING_2,
          text: block.text,
        }),
      ]
    case 'paragraph':
      return [
        new Paragraph({
          children: [...runs(block.lead ? `${block.lead}. ` : '', { bold: true }), ...runs(block.text)],
        }),
      ]
    case 'alert':
      return [new Paragraph({ shading: { fill: hex('alert') }, children: runs(block.text) })]
    case 'figure': {
      const { figure, caption } = block
      const { png } = await rasterise(figure.svg, PICTURE_DENSITY * figure.width, fonts)
      const transformation = { width: width / PER_PIXEL, height: (width * figure.height) / (PER_PIXEL * figure.width) }
      const altText = { name: caption, title: caption, description: caption }
      return [
        new Paragraph({
          keepNext: true,
          children: [new ImageRun({ type: 'png', data: png, transformation, altText })],
        }),
        new Paragraph({ style: 'Caption', text: caption }),
      ]
    }
    case 'table':
      return [
        new Paragraph({ style: 'Caption', keepNext: true, text: block.caption }),
        ...grid({ ...block, widths: columnShares(block).map((share) => share * width) }),
      ]
  }
}

export async function docxOf(document: ReportDocument, fonts: Fonts): Promise<Uint8Array> {
  const { title, organisation = '', description, facts, signatures, footer, paper } = document
  const width = PAPERS[paper].width - 2 * MARGIN
  const spread = (left: string, right: string[], style: IRunOptions): Paragraph =>
    new Paragraph({
      tabStops: [{ type: TabStopType.RIGHT, position: width }],
      children: [new TextRun({ ...style, children: [left, new Tab(), ...right] })],
    })
  const children = [
    spread(KICKER, [organisation], { bold: true, color: hex('accent') }),
    new Paragraph({ heading: HeadingLevel.TITLE, text: title }),
    ...(description ? [new Paragraph({ children: runs(description) })] : []),
    ...grid({ widths: [0.2 * width, 0.8 * width], rows: facts }),
    ...grid({
      widths: [0.2, 0.3, 0.3, 0.2].map((share) => share * width),
      rows: signatures.map((signature) => [...signature, ...SIGNATURE_HEADINGS]),
      rowHeight: 600,
    }),
  ]
  for (const block of document.blocks) children.push(...(await blockContent(block, width, fonts)))
  const pageNumber = ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES]
  const headingStyle = (size: number, colour: keyof typeof COLOURS, before: number): object => ({
    run: { size, bold: true, color: hex(colour) },
    paragraph: { keepNext: true, spacing: { before, after: 100 } },
  })
  const file = new Document({
    title,
    creator: signatures[0][1] || 'Camber',
    styles: {
      default: {
        document: { run: { font: 'Calibri', size: 20, color: hex('text') }, paragraph: { spacing: { after: 90 } } },
        title: headingStyle(42, 'text', 160),
        heading1: headingStyle(27, 'accent', 300),
        heading2: headingStyle(22, 'text', 180),
      },
      paragraphStyles: [
        { id: 'Caption', name: 'caption', run: { size: 18, color: hex('muted') } },
        { id: 'Cell', name: 'Table cell', run: { size: 18 }, paragraph: { spacing: { before: 30, after: 30 } } },
      ],
    },
    sections: [
      {
        properties: {
          page: { size: PAPERS[paper], margin: { top: MARGIN, bottom: MARGIN, left: MARGIN, right: MARGIN } },
        },
        footers: { default: new Footer({ children: [spread(footer, pageNumber, { size: 16, color: hex('muted') })] }) },
        children,
      },
    ],
  })
  return Packer.toBuffer(file)
}
