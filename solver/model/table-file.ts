import type { Environment } from '../environment'
import type { Place } from '../errors'
import { readTable, withUnit } from '../formats/table'
import { decodeText } from '../formats/text'
import type { NumberInput } from './fields'
import { ValueError } from './value-error'

export interface TableRow {
  readonly cells: readonly NumberInput[]
  readonly place: Place
}

/** The two columns of a CSV file. A unit in a header, as in `x [mm]`, holds for its column. */
export function readTableFile(file: string, { readFile }: Environment): TableRow[] {
  if (!readFile)
    throw new ValueError(
      `The file "${file}" is not at hand.`,
      'Save the project beside it, or give the rows as "table".',
    )
  const { rows, units, lines } = readTable(decodeText(readFile(file), file), file)
  if (rows[0].length !== 2) {
    throw new ValueError(`"${file}" has ${rows[0].length} column(s).`, 'Give it two: the variable, then the value.')
  }
  return rows.map((row, i) => ({
    cells: row.map((value, column) => withUnit(value, units[column])),
    place: { file, line: lines[i] },
  }))
}
