import { combine } from '../combine'
import { toDense } from '../dense/matrix'
import { symmetricEigen } from '../dense/symmetric-eigen'
import { diagonalOf } from '../reshape'
import type { SparseMatrix } from '../sparse'

export interface ModeOptions {
  readonly coordinates?: Float64Array
  readonly warn?: (message: string) => void
}

/** Eigenvalues in ascending order, and the vector of each. */
export interface Modes {
  readonly values: Float64Array
  readonly vectors: Float64Array[]
  /** Only if an unsymmetric problem has complex eigenvalues among these. */
  readonly imaginary?: { readonly values: Float64Array; readonly vectors: Float64Array[] }
}

/** The lowest λ of K x = λ M x, with xᵀMx = 1; fewer than `count` if there are no more. */
export function lowestModes(K: SparseMatrix, M: SparseMatrix, count: number, _options: ModeOptions = {}): Modes {
  const mass = diagonalOf(M)
  const shift = 1e-4 * Math.min(...diagonalOf(K).map((k, i) => k / mass[i]))
  const { values, vectors } = bucklingModes(
    combine([
      { matrix: K, re: 1 },
      { matrix: M, re: shift },
    ]),
    combine([{ matrix: M, re: -1 }]),
    count,
  )
  return {
    values: values.map((v) => v - shift),
    vectors: vectors.map((x, i) => x.map((v) => v * Math.sqrt(values[i]))),
  }
}

/** The lowest positive λ of (K + λ Kg) x = 0, with xᵀKx = 1; fewer than `count` if there are no more. */
export function bucklingModes(K: SparseMatrix, Kg: SparseMatrix, count: number, _options: ModeOptions = {}): Modes {
  const { values, vectors } = symmetricEigen(toDense(Kg), toDense(K))
  const kept = values.slice(0, count).filter((v) => v < -1e-13 * Math.max(-values[0], values[values.length - 1]))
  return { values: kept.map((v) => -1 / v), vectors: vectors.slice(0, kept.length) }
}

/** The largest λ of K x = λ M x, erring on the high side. */
export function largestEigenvalue(K: SparseMatrix, M: SparseMatrix): number {
  return symmetricEigen(toDense(K), toDense(M)).values[K.rows - 1]
}
