import type { Loading, Operators } from '../../../algorithms/operators'
import { once } from '../../../algorithms/once'
import { sumOf } from '../../../algorithms/stepping'
import { layerDiagonals } from '../../../continuum/absorbing-layer'
import { ComplexLoads, type ComplexLoad } from '../../../continuum/complex-loads'
import { addThermalLoad } from '../../../continuum/forms'
import { hingeError } from '../../../continuum/loose-body'
import type { Solid } from '../../../continuum/solid'
import { SolidMatrices } from '../../../continuum/solid-matrices'
import { coefficientOf, times, type Coefficient } from '../../../fem/coefficient'
import { addLoad, densityOf, type Density } from '../../../fem/forms'
import { addPointLoad } from '../../../fem/point-source'
import { interpolateOn } from '../../../fem/prescribed'
import type { Space } from '../../../fem/space'
import type { SparseMatrix, Vector } from '../../../linalg'
import { constantValue } from '../../../model/values'
import type { LoadFactors } from '../../discretisation'
import type { Force } from '../forces'
import type { Elasticity } from '../resolve'

/** ∫ ρ v·ü + ∫ ε(v)·C·(ε(u) − α ΔT) + dashpots = ∫ v·b + ∫ v·t, in the local unknowns of the supports. */
export class ElasticOperators extends SolidMatrices implements Operators {
  readonly size: number
  readonly held: Int32Array
  readonly coordinates: Float64Array
  readonly definite = true
  readonly mechanism = hingeError
  /** Whether the prescribed values are the same at all times. */
  readonly heldIsSteady: boolean
  private readonly layer = once(() => this.layerTerms())
  private readonly loads: ComplexLoads

  constructor(
    private readonly elasticity: Elasticity,
    space: Space,
    harmonic: boolean,
  ) {
    super(elasticity, space)
    this.size = space.size
    this.coordinates = space.coordinates()
    this.held = this.supports.held
    this.heldIsSteady = elasticity.restraints.every(({ scaling, value }) => !scaling?.history && !value?.re.uses.time)
    const loads = [...elasticity.forces.map((force) => this.forceLoad(force)), ...this.thermalLoads(harmonic)]
    this.loads = new ComplexLoads(this.size, loads, harmonic, (vector) => this.supports.toLocal(vector))
  }

  override stiffness(): SparseMatrix {
    return this.withLayer(super.stiffness(), 'stiffness')!
  }

  override damping(): SparseMatrix | undefined {
    return this.withLayer(super.damping(), 'damping')
  }

  load(loading: Loading): Vector {
    return this.loads.vector(loading)
  }

  separatedLoad(loads: LoadFactors): ReturnType<ComplexLoads['separated']> {
    return this.loads.separated(loads)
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

  private withLayer(matrix: SparseMatrix | undefined, term: 'stiffness' | 'damping'): SparseMatrix | undefined {
    const layer = this.layer()
    return layer
      ? sumOf([
          [matrix, 1],
          [layer[term], 1],
        ])
      : matrix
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

  private forceLoad({ scaling, value, component, patches, points, weight }: Force): ComplexLoad {
    const add = (strength: Coefficient, load: Float64Array): void => {
      addLoad(this.space, load, patches, densityOf(strength, weight), component)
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
