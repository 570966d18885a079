/**
 * C u̇ + K u = F with C = ∫ c u v, K = ∫ ∇v·κ∇u + ∫ v a·∇u + ∮ h u v and F = ∫ f v + ∮ (flux + h·ambient) v.
 * With SUPG the equation inside each cell is tested by τ a·∇v as well.
 */
import { once } from '../../../algorithms/once'
import type { LinearState, Loading, Operators } from '../../../algorithms/operators'
import { coefficientOf, times } from '../../../fem/coefficient'
import { cellPatch, type Patch } from '../../../fem/domain'
import { addForm, addLoad, addSideMass, densityOf } from '../../../fem/forms'
import { LoadSum, scaledValue, type Load } from '../../../continuum/loads'
import { addPointLoad } from '../../../fem/point-source'
import { Prescribed, interpolateOn } from '../../../fem/prescribed'
import type { Space } from '../../../fem/space'
import { Assembler, diagonalOf, largestMagnitude, multiply, type SparseMatrix, type Vector } from '../../../linalg'
import type { CellBlock } from '../../../mesh/mesh'
import { cellCount } from '../../../mesh/topology'
import { MechanismError, type LoadFactors } from '../../discretisation'
import type { Placed, Transport } from '../resolve'
import { Advection } from './advection'

export class TransportOperators implements Operators {
  readonly size: number
  readonly held: Int32Array
  readonly coordinates: Float64Array
  readonly definite: boolean
  private readonly pattern = once(() => this.space.pattern(this.definite ? 'symmetric' : 'general'))
  private readonly fixed: Prescribed<Placed<'fixed'>>
  private readonly advections = new Map<CellBlock, Advection>()
  private readonly sources: Load[]
  private readonly loads: LoadSum
  private capacity?: SparseMatrix
  private trace = 0

  constructor(
    private readonly transport: Transport,
    private readonly space: Space,
    private readonly warn: (message: string) => void,
  ) {
    for (const [block, medium] of transport.media) {
      if (medium.velocity) this.advections.set(block, new Advection(space, medium, cellCount(block)))
    }
    this.size = space.size
    this.fixed = new Prescribed(space, transport.fixed)
    this.held = this.fixed.held
    this.coordinates = space.coordinates()
    this.definite = this.advections.size === 0
    this.sources = this.sourceLoads()
    this.loads = new LoadSum(space.size, [...this.sources, ...this.sideLoads()])
  }

  stiffness(): SparseMatrix {
    const { space, transport } = this
    const assembler = new Assembler(this.pattern())
    for (const [block, { conductivity, part }] of transport.media) {
      const patch = cellPatch(block, part.on)
      addForm(space, assembler, patch, { diffusion: conductivity })
      this.advections.get(block)?.addStiffness(assembler, patch)
    }
    for (const { patches, h } of transport.convections)
      addSideMass(space, assembler, patches, densityOf(coefficientOf(h)))
    const peclet = [...this.advections.values()].reduce(
      (most, { upwinded, peclets }) => (upwinded ? most : Math.max(most, largestMagnitude(peclets))),
      0,
    )
    if (peclet > 1) {
      this.warn(
        `The cell Péclet number reaches ${Number(peclet.toPrecision(3))}; above 1 a result without stabilisation may oscillate. ` +
          'Set "stabilisation" to "supg", or refine the mesh.',
      )
    }
    const stiffness = assembler.toMatrix()
    this.trace = total(diagonalOf(stiffness))
    return stiffness
  }

  damping(): SparseMatrix | undefined {
    const { media } = this.transport
    if ([...media.values()].some(({ capacity }) => capacity === 0)) return undefined
    const assembler = new Assembler(this.pattern())
    for (const [block, { capacity, part }] of media) {
      const patch = cellPatch(block, part.on)
      addForm(this.space, assembler, patch, { mass: capacity })
      this.advections.get(block)?.addCapacity(assembler, patch)
    }
    return (this.capacity = assembler.toMatrix())
  }

  load(loading: Loading): Vector {
    return { re: this.loads.vector(loading) }
  }

  separatedLoad(loads: LoadFactors): ReturnType<LoadSum['separated']> {
    return this.loads.separated(loads)
  }

  /** The cell Péclet numbers of the blocks with SUPG. They are filled in with the stiffness. */
  upwindedPeclets(): Map<CellBlock, Float64Array> {
    return new Map(
      [...this.advections].flatMap(([block, { upwinded, peclets }]) => (upwinded ? [[block, peclets]] : [])),
    )
  }

  /** All that the sources generate. */
  generated(loading: Loading): number {
    return total(this.loads.vector(loading, this.sources))
  }

  /** ∫ c u̇ */
  stored(rates: Float64Array): number {
    return this.capacity ? total(multiply(this.capacity, rates)) : 0
  }

  /** A flow so small beside the terms of K u that round-off may spoil it. */
  roundOff({ values }: LinearState): number {
    return 1e-9 * this.trace * largestMagnitude(values.re)
  }

  prescribed(loading: Loading): Vector {
    return { re: this.fixed.values((fixed) => scaledValue(fixed, fixed.value, loading)) }
  }

  initial(): { values: Float64Array } {
    const values = new Float64Array(this.size)
    for (const { patches, value } of this.transport.initial)
      interpolateOn(this.space, values, patches, coefficientOf(value))
    return { values }
  }

  mechanism(motion: LinearState): MechanismError<LinearState> {
    return new MechanismError(
      { key: ['physics', 'conditions'] },
      'The conditions fix the level of u too weakly for a steady state to be found.',
      'Fix a value where the flow enters, or raise the film coefficient.',
      motion,
    )
  }

  private sourceLoads(): Load[] {
    const { space, transport } = this
    const upwind = (patch: Patch): Advection | undefined => this.advections.get(patch.block)
    return [
      ...transport.sources.map((source): Load => ({
        ...source,
        add(value, load) {
          addLoad(space, load, source.patches, densityOf(value))
          for (const patch of source.patches) upwind(patch)?.addSource(load, patch, value)
        },
      })),
      ...transport.pointSources.map((source): Load => ({
        ...source,
        atPoints: true,
        add: (value, load) => addPointLoad(space, load, source.points, value),
      })),
    ]
  }

  private sideLoads(): Load[] {
    const { space, transport } = this
    return [
      ...transport.fluxes.map((flux): Load => ({
        ...flux,
        add: (value, load) => addLoad(space, load, flux.patches, densityOf(value)),
      })),
      ...transport.convections.map((convection): Load => ({
        ...convection,
        value: convection.ambient,
        add: (ambient, load) =>
          addLoad(space, load, convection.patches, densityOf(times(coefficientOf(convection.h), ambient))),
      })),
    ]
  }
}

function total(values: Float64Array): number {
  let sum = 0
  for (let i = 0; i < values.length; i++) sum += values[i]
  return sum
}
