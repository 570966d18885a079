import { generalEigen } from '../dense/general-eigen'
import { stacked, transpose, rowOf } from '../dense/matrix'
import { qr } from '../dense/orthonormalise'
import { multiplyDense } from '../dense/product'
import type { Vector } from '../sparse'
import { axpy, dot, norm, scale } from '../vectors'
import { iterate, type Survey } from './iterate'
import type { Krylov } from './krylov'
import { NULL_SHARE } from './lanczos'

/** Tighter than in Lanczos's method, since here an eigenvalue is only as good as its residual. */
const TOLERANCE = 1e-11
/** Values that differ by less are one, and so a value is real if it is this near its conjugate. */
const SAME = 1e-7

export interface RitzPair {
  readonly re: number
  /** Exactly 0 for a real value, whose vector has no `im`. */
  readonly im: number
  /** In terms of V. */
  readonly vector: Vector
  readonly residual: number
  readonly converged: boolean
}

export interface ArnoldiSurvey extends Survey {
  /** The wanted pairs whose merit is above round-off, best first. */
  readonly pairs: RitzPair[]
}

/** Seeks the `wanted` eigenvalues of highest merit, of any operator. */
export function arnoldi(
  krylov: Krylov,
  wanted: number,
  restarts: number,
  merit: (re: number, im: number) => number,
  tolerance = TOLERANCE,
): ArnoldiSurvey {
  return iterate(krylov, wanted, restarts, () => {
    const { values, vectors } = generalEigen(krylov.projected())
    const B = transpose(krylov.coupling())
    const floor = NULL_SHARE * Math.max(...vectors.map((_, i) => Math.hypot(values.re[i], values.im[i])))
    const pairs: RitzPair[] = []
    const order = vectors
      .map((_, i) => i)
      .sort((a, b) => merit(values.re[b], values.im[b]) - merit(values.re[a], values.im[a]))
    for (const i of order) {
      const re = values.re[i]
      const size = Math.hypot(re, values.im[i])
      const im = Math.abs(values.im[i]) > SAME * size + floor ? values.im[i] : 0
      const equals = pairs.filter((pair) => pair.im === 0 && Math.abs(pair.re - re) <= SAME * size + floor)
      const vector = im ? vectors[i] : { re: realVector(vectors[i], equals) }
      const residual = norm(multiplyDense(B, vector))
      pairs.push({
        re,
        im,
        vector,
        residual,
        converged: residual <= (merit(re, im) > floor ? tolerance * size + floor / 100 : floor),
      })
    }
    const top = pairs.slice(0, wanted)
    return {
      pairs: top.filter(({ re, im }) => merit(re, im) > floor),
      converged: top.every((pair) => pair.converged),
      best: (size) => invariantBasis(pairs, size),
    }
  })
}

/** A real eigenvector that is orthogonal to those found for the same value. */
function realVector({ re, im }: Required<Vector>, equals: readonly RitzPair[]): Float64Array {
  for (const part of [re, im])
    for (const { vector } of [...equals, ...equals]) axpy(-dot(vector.re, part), vector.re, part)
  const larger = norm(re) >= norm(im) ? re : im
  scale(1 / (norm(larger) || 1), larger)
  return larger
}

/** A conjugate pair goes in whole or not at all. */
function invariantBasis(pairs: readonly RitzPair[], size: number): Float64Array[] {
  const spanning: Float64Array[] = []
  for (const { im, vector } of pairs) {
    const parts = im === 0 ? [vector.re] : im > 0 ? [vector.re, vector.im!] : []
    if (spanning.length + parts.length <= size) spanning.push(...parts)
  }
  const basis = transpose(qr(transpose(stacked(spanning)), 0).Q)
  return Array.from({ length: basis.rows - (basis.rows % 4) }, (_, i) => rowOf(basis, i).re)
}
