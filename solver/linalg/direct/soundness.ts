import { SingularMatrixError } from '../singular-matrix-error'
import { weakestDirection } from './condition'
import type { Decomposition } from './decompose'

const UNIT_ROUND_OFF = Number.EPSILON / 2
/** From this condition number, the rounding of its entries could have made the matrix out of a singular one. */
const SINGULAR = 1 / (8 * UNIT_ROUND_OFF)
/** A definite matrix with no scaled pivot below this is far from singular, and is not probed. */
const STOUT_PIVOT = 0.01
/** The relative error from which the user is warned. */
const NOTICEABLE = 1e-3

/** The condition number of the scaled matrix, roughly. Disposes of the factors and throws if the matrix is singular. */
export function checkCondition({ factors, definite, norm }: Decomposition): number {
  if (factors.size === 0) return 1
  if (definite && factors.smallestPivot > STOUT_PIVOT) return (norm * factors.size) / factors.smallestPivot
  const { inverseNorm, vector } = weakestDirection(factors, { quick: true })
  const condition = Math.max(norm, 1) * inverseNorm
  if (condition < SINGULAR) return condition
  factors.space.dispose()
  throw new SingularMatrixError(vector())
}

/** What to tell the user if so few digits are certain that it matters. `residual` is relative. */
export function lostDigits(condition: number, residual = 0): string | undefined {
  // A residual at the level of round-off says nothing that the condition number does not.
  const error = condition * (residual < 1e-12 ? UNIT_ROUND_OFF : residual)
  if (error < NOTICEABLE) return undefined
  const digits = Math.max(0, Math.floor(-Math.log10(error))) || 0
  return (
    `The equations are ill-conditioned (condition number about ${condition.toExponential(0)}), so round-off may leave as few as ` +
    `${digits} correct digits. Look for very short elements, stiffnesses that differ hugely, or a part that is barely held.`
  )
}
