import type { Vector } from '../sparse'
import { fillScattered, largestMagnitude, norm, scale } from '../vectors'
import { Sweep } from '../wasm/kernels'
import type { Factors } from './factors'

/** The direction that a matrix resists least. */
export interface WeakestDirection {
  /** An estimate from below of the 2-norm of the scaled matrix's inverse. */
  readonly inverseNorm: number
  /** The real part of that direction in the matrix's own unknowns, with largest magnitude 1. */
  vector(): Float64Array
}

/** After one solve, a bound on the inverse that is below this is good enough to decide on refinement. */
const HARMLESS = 1e8

/**
 * Inverse iteration on AᴴA from a scattered start. `transposed` says that the factors are those of Aᵀ. With `quick`, a
 * matrix that is plainly far from singular costs one solve, and its figure errs on the high side.
 */
export function weakestDirection(factors: Factors, { quick = false, transposed = false }): WeakestDirection {
  const { size, scaling } = factors
  let x: Vector = { re: fillScattered(new Float64Array(size), 1) }
  let growth = norm(x)
  for (let step = 0; step < 3; step++) {
    const turned = (step === 1) !== transposed
    const [into, outOf] = turned ? [scaling.columns, scaling.rows] : [scaling.rows, scaling.columns]
    divide(x, into, 1 / growth)
    // Conjugating between the solves makes the one with Aᵀ a solve with Aᴴ.
    if (x.im) scale(-1, x.im)
    x = factors.solveMany([x], turned ? Sweep.transposed : Sweep.whole)[0]
    divide(x, outOf, 1)
    growth = norm(x)
    // Only about 1/√n of a scattered vector lies along the weakest direction.
    const bound = growth * Math.sqrt(size)
    if (quick && step === 0 && bound < HARMLESS) return { inverseNorm: bound, vector: () => direction(x, outOf) }
  }
  return { inverseNorm: growth, vector: () => direction(x, transposed ? scaling.rows : scaling.columns) }
}

function divide({ re, im }: Vector, scales: Float64Array, factor: number): void {
  for (let i = 0; i < re.length; i++) re[i] *= factor / scales[i]
  for (let i = 0; im && i < im.length; i++) im[i] *= factor / scales[i]
}

function direction({ re, im }: Vector, scales: Float64Array): Float64Array {
  const larger = im && largestMagnitude(im) > largestMagnitude(re) ? im : re
  const vector = larger.map((value, i) => value * scales[i])
  scale(1 / largestMagnitude(vector), vector)
  return vector
}
