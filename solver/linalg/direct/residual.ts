import { multiply } from '../multiply'
import type { SparseMatrix, Vector } from '../sparse'
import { axpy, scale } from '../vectors'

/** b − A·x, where x is complex if A or b is. */
export function residual(A: SparseMatrix, x: Vector, b: Vector): Vector {
  const r = multiply(A, x)
  scale(-1, r.re)
  axpy(1, b.re, r.re)
  if (r.im) scale(-1, r.im)
  if (r.im && b.im) axpy(1, b.im, r.im)
  return r
}

/** The same in twice the working precision, with which refinement recovers the digits that a large condition number costs. */
export function preciseResidual(A: SparseMatrix, x: Vector, b: Vector): Vector {
  const part = (
    given: Float64Array | undefined,
    byReal: Float64Array,
    sign: number,
    byImaginary?: Float64Array,
  ): Float64Array => {
    const high = given?.slice() ?? new Float64Array(A.rows)
    const low = new Float64Array(A.rows)
    addProducts(A, A.re, -1, byReal, high, low)
    if (A.im && byImaginary) addProducts(A, A.im, sign, byImaginary, high, low)
    axpy(1, low, high)
    return high
  }
  const re = part(b.re, x.re, 1, x.im)
  return x.im ? { re, im: part(b.im, x.im, -1, x.re) } : { re }
}

function addProducts(
  A: SparseMatrix,
  values: Float64Array,
  sign: number,
  x: Float64Array,
  high: Float64Array,
  low: Float64Array,
): void {
  const { rows, start, index, symmetry } = A
  for (let i = 0; i < rows; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) {
      const j = index[k]
      addProduct(sign * values[k], x[j], high, low, i)
      if (symmetry !== 'general' && j !== i) addProduct(sign * values[k], x[i], high, low, j)
    }
  }
}

/** Dekker's exact product and Knuth's exact sum: what rounding drops from high[i] goes to low[i]. */
function addProduct(a: number, b: number, high: Float64Array, low: Float64Array, i: number): void {
  const aHigh = upperHalf(a)
  const bHigh = upperHalf(b)
  const product = a * b
  const lost = aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh)
  const sum = high[i] + product
  const taken = sum - high[i]
  low[i] += high[i] - (sum - taken) + (product - taken) + lost
  high[i] = sum
}

function upperHalf(x: number): number {
  const spread = (2 ** 27 + 1) * x
  return spread - (spread - x)
}
