import Papa from 'papaparse'

export interface GridColumn {
  readonly title: string
  readonly unit?: string
  readonly suggestions?: readonly string[]
}

export interface CellEdit {
  /** May lie beyond the last row, to add one. */
  readonly row: number
  readonly column: number
  readonly text: string
}

export const headingOf = ({ title, unit }: GridColumn): string => (unit ? `${title} [${unit}]` : title)

/**
 * The cells on a spreadsheet's clipboard. A first row that repeats the columns' titles is dropped, and a unit that it
 * gives in brackets goes with the bare numbers under it.
 */
export function pastedCells(text: string, columns: readonly GridColumn[]): string[][] {
  const rows = Papa.parse<string[]>(text, { delimiter: '\t', skipEmptyLines: 'greedy' }).data
  const headings = (rows[0] ?? []).map((cell) => /^\s*(.*?)\s*(?:[[(](.*)[\])])?\s*$/.exec(cell)!)
  const isHeader =
    headings.length > 0 && headings.every(([, title], i) => title.toLowerCase() === columns[i]?.title.toLowerCase())
  if (!isHeader) return rows
  const withUnit = (cell: string, i: number): string => {
    const unit = headings[i]?.[2]
    return unit && unit !== columns[i].unit && /^[-+\d.,e\s]+$/i.test(cell) ? `${cell} ${unit}` : cell
  }
  return rows.slice(1).map((row) => row.map(withUnit))
}

export function clipboardText(rows: readonly (readonly string[])[]): string {
  return Papa.unparse(rows as string[][], { delimiter: '\t', newline: '\n' })
}
