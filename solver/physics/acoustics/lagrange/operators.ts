/** M p̈ + C ṗ + K p = Q̇, with M = ∫ p v/ρc², K = ∫ ∇p·∇v/ρ, C = ∮ p v/Z, and Q the volume flow into the fluid. */
import { once } from '../../../algorithms/once'
import type { LinearState, Loading, Operators } from '../../../algorithms/operators'
import { coefficientOf, over, times, type Coefficient } from '../../../fem/coefficient'
import { cellPatch, type Patch } from '../../../fem/domain'
import { addSideMass, assembleForm, isotropic, type Density } from '../../../fem/forms'
import { scalarLayer } from '../../../continuum/absorbing-layer'
import { scaledValue } from '../../../continuum/loads'
import { lumpedMass, lumpingKeepsOrder } from '../../../fem/lumping'
import { Prescribed, interpolateOn } from '../../../fem/prescribed'
import type { Space } from '../../../fem/space'
import {
  TripletBuilder,
  axpy,
  combine,
  diagonalMatrix,
  norm,
  type Pattern,
  type SparseMatrix,
  type Vector,
} from '../../../linalg'
import { add, scale } from '../../../maths/complex'
import type { Check } from '../../../results/result'
import { MechanismError, type LoadFactors, type MassKind } from '../../discretisation'
import type { Fluid } from '../fluid'
import { admittanceAt, type Acoustics, type Placed } from '../resolve'
import { Flows } from './flows'
import { HarmonicSides } from './harmonic-sides'
import type { Stepping } from './stepping'

export class AcousticOperators implements Operators {
  readonly size: number
  readonly held: Int32Array
  readonly coordinates: Float64Array
  readonly definite = true
  readonly heldIsSteady: boolean
  /** In a harmonic study. Its unknowns follow those of the space. */
  readonly harmonic?: HarmonicSides
  private readonly pattern: Pattern
  private readonly cells: Patch[]
  private readonly pressures: Prescribed<Placed<'pressure'>>
  private readonly flows: Flows
  private lastLoadSize = 0
  private readonly dispersive = once(() => this.dispersiveFluids())
  private readonly layer = once(() => this.layerTerms())

  constructor(
    private readonly acoustics: Acoustics,
    private readonly space: Space,
    private readonly stepping: Stepping,
  ) {
    if (acoustics.problem.analysis.type === 'harmonic') this.harmonic = new HarmonicSides(acoustics, space)
    const beyond = this.harmonic?.beyond
    this.size = beyond?.size ?? space.size
    this.pressures = new Prescribed(space, acoustics.pressures)
    this.held = Int32Array.from([...this.pressures.held, ...(beyond?.held ?? [])])
    this.heldIsSteady = acoustics.pressures.every(({ history, value }) => !history && !value.re.uses.time)
    this.coordinates = space.coordinates(new Float64Array(3 * this.size))
    beyond?.placeUnknowns(this.coordinates)
    this.pattern = space.pattern('symmetric', this.size)
    this.cells = acoustics.domain.blocks.map((block) => cellPatch(block, acoustics.parts.get(block)!.on))
    this.flows = new Flows(acoustics, space, this.size)
  }

  stiffness(): SparseMatrix {
    const matrix = this.stiffnessOf(this.cells)
    const layer = this.layer()
    return layer
      ? combine([
          { matrix, re: 1 },
          { matrix: layer.stiffness, re: 1 },
        ])
      : matrix
  }

  mass(kind: MassKind): SparseMatrix {
    if (kind === 'consistent') return this.massOf(this.cells)
    if (!lumpingKeepsOrder(this.space)) {
      this.acoustics.problem.warn('A lumped mass on these cells is much less accurate than the consistent one.')
    }
    return diagonalMatrix(this.lumped(this.cells))
  }

  diagonalMass(): Float64Array | undefined {
    return lumpingKeepsOrder(this.space) ? this.lumped(this.cells) : undefined
  }

  /** In a harmonic study the sides are in `harmonicTerms` instead. */
  damping(): SparseMatrix | undefined {
    const { impedances, absorbing, open, ports, fluids } = this.acoustics
    const outlets = [...absorbing, ...open, ...ports.flatMap(({ patches }) => patches)]
    const layer = this.layer()?.damping
    if (this.harmonic || outlets.length + impedances.length === 0) return layer
    const builder = new TripletBuilder(this.size, 'symmetric')
    addSideMass(this.space, builder, outlets, (points, q) => {
      const fluid = fluids.get(points.block)!
      return fluid.at(points, q, 0).mobility / points.inCell(fluid.speed, q)
    })
    for (const impedance of impedances) {
      addSideMass(
        this.space,
        builder,
        impedance.patches,
        (points, q) => fluids.get(points.block)!.weight(0) * admittanceAt(impedance, points, q)[0],
      )
    }
    const sides = builder.toMatrix()
    return layer
      ? combine([
          { matrix: sides, re: 1 },
          { matrix: layer, re: 1 },
        ])
      : sides
  }

  harmonicTerms(omega: number): SparseMatrix | undefined {
    const terms = this.harmonic!.terms(omega)
    for (const { fluid, stiffness, mass } of this.dispersive()) {
      const weight = fluid.weight(omega) / fluid.weight(0)
      const [re, im] = scale(add(scale(fluid.dispersion(omega), weight), [-1, 0]), -omega * omega)
      terms.push({ matrix: mass, re, im })
      if (stiffness) terms.push({ matrix: stiffness, re: weight - 1 })
    }
    return terms.length ? combine(terms) : undefined
  }

  load(loading: Loading): Vector {
    const re = new Float64Array(this.size)
    if (loading.time !== undefined) {
      for (const { weight, time } of this.stepping.rate(loading.time))
        axpy(weight, this.flows.at({ ...loading, time }).re, re)
      return { re }
    }
    const load = { re, im: new Float64Array(this.size) }
    const flow = this.flows.at(loading)
    axpy(-loading.omega!, flow.re, load.im)
    if (flow.im) axpy(loading.omega!, flow.im, load.re)
    this.harmonic!.addEntering(loading, load)
    this.lastLoadSize = norm(load)
    return load.im.some(Boolean) ? load : { re }
  }

  /** Of the harmonic state that was solved last: the volume flow left over at the free nodes, against what drives it. */
  check(state: LinearState): Check {
    const { re, im } = state.residual()
    const squares = re.map((value, i) => value ** 2 + (im?.[i] ?? 0) ** 2)
    let reactions = 0
    for (const i of this.held) {
      reactions += squares[i]
      squares[i] = 0
    }
    const drive = this.lastLoadSize + Math.sqrt(reactions)
    const value = drive && Math.sqrt(squares.reduce((sum, square) => sum + square, 0)) / drive
    return { label: 'Imbalance of the volume flows, relative', value, limit: state.omega ? 1e-4 : undefined }
  }

  separatedLoad(loads: LoadFactors): { shape: Float64Array; factor: (time: number) => number }[] | undefined {
    return this.flows.separated(loads)?.map(({ shape, factor }) => ({
      shape,
      factor: this.stepping.rateOf(factor),
    }))
  }

  prescribed(loading: Loading): Vector {
    const part = (key: 're' | 'im'): Float64Array => {
      const values = new Float64Array(this.held.length)
      values.set(this.pressures.values((pressure) => scaledValue(pressure, pressure.value[key], loading)))
      return values
    }
    return this.harmonic && this.acoustics.pressures.some(({ value }) => value.im)
      ? { re: part('re'), im: part('im') }
      : { re: part('re') }
  }

  initial(): { values: Float64Array } {
    const values = new Float64Array(this.size)
    for (const { patches, value } of this.acoustics.initial)
      interpolateOn(this.space, values, patches, coefficientOf(value))
    return { values }
  }

  mechanism(motion: LinearState): MechanismError<LinearState> {
    const cause = 'At 0 Hz nothing fixes the level of the pressure.'
    return new MechanismError(
      { key: ['studies'] },
      cause,
      'Start the frequencies above 0, or add a "pressure" condition.',
      motion,
    )
  }

  private compressibility({ block }: Patch): Coefficient {
    const fluid = this.acoustics.fluids.get(block)!
    return over(fluid.weight(0), times(fluid.density, times(fluid.speed, fluid.speed)))
  }

  private stiffnessOf(cells: readonly Patch[]): SparseMatrix {
    return assembleForm(this.space, this.pattern, cells, ({ block }) => {
      const fluid = this.acoustics.fluids.get(block)!
      return { diffusion: isotropic(over(fluid.weight(0), fluid.density)) }
    })
  }

  private massOf(cells: readonly Patch[]): SparseMatrix {
    return assembleForm(this.space, this.pattern, cells, (patch) => ({ mass: this.compressibility(patch) }))
  }

  private lumped(cells: readonly Patch[]): Float64Array {
    return lumpedMass(this.space, cells, (patch) => this.compressibility(patch), new Float64Array(this.size))
  }

  /** The fluids whose share of K and M changes with the frequency, each with that share. */
  private dispersiveFluids(): { fluid: Fluid; mass: SparseMatrix; stiffness?: SparseMatrix }[] {
    const { fluids } = this.acoustics
    return [...new Set(fluids.values())].flatMap((fluid, index) => {
      if (!fluid.depth && !fluid.lossFactor) return []
      const cells = this.cells.filter(({ block }) => fluids.get(block) === fluid)
      return [
        { fluid, mass: this.massOf(cells), stiffness: fluid.depth && index > 0 ? this.stiffnessOf(cells) : undefined },
      ]
    })
  }

  private layerTerms(): ReturnType<typeof scalarLayer> | undefined {
    const { layers, fluids } = this.acoustics
    if (layers.length === 0) return undefined
    const speedAt: Density = (points, q) => points.inCell(fluids.get(points.block)!.speed, q)
    const stiffnessAt: Density = (points, q) => {
      const fluid = fluids.get(points.block)!
      return fluid.weight(0) / points.inCell(fluid.density, q)
    }
    return scalarLayer(this.space, layers, { speedAt, stiffnessAt }, this.coordinates, this.lumped(this.cells))
  }
}
