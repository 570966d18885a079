import { denseMatrix, type DenseMatrix } from '../dense/matrix'

/** The upper Cholesky factor of a 4 × 4 Gram matrix, with pivots kept above round-off; and its inverse, as a tile. */
export function gramFactor(gram: Float64Array): { factor: DenseMatrix; inverse: Float64Array } {
  const R = new Float64Array(16)
  const inverse = new Float64Array(16)
  for (let j = 0; j < 4; j++) {
    inverse[5 * j] = 1
    let left = gram[5 * j]
    for (let i = 0; i < j; i++) {
      let sum = gram[4 * j + i]
      for (let k = 0; k < i; k++) sum -= R[4 * k + i] * R[4 * k + j]
      // What is left of a dependent vector is round-off, and nothing is measured against it.
      R[4 * i + j] = R[5 * i] ** 2 > 1e-10 * gram[5 * i] ? sum / R[5 * i] : 0
      left -= R[4 * i + j] ** 2
      for (let k = 0; k <= i; k++) inverse[4 * j + k] -= R[4 * i + j] * inverse[4 * i + k]
    }
    R[5 * j] = Math.sqrt(Math.max(left, 1e-14 * gram[5 * j]))
    for (let k = 0; k <= j && R[5 * j] > 0; k++) inverse[4 * j + k] /= R[5 * j]
  }
  return { factor: denseMatrix(4, 4, R), inverse }
}
