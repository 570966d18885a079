import { combine } from '../combine'
import type { Analysis } from '../direct/analysis'
import { countNegative, decompose } from '../direct/decompose'
import { copyStrided, type Factors } from '../direct/factors'
import { checkCondition } from '../direct/soundness'
import { samePattern } from '../pattern'
import { diagonalMatrix } from '../reshape'
import type { SparseMatrix } from '../sparse'
import { Sweep, type Address } from '../wasm/kernels'
import type { Workspace } from '../wasm/workspace'

/** The real eigenproblem K x = λ A x, and the analysis that all its shifts share. */
export class Pencil {
  analysis?: Analysis

  constructor(
    readonly K: SparseMatrix,
    readonly A: SparseMatrix,
    readonly coordinates?: Float64Array,
  ) {
    if (K.im || A.im) throw new TypeError('The eigensolvers take real matrices.')
  }

  get symmetric(): boolean {
    return this.K.symmetry !== 'general' && this.A.symmetry !== 'general'
  }

  shifted(shift: number): SparseMatrix {
    if (shift === 0 && samePattern(this.K, this.A)) return this.K
    return combine([
      { matrix: this.K, re: 1 },
      { matrix: this.A, re: -shift },
    ])
  }

  /** By Sylvester's law of inertia: how many eigenvalues lie between `limit` and a lower shift that makes K − shift·A definite. */
  countBelow(limit: number, space: Workspace): number {
    return countNegative(this.shifted(limit), this, space)
  }
}

type QuadProduct = (x: Address, y: Address) => void

/**
 * An operator with the eigenvalues θ = 1/(λ − shift), which acts on four vectors at once. If F = K − shift·A = G·Gᵀ is
 * definite, it is G⁻¹·A·G⁻ᵀ, which is symmetric whatever A is: singular or indefinite. Otherwise it is F⁻¹·A, scaled.
 */
export class ShiftInvert {
  readonly space: Workspace
  readonly size: number
  readonly symmetric: boolean
  readonly condition: number
  private readonly factors: Factors
  private readonly timesA: QuadProduct
  private readonly toUnknowns: QuadProduct
  private readonly fromLoads: (quad: Address) => void
  private readonly scratch: Address

  /** Throws a SingularMatrixError if the shift is an eigenvalue. */
  constructor(
    pencil: Pencil,
    readonly shift: number,
  ) {
    const decomposition = decompose(pencil.shifted(shift), true, pencil)
    const { factors } = decomposition
    pencil.analysis = decomposition.analysis
    this.condition = checkCondition(decomposition)
    this.factors = factors
    this.space = factors.space
    this.size = factors.size
    this.symmetric = decomposition.definite
    this.timesA = this.put(pencil.A)
    this.scratch = this.space.allocate(32 * this.size)
    if (this.symmetric) {
      this.toUnknowns = (x, y) => factors.sweep(x, y, 4, Sweep.secondHalf)
      this.fromLoads = (quad) => factors.sweep(quad, quad, 4, Sweep.firstHalf)
    } else {
      this.toUnknowns = this.put(diagonalMatrix(factors.scaling.columns))
      const unscale = this.put(diagonalMatrix(factors.scaling.columns.map((value) => 1 / value)))

      this.fromLoads = (quad) => {
        factors.sweep(quad, quad, 4, Sweep.whole)
        unscale(quad, quad)
      }
    }
  }

  get threads(): number {
    return this.factors.threads
  }

  apply(quad: Address, result: Address): void {
    this.toUnknowns(quad, this.scratch)
    this.timesA(this.scratch, result)
    this.fromLoads(result)
  }

  /** The first `count` vectors of some quads, as vectors of the pencil. */
  vectors(quads: readonly Address[], count: number): Float64Array[] {
    return Array.from({ length: count }, (_, i) => {
      if (i % 4 === 0) this.toUnknowns(quads[i / 4], this.scratch)
      const vector = new Float64Array(this.size)
      copyStrided(this.size, this.space.doubles(this.scratch, 4 * this.size), i % 4, 4, vector, 0, 1)
      return vector
    })
  }

  dispose(): void {
    this.space.dispose()
  }

  private put(matrix: SparseMatrix): QuadProduct {
    const [start, index, values] = [matrix.start, matrix.index, matrix.re].map((array) => this.space.put(array))
    return (x, y) =>
      this.space.kernels.multiplyQuad(this.size, start, index, values, matrix.symmetry !== 'general', x, y)
  }
}
