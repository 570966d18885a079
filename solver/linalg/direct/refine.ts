import type { SparseMatrix, Vector } from '../sparse'
import { axpy } from '../vectors'
import type { Decomposition } from './decompose'
import { preciseResidual, residual } from './residual'
import { notFinite } from './scaling'

/** From this condition number, residuals are taken in twice the precision. */
export const ILL_CONDITIONED = 1e9
/** A relative residual that is accepted whatever the condition; and an error that is accepted whatever the residual. */
const ROUND_OFF = 1e-14
const ACCURATE = 1e-11
const STEPS = 10

/** Improves x in place by iterative refinement, and returns its relative residual, in the scaled equations. */
export function refine(
  A: SparseMatrix,
  { factors, norm }: Decomposition,
  condition: number,
  b: Vector,
  x: Vector,
): number {
  const { rows, columns, weak } = factors.scaling
  const load = largestScaled(b, rows, false)
  if (load === 0) return 0
  if (!(load < Infinity)) throw notFinite()
  const precise = condition > ILL_CONDITIONED
  for (let step = 0, lastChange = Infinity; ; step++) {
    const r = precise ? preciseResidual(A, x, b) : residual(A, x, b)
    const size = largestScaled(x, columns, true)
    const unscaled = weak ? rowwiseError(A, x, b, r) : 0
    const error = Math.max(unscaled, largestScaled(r, rows, false) / (norm * size + load))
    if (step === STEPS || (!precise && (error < ROUND_OFF || error * condition < ACCURATE))) return error
    const [correction] = factors.solveMany([r])
    const change = Math.max(unscaled, largestScaled(correction, columns, true) / size)
    if (!(change < lastChange / 2)) return error
    axpy(1, correction.re, x.re)
    if (x.im) axpy(1, correction.im!, x.im)
    if (change < ACCURATE) return Math.min(error, change)
    lastChange = change
  }
}

/** The largest residual beside its own row's size. It shows a loss that a misjudged scaling hides from the scaled residual. */
function rowwiseError(A: SparseMatrix, x: Vector, b: Vector, r: Vector): number {
  const sizeAt = ({ re, im }: Vector, i: number): number => Math.abs(re[i]) + (im ? Math.abs(im[i]) : 0)
  const sums = new Float64Array(A.rows)
  let largest = 0
  for (let i = 0; i < A.rows; i++) {
    largest = Math.max(largest, sizeAt(x, i))
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      sums[i] += sizeAt(A, k)
      if (A.symmetry !== 'general' && A.index[k] !== i) sums[A.index[k]] += sizeAt(A, k)
    }
  }
  let error = 0
  for (let i = 0; i < A.rows; i++) error = Math.max(error, sizeAt(r, i) / (sums[i] * largest + sizeAt(b, i)) || 0)
  return error
}

function largestScaled({ re, im }: Vector, scales: Float64Array, divide: boolean): number {
  let largest = 0
  for (let i = 0; i < re.length; i++) {
    const size = Math.abs(re[i]) + (im ? Math.abs(im[i]) : 0)
    largest = Math.max(largest, divide ? size / scales[i] : size * scales[i])
  }
  return largest
}
