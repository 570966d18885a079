import { InputError } from '../errors'
import { gaussLegendre } from './gauss'

/** The phase that one Gauss rule is asked to follow. */
const LONGEST_PART = 40
const MOST_PHASE = 1e5

/**
 * Visits points and weights that integrate the product of two waves and a smooth factor between successive cuts.
 * `phase` is that of one wave from the first cut to the last; `least` points serve a piece without waves.
 */
export function forEachWavePoint(
  cuts: readonly number[],
  phase: number,
  least: number,
  visit: (at: number, weight: number) => void,
): void {
  if (!(phase < MOST_PHASE)) {
    const cause = `One element spans ${(phase / (2 * Math.PI)).toExponential(0)} wavelengths.`
    throw new InputError({ key: ['studies'] }, cause, 'Check the frequencies and the units, or refine the mesh.')
  }
  const rate = phase / (cuts.at(-1)! - cuts[0])
  for (let piece = 1; piece < cuts.length; piece++) {
    const length = cuts[piece] - cuts[piece - 1]
    const parts = Math.max(1, Math.ceil((rate * length) / LONGEST_PART))
    const width = length / parts
    const { points, weights } = gaussLegendre(least + Math.ceil(0.75 * rate * width))
    for (let part = 0; part < parts; part++) {
      points.forEach((point, k) => visit(cuts[piece - 1] + (part + point) * width, weights[k] * width))
    }
  }
}
