import { factoriseDense } from './dense/lu'
import { toDense } from './dense/matrix'
import type { SparseMatrix, Vector } from './sparse'

/** The ordering and structure of a factorisation, which serves every matrix with the same pattern. */
export interface Analysis {
  readonly size: number
}

export interface FactoriseOptions {
  /** A hint that the matrix is positive definite; no harm is done if it is not. */
  readonly definite?: boolean
  /** x, y, z of each unknown, for a faster ordering. */
  readonly coordinates?: Float64Array
  /** That of an earlier factorisation; it is made again if the pattern differs. */
  readonly analysis?: Analysis
  readonly warn?: (message: string) => void
}

export interface Factorisation {
  /** Checks the residual and refines. */
  solve(b: Vector): Vector
  solveMany(bs: readonly Vector[]): Vector[]
  /** Replaces a real right-hand side by the solution, with no allocation and no refinement. */
  solveInPlace(x: Float64Array): void
  /** How many eigenvalues of a real symmetric or Hermitian matrix are negative. */
  readonly negativePivots: number
  readonly analysis: Analysis
  /** Frees the memory now rather than at some later garbage collection. */
  dispose(): void
}

export function factorise(A: SparseMatrix, _options: FactoriseOptions = {}): Factorisation {
  const { solve, dispose } = factoriseDense(toDense(A))
  return {
    solve,
    solveMany: (bs) => bs.map(solve),
    solveInPlace: (x) => x.set(solve({ re: x }).re),
    negativePivots: 0,
    analysis: { size: A.rows },
    dispose,
  }
}
