import type { Loading } from '../algorithms/operators'
import { cellPatches, type Patch } from '../fem/domain'
import { lumpedMass, lumpingKeepsOrder } from '../fem/lumping'
import type { Space } from '../fem/space'
import { Assembler, TripletBuilder, diagonalMatrix, type Pattern, type SparseMatrix, type Vector } from '../linalg'
import type { CellBlock } from '../mesh/mesh'
import type { MassKind } from '../physics/discretisation'
import { addDashpots, addStiffness, addVectorMass } from './forms'
import { prescribedValues } from './prescribed'
import type { Solid } from './solid'
import type { ElasticRestraint } from './solid-conditions'
import { Supports } from './supports'

export interface SupportedSolids {
  readonly solids: ReadonlyMap<CellBlock, Solid>
  readonly restraints: readonly ElasticRestraint[]
  readonly absorbing: readonly Patch[]
}

/** The `Operators` of elastic solids, less their loads, in the local unknowns of the supports. */
export class SolidMatrices {
  readonly supports: Supports<ElasticRestraint>
  private readonly cells: readonly Patch[]
  private pattern?: Pattern
  private losses?: SparseMatrix

  constructor(
    private readonly body: SupportedSolids,
    protected readonly space: Space,
  ) {
    this.supports = new Supports(space, body.restraints)
    this.cells = cellPatches(space.domain)
  }

  stiffness(): SparseMatrix {
    return this.weightedStiffness(() => 1)
  }

  mass(kind: MassKind): SparseMatrix {
    if (kind === 'lumped') return diagonalMatrix(this.lumped())
    const assembler = this.assembler()
    const target = this.supports.turning(assembler)
    addVectorMass(this.space, target, this.cells, (patch) => this.solidOf(patch).density)
    return assembler.toMatrix()
  }

  diagonalMass(): Float64Array | undefined {
    return lumpingKeepsOrder(this.space) ? this.lumped() : undefined
  }

  damping(): SparseMatrix | undefined {
    const { absorbing } = this.body
    if (absorbing.length === 0) return undefined
    const builder = new TripletBuilder(this.space.size, 'symmetric')
    for (const patch of absorbing) addDashpots(this.space, this.supports.turning(builder), patch, this.solidOf(patch))
    return builder.toMatrix()
  }

  /** −iηK of each part. */
  harmonicTerms(): SparseMatrix | undefined {
    if (this.losses || !this.cells.some((patch) => this.solidOf(patch).lossFactor)) return this.losses
    const matrix = this.weightedStiffness(({ lossFactor }) => -lossFactor)
    return (this.losses = { ...matrix, re: new Float64Array(matrix.re.length), im: matrix.re })
  }

  prescribed(loading: Loading): Vector {
    return prescribedValues(this.supports, loading)
  }

  protected solidOf({ block }: Patch): Solid {
    return this.body.solids.get(block)!
  }

  private assembler(): Assembler {
    return new Assembler((this.pattern ??= this.space.pattern('symmetric')))
  }

  private weightedStiffness(factorOf: (solid: Solid) => number): SparseMatrix {
    const assembler = this.assembler()
    const target = this.supports.turning(assembler)
    for (const patch of this.cells) {
      const solid = this.solidOf(patch)
      if (factorOf(solid)) addStiffness(this.space, target, patch, solid, factorOf(solid))
    }
    return assembler.toMatrix()
  }

  protected lumped(): Float64Array {
    return lumpedMass(this.space, this.cells, (patch) => this.solidOf(patch).density)
  }
}
