/** Row-major 3 × 3 matrices. */

export function times3(A: readonly number[], x: readonly number[]): [number, number, number] {
  return [
    A[0] * x[0] + A[1] * x[1] + A[2] * x[2],
    A[3] * x[0] + A[4] * x[1] + A[5] * x[2],
    A[6] * x[0] + A[7] * x[1] + A[8] * x[2],
  ]
}

/** The inverse of a positive definite matrix, through LDLᵀ. */
export function invertDefinite3(A: readonly number[]): number[] {
  const [l10, l20] = [A[3] / A[0], A[6] / A[0]]
  const d1 = A[4] - l10 * A[3]
  const l21 = (A[7] - l20 * A[3]) / d1
  const d2 = A[8] - l20 * A[6] - l21 * l21 * d1
  const corner = l10 * l21 - l20
  const [B01, B02, B12] = [-l10 / d1 - (corner * l21) / d2, corner / d2, -l21 / d2]
  return [1 / A[0] + (l10 * l10) / d1 + corner * B02, B01, B02, B01, 1 / d1 - l21 * B12, B12, B02, B12, 1 / d2]
}

/** Bᵀ·A·B, for a B that is given by its columns. */
export function congruent3(A: readonly number[], columns: readonly (readonly number[])[]): Float64Array {
  const n = columns.length
  const result = new Float64Array(n * n)
  for (let j = 0; j < n; j++) {
    const [a, b, c] = times3(A, columns[j])
    for (let i = j; i < n; i++) {
      result[i * n + j] = result[j * n + i] = columns[i][0] * a + columns[i][1] * b + columns[i][2] * c
    }
  }
  return result
}
