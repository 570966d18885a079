import Papa from 'papaparse'
import { InputError } from '../errors'
import { hasBracketedUnit, readHeader, type Header } from './table-header'
import { isNumber, markShownBy, numberWith, type DecimalMark } from './typed-number'

export interface Table extends Header {
  /** At least one row, all of one length. */
  readonly rows: readonly (readonly number[])[]
  /** The line of the text that each row stands on. */
  readonly lines: readonly number[]
}

interface Row {
  readonly line: number
  readonly cells: readonly string[]
}

/** A spreadsheet's `#N/A` and `#DIV/0!` are faults, not comments. */
const COMMENT = /^\s*(#+(?!#|N\/?[AV]|[A-Z/0]+[!?])|\/\/|%\s)/
const STARTS_WITH_NUMBER = /^[\s,;|"]*[-+−]?[.,]?\d/

function chooseDelimiter(lines: readonly string[]): string {
  const declared = /^"?sep=(.)"?$/i.exec(lines[0])
  if (declared) return declared[1]
  const numeric = lines.filter((line) => STARTS_WITH_NUMBER.test(line) && !/\p{L}{2}/u.test(line))
  const sample = (numeric.length ? numeric : lines).slice(-50).map((line) => line.trim())
  const inMost = (test: (line: string) => boolean): boolean => sample.filter(test).length > sample.length / 2
  const found = [';', '|'].find((delimiter) => inMost((line) => line.includes(delimiter)))
  if (found) return found
  if (inMost((line) => /[^,\t]\t/.test(line))) return '\t'
  return inMost((line) => line.includes(' ') && !line.includes(', ') && line.split(/ +/).every(isNumber)) ? ' ' : ','
}

function splitLine(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return line.trim().split(/\s+(?![[(])/)
  const quoted = line.includes('"') && Papa.parse<string[]>(line.replace(/(^|[,;\t|]) +"/g, '$1"'), { delimiter })
  return (quoted ? (quoted.data[0] ?? []) : line.split(delimiter)).map((cell) => cell.trim())
}

/** Rows that hold something, without the empty columns that a spreadsheet leaves on either side. */
function splitRows(lines: readonly string[], delimiter: string): Row[] {
  const rows = lines
    .map((line, i) => ({ line: i + 1, cells: COMMENT.test(line) ? [] : splitLine(line, delimiter) }))
    .filter(({ cells }) => cells.some(Boolean))
  const margin = rows.reduce((least, { cells }) => {
    return cells.some(isNumber) ? Math.min(least, cells.findIndex(Boolean)) : least
  }, Infinity)
  return rows.map(({ line, cells }) => ({
    line,
    cells: cells.slice(Math.min(margin, cells.findIndex(Boolean)), cells.findLastIndex(Boolean) + 1),
  }))
}

/** Between spaces a title may have several words: wider gaps part the titles, or else their units do. */
function splitTitles(line: string, delimiter: string, width: number): string[] {
  const cells = splitLine(line, delimiter)
  if (delimiter !== ' ') return cells
  const wide = [/\s{2,}|\t/, /(?<=[\])])\s+/].map((gap) => line.trim().split(gap))
  return [cells, ...wide].find(({ length }) => length === width) ?? cells
}

/** The rows of text above the numbers; if there are none, the comments that have a cell for each column. */
function rowsAbove(
  lines: readonly string[],
  above: readonly Row[],
  first: Row,
  delimiter: string,
): (readonly string[])[] {
  const width = first.cells.length
  if (above.length)
    return above.map(({ line, cells }) => (delimiter === ' ' ? splitTitles(lines[line - 1], ' ', width) : cells))
  return lines
    .slice(0, first.line - 1)
    .map((line) => splitTitles(line.replace(COMMENT, ''), delimiter, width))
    .filter(({ length }) => length === width)
}

function findDecimalMark(rows: readonly Row[], delimiter: string): DecimalMark | undefined {
  for (const { cells } of rows) {
    const mark = cells.map(markShownBy).find(Boolean)
    if (mark) return mark
  }
  const hasCommas = rows.some(({ cells }) => cells.some((cell) => cell.includes(',')))
  return !hasCommas && (delimiter === ',' || delimiter === ' ') ? '.' : undefined
}

function readCell(cell: string, mark: DecimalMark | undefined, place: { file?: string; line: number }): number {
  if (!cell) throw new InputError(place, 'A cell of this row is empty.', 'Fill it in, or delete the row.')
  if (!isNumber(cell)) {
    throw new InputError(
      place,
      `"${cell.slice(0, 40)}" is not a number.`,
      'Write plain numbers, with units in the header and no columns of text.',
    )
  }
  const value = numberWith(mark ?? '.', cell)
  if (value === undefined) {
    const cause = `"${cell}" has another decimal mark than the numbers before it, which have "${mark}".`
    throw new InputError(place, cause, 'Use one decimal mark in the whole table.')
  }
  if (!mark && value !== numberWith(',', cell)) {
    const cause = `"${cell}" is ambiguous: it could be ${value} or ${numberWith(',', cell)}.`
    throw new InputError(place, cause, 'Leave out thousands separators, or write one more decimal.')
  }
  return value
}

/** A cell as a number of the project file: with its column's unit, if that has one. */
export function withUnit(value: number, unit: string | undefined): number | string {
  return unit ? `${value}[${unit}]` : value
}

/** Reads CSV, or cells pasted from a spreadsheet. Titles above the header and notes below the rows are passed over. */
export function readTable(text: string, file?: string): Table {
  const lines = text.replace(/^\ufeff/, '').split(/\r\n?|\n/)
  const delimiter = chooseDelimiter(lines)
  const all = splitRows(lines, delimiter)
  const hasNumber = ({ cells }: Row): boolean => cells.some(isNumber)
  const end = all.findLastIndex((row) => hasNumber(row) || /^[-+−]?[.,]?\d/.test(row.cells[0])) + 1
  if (!all.some(hasNumber)) {
    throw new InputError({ file }, 'The table has no row of numbers.', 'Put one row of numbers on each line.')
  }
  let first = all.findIndex(({ cells }) => cells.length > 1 && isNumber(cells[0]))
  if (first < 0) first = all.findIndex(hasNumber)
  const width = all[first].cells.length
  // A mistyped or unfinished first row is data with a fault, not a header.
  const previous = all[first - 1]
  if (previous && hasNumber(previous) && [1, width].includes(previous.cells.length)) first--
  const [above, data] = [all.slice(0, first), all.slice(first, end)]

  const titles = above.at(-1)
  const header = readHeader(rowsAbove(lines, above, data[0], delimiter), width)
  const isHeader = titles && titles.cells.length > 1 && (delimiter !== ' ' || hasBracketedUnit(lines[titles.line - 1]))
  const isRagged = isHeader && !header.header.length
  const odd = isRagged ? titles : data.find(({ cells }) => cells.length !== width)
  if (odd) {
    const sound = data.find((row) => row !== odd) ?? odd
    const cause = `This row has ${odd.cells.length} cells, but line ${sound.line} has ${sound.cells.length}.`
    const remedy = 'Give every row the same columns. With decimal commas, put semicolons or tabs between the columns.'
    throw new InputError({ file, line: odd.line }, cause, remedy)
  }
  const mark = findDecimalMark(data, delimiter)
  const rows = data.map(({ cells, line }) => cells.map((cell) => readCell(cell, mark, { file, line })))
  return { ...header, rows, lines: data.map(({ line }) => line) }
}
