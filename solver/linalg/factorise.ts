import type { Analysis } from './direct/analysis'
import { decompose } from './direct/decompose'
import { doubledCoordinates, interleaved, realForm, separated } from './direct/hermitian'
import { refine } from './direct/refine'
import { checkCondition, lostDigits } from './direct/soundness'
import { SingularMatrixError } from './singular-matrix-error'
import type { SparseMatrix, Vector } from './sparse'
import { largestMagnitude } from './vectors'

export type { Analysis }

export interface FactoriseOptions {
  /** A hint that the matrix is positive definite; no harm is done if it is not. */
  readonly definite?: boolean
  /** x, y, z of each unknown, for a faster ordering. */
  readonly coordinates?: Float64Array
  /** That of an earlier factorisation; it is made again if the pattern differs. */
  readonly analysis?: Analysis
  /** About how many right-hand sides will come, if they are many: their work may be worth threads too. */
  readonly solves?: number
  readonly warn?: (message: string) => void
}

export interface Factorisation {
  /** Checks the residual and refines. */
  solve(b: Vector): Vector
  solveMany(bs: readonly Vector[]): Vector[]
  /** Replaces real right-hand sides by the solutions, with no new arrays and no refinement. */
  solveInPlace(x: Float64Array | readonly Float64Array[]): void
  /** How many eigenvalues of a real symmetric or Hermitian matrix are negative. */
  readonly negativePivots: number
  readonly analysis: Analysis
  /** Frees the memory now rather than at some later garbage collection. */
  dispose(): void
}

/**
 * Cholesky, L·D·Lᵀ or L·U, as the matrix allows. It keeps A for the residuals, so A must not change meanwhile. Throws a
 * SingularMatrixError if A is singular to working precision, and a SolveError if the factors would not fit in memory.
 */
export function factorise(A: SparseMatrix, options: FactoriseOptions = {}): Factorisation {
  if (A.symmetry === 'hermitian' && A.im) return factoriseHermitian(A, options)
  const decomposition = decompose(A, options.definite ?? false, options)
  const { factors, analysis } = decomposition
  const condition = checkCondition(decomposition)
  let warned = false
  const report = (residual: number): void => {
    const message = warned ? undefined : lostDigits(condition, residual)
    if (message) options.warn?.(message)
    warned ||= message !== undefined
  }
  report(0)
  const solveMany = (bs: readonly Vector[]): Vector[] => {
    const xs = factors.solveMany(bs)
    xs.forEach((x, i) => report(refine(A, decomposition, condition, bs[i], x)))
    return xs
  }
  return {
    solve: (b) => solveMany([b])[0],
    solveMany,
    solveInPlace: (x) => factors.solveInPlace(x),
    negativePivots: A.im ? 0 : factors.negativePivots,
    analysis,
    dispose: () => factors.space.dispose(),
  }
}

function factoriseHermitian(A: SparseMatrix, options: FactoriseOptions): Factorisation {
  try {
    const real = factorise(realForm(A), {
      ...options,
      coordinates: options.coordinates && doubledCoordinates(options.coordinates),
    })
    const solveMany = (bs: readonly Vector[]): Vector[] => real.solveMany(bs.map(interleaved)).map(separated)
    return {
      ...real,
      solve: (b) => solveMany([b])[0],
      solveMany,
      solveInPlace: () => {
        throw new TypeError('A complex matrix has no real solution to put in place.')
      },
      negativePivots: real.negativePivots / 2,
    }
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error
    const { re, im } = separated({ re: error.nullVector })
    throw new SingularMatrixError(largestMagnitude(re) >= largestMagnitude(im) ? re : im)
  }
}
