/** The linearised equations of a stage: K δu − P δλ = −r, closed by one constraint on δu and δλ. */
import type { Gauge, NonlinearSystem, Response } from '../../algorithms/nonlinear-system'
import { SingularMatrixError, TripletBuilder, axpy, dot, factorise, multiply } from '../../linalg'
import type { Analysis, Factorisation, SparseMatrix } from '../../linalg'

/** Displacements and load factor, or a change of them. */
export interface Point {
  readonly u: Float64Array
  readonly factor: number
}

/** The measure weights·u, or the load factor if there are no weights. */
export interface Constraint {
  readonly weights?: Float64Array
  /** The weights are those of this gauge, which may be braced so that a collapse mechanism leaves K regular. */
  readonly brace?: Gauge
}

/** The direction of the path, for a unit change of the constraint's measure. */
export interface Tangent extends Point {
  /** How many of its eigenvalues are negative, with the brace in place. */
  readonly negative: number
}

export function measure({ weights }: Constraint, { u, factor }: Point): number {
  return weights ? dot(weights, u) : factor
}

export function moved(from: Point, amount: number, change: Point): Point {
  const u = from.u.slice()
  axpy(amount, change.u, u)
  return { u, factor: from.factor + amount * change.factor }
}

export class Linearisation {
  /** The motion of the held unknowns for a unit load factor, if they move. */
  private settlement?: Float64Array
  private readonly isHeld: Uint8Array
  private heldEntries?: { diagonal: number[]; others: number[] }
  private analysis?: Analysis

  constructor(private readonly system: NonlinearSystem<unknown>) {
    this.isHeld = new Uint8Array(system.size)
    for (const unknown of system.held) this.isHeld[unknown] = 1
  }

  /** In the order of the held unknowns. */
  settle(rates: Float64Array): void {
    this.settlement = rates.some(Boolean) ? new Float64Array(this.system.size) : undefined
    if (this.settlement) this.system.held.forEach((unknown, i) => (this.settlement![unknown] = rates[i]))
  }

  /** The product of two motions, in which every unknown counts as a length. */
  inner(a: Float64Array, b: Float64Array): number {
    const { scale } = this.system
    let sum = 0
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i] * scale[i] * scale[i]
    return sum
  }

  length(motion: Float64Array): number {
    return Math.sqrt(this.inner(motion, motion))
  }

  /** The largest force that is out of balance. */
  imbalance({ residual }: Response): number {
    const { scale } = this.system
    let largest = 0
    for (let i = 0; i < residual.length; i++) {
      if (!this.isHeld[i]) largest = Math.max(largest, Math.abs(residual[i]) / scale[i])
    }
    return largest
  }

  /** The work of forces on the free part of a motion. */
  work(forces: Float64Array, motion: Float64Array): number {
    let sum = 0
    for (let i = 0; i < forces.length; i++) if (!this.isHeld[i]) sum += forces[i] * motion[i]
    return sum
  }

  /** Newton's correction, which leaves the measure as it is. Undefined if there is none. */
  correction(response: Response, constraint: Constraint): Point | undefined {
    return this.solve(response, constraint, 0, (point) => point)
  }

  tangent(response: Response, constraint: Constraint): Tangent | undefined {
    return this.solve(response, constraint, 1, (point, factors) => {
      const { tangent } = response
      if (!this.system.judgesStability) return { ...point, negative: 0 }
      return { ...point, negative: tangent.symmetry === 'general' ? negativeOf(tangent) : factors.negativePivots }
    })
  }

  private solve<Result>(
    response: Response,
    { weights, brace }: Constraint,
    gap: 0 | 1,
    finish: (point: Point, factors: Factorisation) => Result,
  ): Result | undefined {
    const byLoad = weights || gap ? this.loadOf(response) : undefined
    const rest = new Float64Array(this.system.size)
    if (!gap) axpy(-1, response.residual, rest)
    const spring = brace?.indices.every((unknown) => !this.isHeld[unknown]) ? addBrace(response.tangent, brace) : 0
    if (spring && gap) axpy(spring, weights!, rest)
    const factors = regularFactors(this.holding(response.tangent), this.analysis)
    if (!factors) return undefined
    try {
      this.analysis = factors.analysis
      for (const unknown of this.system.held) rest[unknown] = 0
      if (spring || !gap) factors.solveInPlace(rest)
      if (!byLoad) return finish({ u: rest, factor: 0 }, factors)
      factors.solveInPlace(byLoad)
      const factor = weights ? (gap - dot(weights, rest)) / dot(weights, byLoad) : gap
      axpy(factor, byLoad, rest)
      return Number.isFinite(this.length(rest)) ? finish({ u: rest, factor }, factors) : undefined
    } finally {
      factors.dispose()
    }
  }

  /** P on the free unknowns, with what the settlements add, and the settlements on the held ones. */
  private loadOf({ load, tangent }: Response): Float64Array {
    const { settlement } = this
    const total = load.slice()
    if (settlement) axpy(-1, multiply(tangent, settlement), total)
    for (const unknown of this.system.held) total[unknown] = settlement?.[unknown] ?? 0
    return total
  }

  /** Makes the rows and columns of the held unknowns those of the identity. */
  private holding(K: SparseMatrix): SparseMatrix {
    if (!this.heldEntries) {
      this.heldEntries = { diagonal: [], others: [] }
      for (let row = 0; row < K.rows; row++) {
        for (let k = K.start[row]; k < K.start[row + 1]; k++) {
          if (this.isHeld[row] || this.isHeld[K.index[k]])
            this.heldEntries[K.index[k] === row ? 'diagonal' : 'others'].push(k)
        }
      }
    }
    for (const k of this.heldEntries.diagonal) K.re[k] = 1
    for (const k of this.heldEntries.others) K.re[k] = 0
    return K
  }
}

function regularFactors(K: SparseMatrix, analysis?: Analysis): Factorisation | undefined {
  try {
    return factorise(K, { definite: true, analysis })
  } catch (error) {
    if (error instanceof SingularMatrixError) return undefined
    throw error
  }
}

/** K += κ c cᵀ, which changes no answer since c·δu is given. Gives κ. */
function addBrace(K: SparseMatrix, { indices, weights }: Gauge): number {
  const entries = indices.flatMap((row, i) =>
    indices.flatMap((column, j) => {
      const at = K.index.subarray(K.start[row], K.start[row + 1]).indexOf(column)
      return at < 0 ? [] : { at: K.start[row] + at, weight: weights[i] * weights[j] }
    }),
  )
  const spring = 100 * Math.max(...entries.map(({ at }) => Math.abs(K.re[at])))
  for (const { at, weight } of entries) K.re[at] += spring * weight
  return spring
}

/** The negative eigenvalues of the symmetric part. */
function negativeOf(K: SparseMatrix): number {
  const half = new TripletBuilder(K.rows, 'symmetric')
  for (let row = 0; row < K.rows; row++) {
    for (let k = K.start[row]; k < K.start[row + 1]; k++) {
      const column = K.index[k]
      half.add(Math.max(row, column), Math.min(row, column), row === column ? K.re[k] : K.re[k] / 2)
    }
  }
  const factors = regularFactors(half.toMatrix())
  factors?.dispose()
  return factors?.negativePivots ?? 0
}
