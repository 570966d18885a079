import { SingularMatrixError } from '../singular-matrix-error'
import type { Vector } from '../sparse'
import { denseMatrix, identity, rowOf, transpose, type DenseMatrix } from './matrix'

export interface DenseFactors {
  solve(b: Vector): Vector
  /** A⁻¹·B */
  solveMatrix(B: DenseMatrix): DenseMatrix
  /** An estimate of the condition number, after rows and columns have been scaled. */
  condition(): number
  dispose(): void
}

/** LU with row pivoting. Throws a SingularMatrixError if a pivot vanishes. */
export function factoriseDense(A: DenseMatrix): DenseFactors {
  const n = A.rows
  const re = A.re.slice()
  const im = A.im?.slice() ?? new Float64Array(n * n)
  const order = Array.from({ length: n }, (_, i) => i)
  const reach = new Int32Array(n)
  const pivots: number[] = []
  for (let k = 0; k < n; k++) {
    const size = (i: number): number => Math.abs(re[order[i] * n + k]) + Math.abs(im[order[i] * n + k])
    let best = k
    for (let i = k + 1; i < n; i++) if (size(i) > size(best)) best = i
    if (!(size(best) > 0)) throw new SingularMatrixError(new Float64Array(n).fill(1, k, k + 1))
    pivots.push(size(best))
    ;[order[k], order[best]] = [order[best], order[k]]
    const p = order[k] * n
    for (reach[k] = n; re[p + reach[k] - 1] === 0 && im[p + reach[k] - 1] === 0;) reach[k]--
    const square = re[p + k] ** 2 + im[p + k] ** 2
    re[p + k] /= square
    im[p + k] /= -square
    for (let i = k + 1; i < n; i++) {
      const q = order[i] * n
      const a = re[q + k] * re[p + k] - im[q + k] * im[p + k]
      const b = re[q + k] * im[p + k] + im[q + k] * re[p + k]
      re[q + k] = a
      im[q + k] = b
      if (a === 0 && b === 0) continue
      for (let j = k + 1; j < reach[k]; j++) {
        re[q + j] -= a * re[p + j] - b * im[p + j]
        im[q + j] -= a * im[p + j] + b * re[p + j]
      }
    }
  }
  const solve = (b: Vector): Vector => {
    const x = Float64Array.from(order, (i) => b.re[i])
    const y = Float64Array.from(order, (i) => b.im?.[i] ?? 0)
    const sweep = (i: number, from: number, to: number): void => {
      for (let j = from, q = order[i] * n; j < to; j++) {
        x[i] -= re[q + j] * x[j] - im[q + j] * y[j]
        y[i] -= re[q + j] * y[j] + im[q + j] * x[j]
      }
    }
    for (let i = 0; i < n; i++) sweep(i, 0, i)
    for (let i = n - 1; i >= 0; i--) {
      sweep(i, i + 1, reach[i])
      const p = order[i] * n + i
      ;[x[i], y[i]] = [x[i] * re[p] - y[i] * im[p], x[i] * im[p] + y[i] * re[p]]
    }
    return A.im || b.im ? { re: x, im: y } : { re: x }
  }
  const solveMatrix = (B: DenseMatrix): DenseMatrix => {
    const turned = transpose(B)
    const X = denseMatrix(B.columns, n, undefined, A.im || B.im ? new Float64Array(B.re.length) : undefined)
    for (let j = 0; j < B.columns; j++) {
      const x = solve(rowOf(turned, j))
      X.re.set(x.re, j * n)
      X.im?.set(x.im!, j * n)
    }
    return transpose(X)
  }
  return { solve, solveMatrix, condition: () => Math.max(...pivots) / Math.min(...pivots), dispose: () => {} }
}

export function inverse(A: DenseMatrix): DenseMatrix {
  const factors = factoriseDense(A)
  const inverted = factors.solveMatrix(identity(A.rows))
  factors.dispose()
  return inverted
}
