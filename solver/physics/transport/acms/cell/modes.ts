/** The eigenproblems. */
import {
  TripletBuilder,
  axpy,
  denseMatrix,
  dot,
  lowestModes,
  multiply,
  scale,
  symmetricEigen,
  toDense,
  type Analysis,
  type Modes,
  type SparseMatrix,
} from '../../../../linalg'
import { fillScattered } from '../../../../linalg/vectors'
import type { Chore } from '../../../../linalg/wasm/share-out'
import type { Interior } from './interior'

/** Up to this size all modes are found at once. */
const DENSE_SIZE = 100
/** Of the search for a single mode: its steps, and the relative residual at which it ends. */
const MOST_STEPS = 24
const TOLERANCE = 1e-11

/** Up to `count` solutions of K z = λ M z, with zᵀM z = 1. */
export function lowest(K: SparseMatrix, M: SparseMatrix, count: number, analysis?: Analysis): Modes {
  if (K.rows === 0 || count === 0) return { values: new Float64Array(0), vectors: [] }
  if (K.rows > DENSE_SIZE && 4 * count < K.rows) return lowestModes(K, M, count, { analysis })
  const { values, vectors } = symmetricEigen(toDense(K), toDense(M))
  return { values: values.slice(0, count), vectors: vectors.slice(0, count) }
}

/**
 * The lowest mode of a cell alone, by Lanczos on K⁻¹M with the factors at hand, for a fifth of the cost of `lowest`. It
 * has one sign, so a positive start cannot miss it. Undefined if other modes lie too close.
 */
export function groundMode(interior: Interior, M: SparseMatrix): Modes | undefined {
  const [basis, weighted, columns]: Float64Array[][] = [[], [], []]
  let next: Float64Array = fillScattered(new Float64Array(M.rows), 0).map((value) => 1 + value / 10)
  for (let size = 0; size <= MOST_STEPS; size++) {
    const massTimes = multiply(M, next)
    const length = Math.sqrt(dot(next, massTimes))
    if (size > 0) {
      const T = denseMatrix(size, size)
      columns.forEach((column, j) => column.forEach((value, i) => (T.re[i * size + j] = T.re[j * size + i] = value)))
      const { values, vectors } = symmetricEigen(T)
      const [inverse, mix] = [values[size - 1], vectors[size - 1]]
      if (length * Math.abs(mix[size - 1]) <= TOLERANCE * inverse) {
        const mode = new Float64Array(M.rows)
        basis.forEach((vector, i) => axpy(mix[i], vector, mode))
        return { values: Float64Array.of(1 / inverse), vectors: [mode] }
      }
    }
    for (const vector of [next, massTimes]) scale(1 / length, vector)
    basis.push(next)
    weighted.push(massTimes)
    ;[next] = interior.solve([massTimes.slice()])
    const column = new Float64Array(size + 1)
    // From the newest, so that the small parts are taken from what the large ones have left.
    for (let i = size; i >= 0; i--) axpy(-(column[i] = dot(weighted[i], next)), basis[i], next)
    columns.push(column)
  }
  return undefined
}

/** What one cell adds to S and M_S on some nodes of a set: full matrices, by rows. */
export interface SetPart {
  readonly inSet: readonly number[]
  readonly stiffness: Float64Array
  readonly mass: Float64Array
}

/** Sτ = λ M_S τ on a set of nodes of the skeleton. */
export const findSetModes: Chore<{ size: number; parts: readonly SetPart[]; count: number }, Modes> = {
  name: 'find the modes of an edge',
  run({ size, parts, count }) {
    const [S, M] = [new TripletBuilder(size, 'symmetric'), new TripletBuilder(size, 'symmetric')]
    for (const { inSet, stiffness, mass } of parts) {
      S.addBlock(inSet, stiffness)
      M.addBlock(inSet, mass)
    }
    return lowest(S.toMatrix(), M.toMatrix(), count)
  },
}
