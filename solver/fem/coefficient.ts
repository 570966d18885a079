import { InputError } from '../errors'
import type { Varying } from '../model/values'

/** A number, or a function of position and of s, which is NaN away from a drawn curve. */
export type Coefficient = number | ((x: number, y: number, z: number, s: number) => number)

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
  return (x, y, z, s) => {
    if (value.uses.s && Number.isNaN(s)) {
      throw new InputError(
        value.place,
        'The value uses s, which exists only on a drawn curve.',
        'Write it in x, y and z.',
      )
    }
    return value.at(x, y, z, time, s)
  }
}

/** A function of two coefficients, which is a number if both are. */
export function derived(a: Coefficient, b: Coefficient, formula: (a: number, b: number) => number): Coefficient {
  if (typeof a === 'number' && typeof b === 'number') return formula(a, b)
  return (x, y, z, s) => formula(valueAt(a, x, y, z, s), valueAt(b, x, y, z, s))
}

export function times(a: Coefficient, b: Coefficient): Coefficient {
  return derived(a, b, (first, second) => first * second)
}

export function over(a: Coefficient, b: Coefficient): Coefficient {
  return derived(a, b, (first, second) => first / second)
}
