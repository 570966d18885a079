import { axpy, dot, norm, scale } from '../vectors'
import { denseMatrix, rowOf, transpose, type DenseMatrix } from './matrix'

/**
 * The thin factors A = Q·R of a real or complex matrix, by Gram–Schmidt done twice. A column of which less than
 * `tolerance` is new adds no column to Q, so Q has as many columns as A has rank.
 */
export function qr(A: DenseMatrix, tolerance = 1e-12): { Q: DenseMatrix; R: DenseMatrix } {
  const { rows, columns } = A
  const work = transpose(A)
  const R = denseMatrix(columns, columns, undefined, A.im && new Float64Array(columns * columns))
  let rank = 0
  for (let j = 0; j < columns; j++) {
    const v = rowOf(work, j)
    const before = norm(v)
    for (let step = 0; step < 2 * rank; step++) {
      const i = step % rank
      const q = rowOf(work, i)
      const re = dot(q.re, v.re) + (q.im ? dot(q.im, v.im!) : 0)
      if (q.im && v.im) {
        const im = dot(q.re, v.im) - dot(q.im, v.re)
        axpy(im, q.im, v.re)
        axpy(-im, q.re, v.im)
        axpy(-re, q.im, v.im)
        R.im![i * columns + j] += im
      }
      axpy(-re, q.re, v.re)
      R.re[i * columns + j] += re
    }
    const after = norm(v)
    if (rank === rows || !(after > tolerance * before)) continue
    for (const part of v.im ? [v.re, v.im] : [v.re]) scale(1 / after, part)
    work.re.set(v.re, rank * rows)
    if (v.im) work.im!.set(v.im, rank * rows)
    R.re[rank++ * columns + j] = after
  }
  const top = (M: DenseMatrix): DenseMatrix =>
    denseMatrix(rank, M.columns, M.re.slice(0, rank * M.columns), M.im?.slice(0, rank * M.columns))
  return { Q: transpose(top(work)), R: top(R) }
}
