/** A report as plain blocks, which the PDF, HTML and DOCX writers each lay out. All its strings are text, not markup. */
import type { Figure } from '../../../solver/results/figure/figure'
import { formatCount } from '../../../solver/results/format'
import { cellText, isNumeric, type Fact, type ShownTable } from '../../../solver/results/tables'

export interface TableBlock {
  readonly kind: 'table'
  readonly caption: string
  readonly headings: readonly string[]
  readonly rows: readonly (readonly string[])[]
  readonly numeric: readonly boolean[]
}

export type Block =
  | { readonly kind: 'heading'; readonly level: 1 | 2; readonly text: string }
  | { readonly kind: 'paragraph'; readonly text: string; readonly lead?: string }
  | { readonly kind: 'alert'; readonly text: string }
  | { readonly kind: 'figure'; readonly figure: Figure; readonly caption: string }
  | TableBlock

export interface ReportDocument {
  readonly title: string
  readonly organisation?: string
  readonly description?: string
  readonly facts: readonly Fact[]
  /** A role and a name, each with room to sign. */
  readonly signatures: readonly Fact[]
  readonly footer: string
  readonly paper: 'A4' | 'Letter'
  readonly blocks: readonly Block[]
}

export const KICKER = 'Calculation report'
export const SIGNATURE_HEADINGS = ['Signature', 'Date'] as const
export const COLOURS = {
  text: '#1b2130',
  muted: '#596273',
  rule: '#c3c8d1',
  shade: '#f1f3f6',
  accent: '#1d4f9f',
  alert: '#fdf3dd',
}

/** A figure of this many pixels fills the width of the page. */
export const FIGURE_WIDTH = 680

const MOST_ROWS = 300
const MOST_COLUMNS = 9

export const heading = (level: 1 | 2, text: string): Block => ({ kind: 'heading', level, text })
export const paragraph = (text: string, lead?: string): Block => ({ kind: 'paragraph', text, lead })

/** A wide table is split, with its first column repeated. `rest` says where the rows of a long one are found. */
export function tableBlocks(table: ShownTable, rest = 'the XLSX export', digits = 5): Block[] {
  if (!table.rows.length) return []
  const rows = table.rows.slice(0, MOST_ROWS)
  const others = [...table.headings.keys()].slice(1).filter((column) => rows.some((row) => row[column] !== ''))
  const pieces = Math.max(1, Math.ceil(others.length / (MOST_COLUMNS - 1)))
  const each = Math.ceil(others.length / pieces)
  const blocks = Array.from({ length: pieces }, (_, piece): Block => {
    const columns = [0, ...others.slice(piece * each, (piece + 1) * each)]
    return {
      kind: 'table',
      caption: pieces > 1 ? `${table.title} (${piece + 1} of ${pieces})` : table.title,
      headings: columns.map((column) => table.headings[column]),
      rows: rows.map((row) => columns.map((column) => cellText(table, row[column], column, digits))),
      numeric: columns.map((column) => isNumeric(table, column)),
    }
  })
  const omitted = `The first ${MOST_ROWS} of ${formatCount(table.rows.length)} rows are printed; ${rest} holds them all.`
  return rows.length < table.rows.length ? [...blocks, paragraph(omitted)] : blocks
}

/** Each column's share of the table's width: what its text needs, with long texts left to wrap. */
export function columnShares({ headings, rows }: TableBlock): number[] {
  const needs = headings.map((text, column) => {
    const longest = Math.max(
      ...rows.map((row) => row[column].length),
      ...text.split(' ').map((word) => word.length + 1),
    )
    return 3 + Math.max(Math.min(longest, 14), Math.min(longest, 26 + longest / 3, 60), 0.7 * text.length)
  })
  const total = needs.reduce((sum, need) => sum + need, 0)
  return needs.map((need) => need / total)
}

/** Numbers the headings, figures and tables. */
export function numbered(blocks: readonly Block[]): Block[] {
  const count = { chapter: 0, section: 0, figure: 0, table: 0 }
  return blocks.map((block) => {
    if (block.kind === 'figure') return { ...block, caption: `Figure ${++count.figure}. ${block.caption}` }
    if (block.kind === 'table') return { ...block, caption: `Table ${++count.table}. ${block.caption}` }
    if (block.kind !== 'heading') return block
    if (block.level === 2) return { ...block, text: `${count.chapter}.${++count.section}  ${block.text}` }
    count.section = 0
    return { ...block, text: `${++count.chapter}  ${block.text}` }
  })
}
