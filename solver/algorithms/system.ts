import { SingularMatrixError, axpy, factorise, multiply, restrict, type Analysis, type Factorisation } from '../linalg'
import type { SparseMatrix, Vector } from '../linalg/sparse'
import type { MassKind } from '../physics/discretisation'
import { once } from './once'
import type { Operators } from './operators'

export type Warn = (message: string) => void

export function gather(
  all: Float64Array,
  indices: Int32Array,
  out: Float64Array = new Float64Array(indices.length),
): Float64Array {
  for (let i = 0; i < indices.length; i++) out[i] = all[indices[i]]
  return out
}

export function scatter(some: Float64Array, indices: Int32Array, all: Float64Array): Float64Array {
  for (let i = 0; i < indices.length; i++) all[indices[i]] = some[i]
  return all
}

export function complement(indices: Int32Array, size: number): Int32Array {
  const taken = new Uint8Array(size)
  for (const i of indices) taken[i] = 1
  const rest = new Int32Array(size - indices.length)
  for (let i = 0, count = 0; i < size; i++) if (!taken[i]) rest[count++] = i
  return rest
}

function isZero({ re, im }: Vector): boolean {
  return !re.some(Boolean) && !im?.some(Boolean)
}

export function difference(a: Vector, b: Vector): Vector {
  const re = a.re.slice()
  const im = a.im?.slice() ?? (b.im && new Float64Array(re.length))
  axpy(-1, b.re, re)
  if (b.im) axpy(-1, b.im, im!)
  return im ? { re, im } : { re }
}

/** A method's operators with their matrices kept, and the split into free and held unknowns. */
export class System {
  readonly free: Int32Array
  readonly stiffness = once(() => this.operators.stiffness())
  readonly damping = once(() => this.operators.damping?.())
  readonly freeCoordinates = once(() => this.coordinatesOf(this.free))
  private readonly masses = new Map<MassKind, SparseMatrix | undefined>()

  constructor(
    readonly operators: Operators,
    readonly warn: Warn,
  ) {
    this.free = complement(operators.held, operators.size)
  }

  mass(kind: MassKind): SparseMatrix | undefined {
    if (!this.masses.has(kind)) this.masses.set(kind, this.operators.mass?.(kind))
    return this.masses.get(kind)
  }

  freePart(matrix: SparseMatrix): SparseMatrix {
    return this.operators.held.length ? restrict(matrix, this.free) : matrix
  }

  /** A vector of every unknown, zero on the held ones. */
  expand(freeValues: Float64Array): Float64Array {
    return scatter(freeValues, this.free, new Float64Array(this.operators.size))
  }

  /** Factorises the rows and columns `kept`; a singular matrix is reported as the model's mechanism. */
  factorise(matrix: SparseMatrix, kept: Int32Array = this.free): Factorisation {
    try {
      return this.factoriseOrThrow(matrix, kept, this.operators.definite)
    } catch (error) {
      throw error instanceof SingularMatrixError ? this.mechanism(error, kept) : error
    }
  }

  factoriseOrThrow(matrix: SparseMatrix, kept: Int32Array, definite: boolean, analysis?: Analysis): Factorisation {
    const coordinates = kept === this.free ? this.freeCoordinates() : this.coordinatesOf(kept)
    return factorise(kept.length < matrix.rows ? restrict(matrix, kept) : matrix, {
      definite,
      coordinates,
      analysis,
      warn: this.warn,
    })
  }

  mechanism({ nullVector }: SingularMatrixError, kept: Int32Array = this.free): Error {
    const zero = new Float64Array(this.operators.size)
    const values = { re: scatter(nullVector, kept, zero.slice()) }
    return this.operators.mechanism({ loads: {}, values, residual: () => ({ re: zero }) })
  }

  /** Solves A u = load on the free rows, with u given on the held unknowns. */
  solveHeld(A: SparseMatrix, factors: Factorisation | undefined, load: Vector, prescribed: Vector): Vector {
    const { size, held } = this.operators
    const known = (part?: Float64Array): Float64Array =>
      part ? scatter(part, held, new Float64Array(size)) : new Float64Array(size)
    const u = { re: known(prescribed.re), im: (prescribed.im ?? load.im ?? A.im) && known(prescribed.im) }
    if (!factors) return u
    const rest = isZero(prescribed) ? load : difference(load, multiply(A, u))
    const solved = factors.solve({ re: gather(rest.re, this.free), im: rest.im && gather(rest.im, this.free) })
    scatter(solved.re, this.free, u.re)
    if (solved.im && u.im) scatter(solved.im, this.free, u.im)
    return u
  }

  private coordinatesOf(kept: Int32Array): Float64Array | undefined {
    const all = this.operators.coordinates
    if (!all || kept.length === this.operators.size) return all
    const some = new Float64Array(3 * kept.length)
    for (let i = 0; i < kept.length; i++)
      for (let axis = 0; axis < 3; axis++) some[3 * i + axis] = all[3 * kept[i] + axis]
    return some
  }
}
