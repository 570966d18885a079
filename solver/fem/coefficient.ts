import { InputError } from '../errors'
import type { Varying } from '../model/values'

type Formula = (x: number, y: number, z: number, s: number) => number

/** Where a value jumps: between places of different `branchAt`. */
export interface Jumps {
  readonly branchAt: Formula
  readonly valueAt: Formula
  /** The value depends on time, so they are looked for at every step. */
  readonly moving: boolean
}

/** A number, or a function of position and of s, which is NaN away from a drawn curve. */
export type Coefficient = number | (Formula & { readonly jumps?: Jumps })

export function jumpsOf(value: number | (object & { readonly jumps?: Jumps })): Jumps | undefined {
  return typeof value === 'number' ? undefined : value.jumps
}

export function valueAt(coefficient: Coefficient, x: number, y: number, z: number, s: number): number {
  return typeof coefficient === 'number' ? coefficient : coefficient(x, y, z, s)
}

export function isConstant(coefficient: Coefficient | undefined): boolean {
  return typeof coefficient !== 'function'
}

/** A value of the model at one time; 0 if it is absent. */
export function coefficientOf(value: Varying | undefined, time = 0): Coefficient {
  if (!value) return 0
  if (!value.uses.space && !value.uses.s) return value.constant ?? value.at(0, 0, 0, time)
  const formula: Formula = (x, y, z, s) => {
    if (value.uses.s && Number.isNaN(s)) {
      throw new InputError(
        value.place,
        'The value uses s, which exists only on a drawn curve.',
        'Write it in x, y and z.',
      )
    }
    return value.at(x, y, z, time, s)
  }
  const { branchAt } = value
  if (!branchAt) return formula
  const jumps: Jumps = {
    branchAt: (x, y, z, s) => branchAt(x, y, z, time, s),
    valueAt: formula,
    moving: value.uses.time,
  }
  return Object.assign(formula, { jumps })
}

/** A function of two coefficients, which is a number if both are. */
export function derived(a: Coefficient, b: Coefficient, formula: (a: number, b: number) => number): Coefficient {
  if (typeof a === 'number' && typeof b === 'number') return formula(a, b)
  const joined: Formula = (x, y, z, s) => formula(valueAt(a, x, y, z, s), valueAt(b, x, y, z, s))
  const [first, second = first] = [a, b].flatMap((part) => jumpsOf(part) ?? [])
  if (!first) return joined
  const branchAt: Formula = (x, y, z, s) => first.branchAt(x, y, z, s) + Math.PI * second.branchAt(x, y, z, s)
  return Object.assign(joined, {
    jumps: first === second ? first : { branchAt, valueAt: joined, moving: first.moving || second.moving },
  })
}

export function times(a: Coefficient, b: Coefficient): Coefficient {
  return derived(a, b, (first, second) => first * second)
}

export function over(a: Coefficient, b: Coefficient): Coefficient {
  return derived(a, b, (first, second) => first / second)
}
