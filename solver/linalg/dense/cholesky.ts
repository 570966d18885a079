import { denseMatrix, type DenseMatrix } from './matrix'

/** The lower triangular L with A = L·Lᴴ, from the lower triangle of A; undefined if A is not positive definite. */
export function cholesky(A: DenseMatrix): DenseMatrix | undefined {
  const n = A.rows
  const re = new Float64Array(n * n)
  const im = A.im && new Float64Array(n * n)
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sumRe = A.re[i * n + j]
      let sumIm = A.im?.[i * n + j] ?? 0
      for (let k = 0; k < j; k++) sumRe -= re[i * n + k] * re[j * n + k]
      for (let k = 0; im && k < j; k++) {
        sumRe -= im[i * n + k] * im[j * n + k]
        sumIm -= im[i * n + k] * re[j * n + k] - re[i * n + k] * im[j * n + k]
      }
      if (i === j && !(sumRe > 0)) return undefined
      re[i * n + j] = i === j ? Math.sqrt(sumRe) : sumRe / re[j * n + j]
      if (im && i !== j) im[i * n + j] = sumIm / re[j * n + j]
    }
  }
  return denseMatrix(n, n, re, im)
}
