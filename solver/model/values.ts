import type { Place } from '../errors'

/**
 * A physical dimension, as a product of the names in `dimensions.ts`: 'pressure', 'force/length', 'length^4'.
 * 'none' is a pure number, 'angle' is in degrees and 'rotation' in radians.
 */
export type Dimension = string

export type Point = readonly [x: number, y: number, z: number]

/** A point's name, or coordinates. */
export type Position = string | Point

export type Complex = readonly [re: number, im: number]

/** A number that may depend on position, on time, and on `s`, which runs from 0 to 1 along a curve. */
export interface Varying {
  /** Throws an InputError that names the key and the position if the value is not finite or is out of range. */
  at(x: number, y: number, z?: number, t?: number, s?: number): number
  /** The value, if it depends on nothing. */
  readonly constant: number | undefined
  readonly uses: { readonly space: boolean; readonly time: boolean; readonly s: boolean }
  /** Where a tabulated value has its kinks or steps. */
  readonly breaks?: { readonly of: 'x' | 'y' | 'z' | 't' | 's'; readonly at: readonly number[] }
  /** Present if it may jump in space: a number that is the same wherever the value follows the same branch. */
  readonly branchAt?: Varying['at']
  readonly place: Place
}

/** `im` is absent for a real value. */
export interface ComplexVarying {
  readonly re: Varying
  readonly im?: Varying
}

export function constantValue(value: number, place: Place = {}): Varying {
  return { at: () => value, constant: value, uses: { space: false, time: false, s: false }, place }
}

/** Every varying value in an evaluated entry, at any depth. */
export function varyingValuesIn(entry: unknown): Varying[] {
  if (entry === null || typeof entry !== 'object') return []
  return 'uses' in entry ? [entry as Varying] : Object.values(entry).flatMap(varyingValuesIn)
}

export function isZero({ re, im }: ComplexVarying): boolean {
  return re.constant === 0 && (!im || im.constant === 0)
}
