import { SolveError } from '../../errors'
import { samePattern } from '../pattern'
import type { SparseMatrix } from '../sparse'
import { Failure, Method, type Address } from '../wasm/kernels'
import { memoryLimit, tooLarge } from '../wasm/machine'
import { team } from '../wasm/team'
import { Workspace } from '../wasm/workspace'
import { analyse, analysisBytes, putStructure, type Analysis } from './analysis'
import { Factors } from './factors'
import { scalingOf, type Scaling } from './scaling'

/** From this many operations a factorisation is worth sharing among threads. */
const SHARED_OPERATIONS = 1e8

export interface DecomposeOptions {
  readonly coordinates?: Float64Array
  readonly analysis?: Analysis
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
  const job = new Job(A, options, true)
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

/** How many eigenvalues of a real symmetric matrix are negative. Keeps no factors. */
export function countNegative(A: SparseMatrix, options: DecomposeOptions): number {
  const job = new Job(A, options, false)
  const { address } = job.orDispose(() => job.run(Method.indefinite)!)
  const count = job.space.kernels.negativePivots(address)
  job.space.dispose()
  return count
}

class Job {
  readonly space: Workspace
  readonly scaling: Scaling
  readonly analysis: Analysis
  readonly threads: number
  norm = 0

  constructor(
    private readonly A: SparseMatrix,
    { analysis, coordinates }: DecomposeOptions,
    private readonly keep: boolean,
  ) {
    if (A.rows !== A.columns) throw new RangeError(`A ${A.rows} × ${A.columns} matrix is not square.`)
    this.scaling = scalingOf(A)
    const known = analysis && samePattern(analysis.pattern, A) ? analysis : undefined
    this.space = new Workspace(A.rows, known ? this.bytes(known) : analysisBytes(A))
    this.analysis = known ?? this.orDispose(() => analyse(this.space, A, coordinates))
    this.threads = this.analysis.operations * (A.im ? 4 : 1) > SHARED_OPERATIONS ? team().threads() : 1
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
    const { A, space, threads } = this
    const bytes = this.bytes(this.analysis)
    if (bytes > memoryLimit()) throw tooLarge(A.rows, bytes)
    // Pivots that are put off make the fronts larger than the analysis foresaw.
    for (let room = 2 * bytes; ; room *= 4) {
      space.clear()
      const { record, order, transient } = putStructure(space, this.analysis)
      const values = this.putValues()
      space.reserve(room)
      try {
        const address = space.run(threads, (kernels) =>
          kernels.factoriseSparse(record, values, !!A.im, method, this.keep, threads),
        )
        for (const array of [values, ...transient]) space.kernels.release(array)
        return { address, order }
      } catch (error) {
        if (space.kernels.failure() === Failure.notDefinite) return undefined
        if (!(error instanceof SolveError) || room > memoryLimit()) throw error
      }
    }
  }

  /** The factors, the largest front with the remainders that wait beside it, and the matrix with its structure. */
  private bytes({ fill, largestFront, structure }: Analysis): number {
    const { rows, index, im, symmetry } = this.A
    const stored = this.keep ? fill * (symmetry === 'general' ? 2 : 1) : 0
    const front = 2 * largestFront ** 2 + 800 * largestFront
    return (im ? 16 : 8) * (stored + front + index.length) + 4 * index.length + 12 * structure.rows.length + 100 * rows
  }

  private putValues(): Address {
    const { A, space } = this
    const width = A.im ? 2 : 1
    const address = space.allocate(8 * width * A.index.length)
    const target = space.doubles(address, width * A.index.length)
    const sums = new Float64Array(A.rows)
    const parts = A.im ? [A.re, A.im] : [A.re]
    parts.forEach((part, lane) =>
      scatter(A, part, this.scaling, this.analysis.structure.destination, target.subarray(lane), width, sums),
    )
    this.norm = sums.reduce((a, b) => Math.max(a, b), 0)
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
