/** Arithmetic on values that may be numbers, formulas, tables or complex pairs. */
import type { NumberInput } from '../../solver/model/fields'
import { isFields } from '../schema/node'
import { refusal } from './entities'
import { linearSum, substitute, tidy } from './expressions'
import { inverse, type Motion } from './motions'
import type { Ruler } from './sketch'
import { remappedTable, rowsOf } from './stretch'

export const FORMULAS = ['varying', 'time-varying', 'complex']

export const LEAVE_UNTURNED = 'Untick "Turn loads", and then set it by hand.'

const AXES = ['x', 'y']

export const isNil = (factor: number): boolean => Math.abs(factor) < 1e-13

/** The sum of the values times their factors; undefined if none of them is given. */
export function combined(ruler: Ruler, terms: readonly (readonly [number, unknown])[], dimension = 'none'): unknown {
  const given = terms.filter(([factor, value]) => !isNil(factor) && value !== undefined)
  const acting = given.filter(([, value]) => value !== 0)
  if (!acting.length) return given.length ? 0 : undefined
  const [factor, first] = acting[0]
  if (acting.length === 1 && tidy(factor) === 1) return first
  if (acting.some(([, value]) => Array.isArray(value))) {
    const partOf = (value: unknown, part: number): unknown => (Array.isArray(value) ? value : [value, 0])[part]
    return [0, 1].map((part) =>
      combined(
        ruler,
        acting.map(([own, value]) => [own, partOf(value, part)]),
        dimension,
      ),
    )
  }
  if (!acting.some(([, value]) => isFields(value)))
    return linearSum(
      acting.map(([own, value]) => ruler.term(own, value as NumberInput, dimension)),
      0,
    )
  if (acting.length > 1 || !isFields(first))
    throw refusal('A table would have to be added to another component.', LEAVE_UNTURNED)
  return { ...first, table: rowsOf(first).map(([at, value]) => [at, combined(ruler, [[factor, value]], dimension)]) }
}

export function usesPosition(value: unknown): boolean {
  if (typeof value === 'string') return substitute(value, { x: '', y: '' }) !== value
  return Array.isArray(value) ? value.some(usesPosition) : isFields(value) && AXES.includes(value.of as string)
}

/** A value of x and y, such that each moved position has what it had before. */
export function carriedField(ruler: Ruler, value: unknown, motion: Motion): unknown {
  if (!usesPosition(value)) return value
  if (Array.isArray(value)) return value.map((part) => carriedField(ruler, part, motion))
  const { rows, shift } = inverse(motion)
  if (!isFields(value)) {
    const [x, y] = rows.map((row, axis) => {
      const former = linearSum(
        AXES.map((input, i) => ({ factor: row[i], input, value: 0 })),
        shift[axis],
      ) as string
      return former.length > 1 ? `(${former})` : former
    })
    return substitute(value as string, { x, y })
  }
  const former = AXES.indexOf(value.of as string)
  const axis = rows[former].findIndex((_, i) => isNil(rows[former][1 - i]))
  if (axis < 0) throw refusal(`A table of ${AXES[former]} cannot run askew.`, LEAVE_UNTURNED)
  const sign = Math.sign(rows[former][axis])
  return { ...remappedTable(ruler, value, sign, -sign * shift[former]), of: AXES[axis] }
}
