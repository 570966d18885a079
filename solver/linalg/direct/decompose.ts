import { SolveError } from '../../errors'
import { samePattern } from '../pattern'
import type { SparseMatrix } from '../sparse'
import { largestMagnitude } from '../vectors'
import { Failure, Method, type Address } from '../wasm/kernels'
import { memoryLimit, tooLarge } from '../wasm/machine'
import { team } from '../wasm/team'
import { Workspace } from '../wasm/workspace'
import { Analysis } from './analysis'
import { Factors } from './factors'
import { scalingOf, type Scaling } from './scaling'

/** From this many operations a factorisation is worth sharing among threads. */
const SHARED_OPERATIONS = 1e8

export interface DecomposeOptions {
  readonly coordinates?: Float64Array
  readonly analysis?: Analysis
  readonly solves?: number
}

export interface Decomposition {
  readonly factors: Factors
  readonly analysis: Analysis
  /** Whether Cholesky's method went through. */
  readonly definite: boolean
  /** The ∞-norm of the scaled matrix. */
  readonly norm: number
}

/** Factorises a symmetric or general matrix, singular or not. The caller disposes of the factors' workspace. */
export function decompose(A: SparseMatrix, tryDefinite: boolean, options: DecomposeOptions): Decomposition {
  const job = new Job(A, options)
  return job.orDispose(() => {
    const byCholesky = tryDefinite && A.symmetry !== 'general' && !A.im ? job.run(Method.definite) : undefined
    const { address, order } = byCholesky ?? job.run(A.symmetry === 'general' ? Method.general : Method.indefinite)!
    const { space, scaling, analysis, norm, threads } = job
    const factors = new Factors({
      space,
      address,
      order,
      scaling,
      complex: !!A.im,
      fill: analysis.fill,
      shared: threads > 1,
    })
    return { factors, analysis, definite: !!byCholesky, norm }
  })
}

/** How many eigenvalues of a real symmetric matrix are negative. It keeps no factors, so it fits in the gaps of a workspace in use. */
export function countNegative(A: SparseMatrix, options: DecomposeOptions, space: Workspace): number {
  const { address } = new Job(A, options, space).run(Method.indefinite)!
  return space.kernels.negativePivots(address)
}

class Job {
  readonly space: Workspace
  readonly scaling: Scaling
  readonly analysis: Analysis
  threads = 1
  norm = 0
  private readonly keep: boolean
  private readonly solves: number

  constructor(
    private readonly A: SparseMatrix,
    { analysis, coordinates, solves = 0 }: DecomposeOptions,
    borrowed?: Workspace,
  ) {
    if (A.rows !== A.columns) throw new RangeError(`A ${A.rows} × ${A.columns} matrix is not square.`)
    this.scaling = scalingOf(A)
    this.analysis = analysis && samePattern(analysis.pattern, A) ? analysis : new Analysis(A, coordinates)
    this.keep = !borrowed
    this.solves = solves
    this.space = borrowed ?? new Workspace(A.rows, Math.max(this.bytes(), this.analysis.bytes))
  }

  orDispose<Result>(work: () => Result): Result {
    try {
      return work()
    } catch (error) {
      this.space.dispose()
      throw error
    }
  }

  /** Undefined if the method was Cholesky's and the matrix is not definite. */
  run(method: number): { address: Address; order: Address } | undefined {
    const { A, space, analysis } = this
    // Pivots that are put off make the fronts larger than the analysis foresaw.
    for (let slack = 2; ; slack *= 4) {
      if (this.keep) space.clear()
      const { record, order, destination, destinationAddress, transient } = analysis.place(space)
      const bytes = this.bytes()
      if (bytes > memoryLimit()) throw tooLarge(A.rows, bytes)
      const operations = (analysis.operations + 4 * this.solves * analysis.fill) * (A.im ? 4 : 1)
      const threads = (this.threads = operations > SHARED_OPERATIONS ? team().threads() : 1)
      const values = this.putValues(destination)
      space.kernels.release(destinationAddress)
      space.reserve(slack * bytes)
      try {
        const address = space.run(threads, (kernels) =>
          kernels.factoriseSparse(record, values, !!A.im, method, this.keep, threads),
        )
        for (const array of [values, ...transient]) space.kernels.release(array)
        return { address, order }
      } catch (error) {
        if (space.kernels.failure() === Failure.notDefinite) return undefined
        if (!(error instanceof SolveError) || slack * bytes > memoryLimit()) throw error
      }
    }
  }

  /** The factors, the largest front with the remainders that wait beside it, and the matrix with its structure. */
  private bytes(): number {
    const { rows, index, im, symmetry } = this.A
    const { fill, largestFront, frontRows } = this.analysis
    const stored = this.keep ? fill * (symmetry === 'general' ? 2 : 1) : 0
    const front = 2 * largestFront ** 2 + 800 * largestFront
    return (im ? 16 : 8) * (stored + front + index.length) + 4 * index.length + 12 * frontRows + 100 * rows
  }

  private putValues(destination: Int32Array): Address {
    const { A, space } = this
    const parts = A.im ? [A.re, A.im] : [A.re]
    const address = space.allocate(8 * parts.length * A.index.length)
    const target = space.doubles(address, parts.length * A.index.length)
    const sums = new Float64Array(A.rows)
    parts.forEach((part, lane) =>
      scatter(A, part, this.scaling, destination, target.subarray(lane), parts.length, sums),
    )
    this.norm = largestMagnitude(sums)
    return address
  }
}

/** Scales the entries into their places, and adds their magnitudes to `sums` by row. */
function scatter(
  A: SparseMatrix,
  values: Float64Array,
  { rows, columns }: Scaling,
  destination: Int32Array,
  target: Float64Array,
  width: number,
  sums: Float64Array,
): void {
  const { start, index } = A
  const mirrored = A.symmetry !== 'general'
  for (let i = 0; i < A.rows; i++) {
    const scale = rows[i]
    let sum = 0
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const j = index[k]
      const value = values[k] * scale * columns[j]
      target[width * destination[k]] = value
      sum += Math.abs(value)
      if (mirrored && j !== i) sums[j] += Math.abs(value)
    }
    sums[i] += sum
  }
}
