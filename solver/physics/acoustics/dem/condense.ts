import { SingularMatrixError, factoriseDense, largestMagnitude, product, transpose, identity } from '../../../linalg'
import { complexMatrix, type ComplexMatrix } from './waves'

/** K has entries near 1, so a flexibility this large means a resonance of the free cell. */
const RESONANT = 1e6

/** A cell's share of [[K, Bᵀ], [B, 0]], where B ties its functions to its links: the unknowns outside it. */
export interface CellMatrix {
  /** On its links, or on its own functions and then its links if it is not condensed. */
  readonly block: ComplexMatrix
  /** If it is condensed: K⁻¹Bᵀ, its transpose, and K⁻¹, which orthonormal functions keep accurate. */
  readonly condensed?: {
    readonly response: ComplexMatrix
    readonly reaction: ComplexMatrix
    readonly flexibility: ComplexMatrix
  }
}

/** Undefined at a resonance. */
export function condense(K: ComplexMatrix, B: ComplexMatrix): CellMatrix | undefined {
  let factors
  try {
    factors = factoriseDense(K)
  } catch (error) {
    if (error instanceof SingularMatrixError) return undefined
    throw error
  }
  const flexibility = factors.solveMatrix(identity(K.rows)) as ComplexMatrix
  factors.dispose()
  if (!(largestMagnitude(flexibility.re) + largestMagnitude(flexibility.im) < RESONANT)) return undefined
  const reaction = product(B, flexibility) as ComplexMatrix
  const response = transpose(reaction) as ComplexMatrix
  const { rows, columns, re, im } = product(B, response)
  const block = { rows, columns, re: re.map((x) => -x), im: im!.map((x) => -x) }
  return { block, condensed: { response, reaction, flexibility } }
}

export function leaveWhole(K: ComplexMatrix, B: ComplexMatrix): CellMatrix {
  const size = K.rows + B.rows
  const block = complexMatrix(size, size)
  for (const part of ['re', 'im'] as const) {
    for (let j = 0; j < K.rows; j++) {
      for (let i = 0; i < K.rows; i++) block[part][i * size + j] = K[part][i * K.rows + j]
      for (let i = K.rows; i < size; i++)
        block[part][i * size + j] = block[part][j * size + i] = B[part][(i - K.rows) * K.rows + j]
    }
  }
  return { block }
}
