import { SolveError } from '../../errors'
import { transpose } from '../dense/matrix'
import { standardEigen } from '../dense/symmetric-eigen'
import { largestMagnitude, norm } from '../vectors'
import { iterate, roundUpToQuads, type Survey } from './iterate'
import type { Krylov } from './krylov'
import type { Pencil, ShiftInvert } from './shift-invert'

/** The relative residual of an accepted vector; its eigenvalue is good to about the square. */
const TOLERANCE = 1e-9
/** Where steps are dear, a shape need not be better than this: the mesh's own error is far larger. */
const LARGE = { size: 50_000, tolerance: 1e-6 }
/** A θ below this share of the largest is round-off: it stands for a λ at infinity. */
export const NULL_SHARE = 1e-13
export const MANY_RESTARTS = 300

export interface LanczosSurvey extends Survey {
  /** Descending. */
  readonly values: Float64Array
  readonly residuals: number[]
  /** How many of the wanted values are above round-off. */
  readonly positive: number
}

export function notConverged(): SolveError {
  return new SolveError(
    {},
    'The search for modes did not converge.',
    'Ask for fewer modes, and check the model for extreme stiffnesses or masses.',
  )
}

/** Seeks the `wanted` largest eigenvalues of a symmetric operator. */
export function lanczos(
  krylov: Krylov,
  wanted: number,
  restarts: number,
  tolerance = krylov.rows > LARGE.size ? LARGE.tolerance : TOLERANCE,
): LanczosSurvey {
  return iterate(krylov, wanted, restarts, () => {
    const H = krylov.projected()
    const turned = transpose(H).re
    H.re.forEach((value, k) => (H.re[k] = (value + turned[k]) / 2))
    const pairs = standardEigen(H, krylov.coupling())
    const values = pairs.values.reverse()
    const residuals = pairs.vectors.reverse().map((vector) => norm(vector))
    const floor = NULL_SHARE * largestMagnitude(values)
    const top = values.subarray(0, wanted)
    return {
      values,
      residuals,
      positive: top.filter((value) => value > floor).length,
      converged: top.every((value, i) => residuals[i] <= (value > floor ? tolerance * value + floor / 100 : floor)),
      best: (size) => standardEigen(H).vectors.reverse().slice(0, size),
    }
  })
}

/** Checks by inertia that no eigenvalue below the last one found was missed, and goes on until none is. */
export function withNoneMissed(
  pencil: Pencil,
  operator: ShiftInvert,
  krylov: Krylov,
  first: LanczosSurvey,
  wanted: number,
): LanczosSurvey {
  let found = first
  // Each round finds up to four of those that were missed.
  for (let round = 0; found.positive > 0 && !krylov.complete; round++) {
    // The count is taken in a gap that round-off cannot cross, just before the last value and its equals.
    const error = Math.min(0.01, 1e-6 + Number.EPSILON * operator.condition)
    const margin = (value: number): number =>
      error * value + 100 * Number.EPSILON * Math.abs(operator.shift) * value ** 2
    let before = found.positive - 1
    while (before > 0 && found.values[before - 1] - found.values[before] < 2 * margin(found.values[before])) before--
    const limit = operator.shift + 1 / (found.values[before] + margin(found.values[before]))
    // Keeping only the Ritz vectors makes room for the count.
    const kept = roundUpToQuads(found.positive)
    krylov.restart(found.best(kept))
    found = {
      ...found,
      best: (size) => Array.from({ length: size }, (_, i) => new Float64Array(kept).fill(1, i, i + 1)),
    }
    const missed = pencil.countBelow(limit, operator.space) - before
    if (missed <= 0) break
    if (round > wanted / 2) throw notConverged()
    krylov.restart(lanczos(krylov, kept, MANY_RESTARTS).best(kept))
    krylov.refresh()
    found = lanczos(krylov, kept + 4, MANY_RESTARTS)
    if (!found.converged) throw notConverged()
    found = { ...found, positive: Math.min(found.positive, wanted) }
  }
  return found
}
