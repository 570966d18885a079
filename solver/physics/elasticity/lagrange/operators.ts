import type { Loading, Operators } from '../../../algorithms/operators'
import { once } from '../../../algorithms/once'
import { sumOf } from '../../../algorithms/stepping'
import { layerDiagonals } from '../../../continuum/absorbing-layer'
import { ComplexLoads, type ComplexLoad } from '../../../continuum/complex-loads'
import { addDashpots, addStiffness, addThermalLoad, addVectorMass } from '../../../continuum/forms'
import { hingeError } from '../../../continuum/loose-body'
import { prescribedValues } from '../../../continuum/prescribed'
import type { Solid } from '../../../continuum/solid'
import { Supports } from '../../../continuum/supports'
import { coefficientOf, times, type Coefficient } from '../../../fem/coefficient'
import { cellPatches, type Patch } from '../../../fem/domain'
import { addLoad, densityOf, type Density } from '../../../fem/forms'
import { lumpedMass, lumpingKeepsOrder } from '../../../fem/lumping'
import { addPointLoad } from '../../../fem/point-source'
import { interpolateOn } from '../../../fem/prescribed'
import type { Space } from '../../../fem/space'
import {
  Assembler,
  TripletBuilder,
  diagonalMatrix,
  type Pattern,
  type SparseMatrix,
  type Vector,
} from '../../../linalg'
import { constantValue } from '../../../model/values'
import type { LoadFactors, MassKind } from '../../discretisation'
import type { Force } from '../forces'
import type { ElasticRestraint, Elasticity } from '../resolve'

/** ∫ ρ v·ü + ∫ ε(v)·C·(ε(u) − α ΔT) + dashpots = ∫ v·b + ∫ v·t, in the local unknowns of the supports. */
export class ElasticOperators implements Operators {
  readonly size: number
  readonly held: Int32Array
  readonly coordinates: Float64Array
  readonly definite = true
  readonly mechanism = hingeError
  readonly supports: Supports<ElasticRestraint>
  /** Whether the prescribed values are the same at all times. */
  readonly heldIsSteady: boolean
  private readonly layer = once(() => this.layerTerms())
  private readonly cells: readonly Patch[]
  private readonly loads: ComplexLoads
  private pattern?: Pattern
  private losses?: SparseMatrix

  constructor(
    private readonly elasticity: Elasticity,
    private readonly space: Space,
    harmonic: boolean,
  ) {
    this.size = space.size
    this.coordinates = space.coordinates()
    this.supports = new Supports(space, elasticity.restraints)
    this.held = this.supports.held
    this.heldIsSteady = elasticity.restraints.every(({ scaling, value }) => !scaling?.history && !value?.re.uses.time)
    this.cells = cellPatches(space.domain)
    const loads = [...elasticity.forces.map((force) => this.forceLoad(force)), ...this.thermalLoads(harmonic)]
    this.loads = new ComplexLoads(this.size, loads, harmonic, (vector) => this.supports.toLocal(vector))
  }

  stiffness(): SparseMatrix {
    const [elastic, layer] = [this.weightedStiffness(() => 1), this.layer()]
    return layer
      ? sumOf([
          [elastic, 1],
          [layer.stiffness, 1],
        ])!
      : elastic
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
    const { absorbing } = this.elasticity
    if (absorbing.length === 0) return this.layer()?.damping
    const builder = new TripletBuilder(this.size, 'symmetric')
    for (const patch of absorbing) addDashpots(this.space, this.supports.turning(builder), patch, this.solidOf(patch))
    return sumOf([
      [builder.toMatrix(), 1],
      [this.layer()?.damping, 1],
    ])
  }

  /** −iηK of each part. */
  harmonicTerms(): SparseMatrix | undefined {
    if (this.losses || !this.cells.some((patch) => this.solidOf(patch).lossFactor)) return this.losses
    const matrix = this.weightedStiffness(({ lossFactor }) => -lossFactor)
    return (this.losses = { ...matrix, re: new Float64Array(matrix.re.length), im: matrix.re })
  }

  load(loading: Loading): Vector {
    return this.loads.vector(loading)
  }

  separatedLoad(loads: LoadFactors): ReturnType<ComplexLoads['separated']> {
    return this.loads.separated(loads)
  }

  prescribed(loading: Loading): Vector {
    return prescribedValues(this.supports, loading)
  }

  initial(): { values: Float64Array; velocity: Float64Array } {
    const field = (prefix: 'u' | 'v'): Float64Array => {
      const values = new Float64Array(this.size)
      for (const { condition, patches } of this.elasticity.initial) {
        ;(['x', 'y', 'z'] as const).slice(0, this.space.components).forEach((axis, component) => {
          const value = condition[`${prefix}${axis}`]
          if (value) interpolateOn(this.space, values, patches, coefficientOf(value), component)
        })
      }
      return this.supports.toLocal(values)
    }
    return { values: field('u'), velocity: field('v') }
  }

  private solidOf({ block }: Patch): Solid {
    return this.elasticity.solids.get(block)!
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

  /** Graded for the fastest wave. */
  private layerTerms(): ReturnType<typeof layerDiagonals> | undefined {
    const { layers, solids } = this.elasticity
    if (layers.length === 0) return undefined
    const speedAt: Density = (points, q) => {
      const solid = solids.get(points.block)!
      const C = solid.stiffnessIn(points, q)
      const density = points.inCell(solid.density, q)
      return density && Math.sqrt(Math.max(C[0], C[7], C[14]) / density)
    }
    return layerDiagonals(this.space, layers, speedAt, this.coordinates, this.lumped())
  }

  private lumped(): Float64Array {
    return lumpedMass(this.space, this.cells, (patch) => this.solidOf(patch).density)
  }

  private forceLoad({ scaling, value, component, patches, points, weight }: Force): ComplexLoad {
    const add = (strength: Coefficient, load: Float64Array): void => {
      addLoad(
        this.space,
        load,
        patches,
        weight ? (at, q) => weight(at, q) * at.value(strength, q) : densityOf(strength),
        component,
      )
      for (const point of points)
        addPointLoad(this.space, load, [point], times(strength, weight?.(point, 0) ?? 1), component)
    }
    return { scaling, value, add }
  }

  /** With losses the thermal stress is C(1 − iη)·α·ΔT, so it has an imaginary part. */
  private thermalLoads(harmonic: boolean): ComplexLoad[] {
    return this.elasticity.temperatures.flatMap(({ condition, patches }) => {
      const adding =
        (factorOf: (solid: Solid) => number): ComplexLoad['add'] =>
        (warming, load) => {
          for (const patch of patches) {
            const solid = this.solidOf(patch)
            addThermalLoad(this.space, load, patch, solid, times(warming, factorOf(solid)))
          }
        }
      const real = { scaling: condition, value: { re: condition.value }, add: adding(() => 1) }
      const value = { re: constantValue(0), im: condition.value }
      return harmonic ? [real, { scaling: condition, value, add: adding(({ lossFactor }) => -lossFactor) }] : [real]
    })
  }
}
