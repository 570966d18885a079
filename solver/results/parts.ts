/** Real numbers from a field that may be complex. */
import type { Interval } from './colours'
import type { FieldValues } from './result'
import type { Part } from './view'

/** How far below the peak a level is followed, in dB. */
const LEVEL_FLOOR = -120

/** The finite values' extent; [∞, −∞] if there are none. */
export function rangeOf(values: ArrayLike<number>): Interval {
  let [min, max] = [Infinity, -Infinity]
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (value < min && value > -Infinity) min = value
    if (value > max && value < Infinity) max = value
  }
  return [min, max]
}

export function peakOf([min, max]: Interval): number {
  return Math.max(0, -min, max)
}

/** Re(u·exp(−iφ)): the field at the instant ωt = φ, times a factor. */
export function atPhase({ re, im }: FieldValues, phase: number, factor = 1): Float32Array {
  const [cos, sin] = [factor * Math.cos(phase), factor * Math.sin(phase)]
  const values = new Float32Array(re.length)
  for (let i = 0; i < re.length; i++) values[i] = cos * re[i] + (im ? sin * im[i] : 0)
  return values
}

export function modulusOf({ re, im }: FieldValues, factor = 1): Float32Array {
  const values = new Float32Array(re.length)
  for (let i = 0; i < re.length; i++) values[i] = factor * Math.sqrt(re[i] ** 2 + (im ? im[i] ** 2 : 0))
  return values
}

/** Phases are in degrees and levels are relative to the field's peak; `factor` scales the other parts. */
export function partOf(field: FieldValues, part: Part, factor = 1): Float32Array {
  const { re, im } = field
  switch (part) {
    case 'real':
      return atPhase({ re }, 0, factor)
    case 'imaginary':
      return atPhase({ re: im ?? re }, 0, im ? factor : 0)
    case 'modulus':
      return modulusOf(field, factor)
    case 'phase':
      return re.map((real, i) => (Math.atan2(im ? im[i] : 0, real) * 180) / Math.PI)
    case 'dB': {
      const modulus = modulusOf(field)
      const peak = peakOf(rangeOf(modulus)) || 1
      return modulus.map((value) => Math.max(LEVEL_FLOOR, 20 * Math.log10(value / peak)))
    }
  }
}
