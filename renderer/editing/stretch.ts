/** Values along a curve that has been cut, reversed or given another start. */
import type { NumberInput } from '../../solver/model/fields'
import { isFields, type Fields } from '../schema/node'
import { refusal } from './entities'
import { linearSum, substitute, tidy } from './expressions'
import type { Ruler } from './sketch'

/** The former s at the start and at the end of a curve. On a closed one it may pass 0 or 1, and then `wraps`. */
export interface Stretch {
  readonly from: number
  readonly to: number
  readonly wraps?: boolean
}

export const REVERSED: Stretch = { from: 1, to: 0 }

export function rowsOf({ table, file }: Fields): NumberInput[][] {
  if (Array.isArray(table)) return table as NumberInput[][]
  throw refusal(`The table in ${String(file)} would have to change.`, 'Paste the table into its field first.')
}

/** The same table, of the variable `factor · old + shift`. */
export function remappedTable(ruler: Ruler, value: Fields, factor: number, shift: number): Fields {
  const dimension = value.of === 's' ? 'none' : 'length'
  const rows = rowsOf(value).map(([input, y]) => [linearSum([ruler.term(factor, input, dimension)], shift), y])
  if (factor > 0) return { ...value, table: rows }
  const { interpolation, ...linear } = value
  if (interpolation !== 'step') return { ...value, table: rows.reverse() }
  // A step holds its value to the right of its row, so read backwards it needs both its corners.
  return { ...linear, table: rows.flatMap((row, i) => (i ? [[row[0], rows[i - 1][1]], row] : [row])).reverse() }
}

/** The table for s from 0 to 2. */
function twiceRound(ruler: Ruler, value: Fields): Fields {
  const rows = rowsOf(value)
  if (ruler.measure(rows[0][0], 'none') !== 0 || ruler.measure(rows.at(-1)![0], 'none') !== 1)
    throw refusal('A table along this closed curve does not span it.', 'Give it rows at s = 0 and s = 1 first.')
  return { ...value, table: [...rows, ...rowsOf(remappedTable(ruler, value, 1, 1))] }
}

/** A value of the former s, as one of the present s. */
export function onStretch(ruler: Ruler, value: unknown, stretch: Stretch): unknown {
  const { from, to, wraps } = stretch
  if (typeof value === 'string') {
    const former = linearSum([{ factor: to - from, input: 's', value: 0 }], tidy(from))
    return substitute(value, { s: wraps ? `mod(${former}, 1)` : `(${former})` })
  }
  if (Array.isArray(value)) return value.map((part) => onStretch(ruler, part, stretch))
  if (!isFields(value) || value.of !== 's') return value
  return remappedTable(ruler, wraps ? twiceRound(ruler, value) : value, 1 / (to - from), -from / (to - from))
}

/** The ends of the stretch that are the given ends of the former curve; undefined if neither is. */
export function endsOnStretch(end: unknown, { from, to, wraps }: Stretch): string | undefined {
  if (wraps) throw refusal('A circle with a hinge always starts at its rightmost point.', 'Split the circle first.')
  const isMeant = (s: number): boolean => (s === 0 && end !== 'to') || (s === 1 && end !== 'from')
  return isMeant(from) ? (isMeant(to) ? 'both' : 'from') : isMeant(to) ? 'to' : undefined
}
