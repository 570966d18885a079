/** Z = K − ω²M is built anew at each frequency, and solved with its bubbles, so that no element's resonance matters. */
import { resonanceError } from '../../../algorithms/harmonic'
import type { Loading } from '../../../algorithms/operators'
import { caseFactor } from '../../../continuum/loads'
import { SolveError } from '../../../errors'
import {
  Assembler,
  SingularMatrixError,
  factorise,
  norm,
  type Analysis,
  type Factorisation,
  type Vector,
} from '../../../linalg'
import { multiply, scale } from '../../../maths/complex'
import type { WaveBasis } from '../../../maths/wave-basis'
import type { Complex } from '../../../model/values'
import type { LoadFactors, RayleighDamping } from '../../discretisation'
import type { Fluid } from '../fluid'
import { BandSolver } from './band'
import { FUNCTIONS, type DuctElement } from './element'
import { endsOf, type Ends } from './ends'
import { combination, type DuctState, type Network } from './network'

/** The relative error of a natural frequency squared is about this times the square of the error in the flux. */
const EIGENVALUE_ERROR = 0.1
const ROUND_OFF = 1e-12
/** A response that is this sensitive to the frequency is at a resonance, whatever the mesh. */
const RESONANT = 1e6
/** A network with so many branches side by side that its band is wider goes to the sparse solver. */
const WIDEST_BAND = 32

type ComplexVector = Required<Vector>

/** The factors on K and M in one fluid, and the frequency that gives its wavenumber. */
interface Weights {
  readonly stiffness: Complex
  readonly mass: Complex
  readonly tuning: number
}

/** An element at one frequency. `load` is that of the sources. */
interface Tuned {
  readonly element: DuctElement
  readonly basis: WaveBasis
  readonly weights: Weights
  readonly load?: ComplexVector
}

function weightsOf(fluid: Fluid, omega: number, damping: RayleighDamping = { mass: 0, stiffness: 0 }): Weights {
  const weight = fluid.weight(omega)
  const losses = multiply(fluid.dispersion(omega), [-omega * omega, 0])
  return {
    stiffness: scale([1, -omega * damping.stiffness], weight),
    mass: scale([losses[0], losses[1] - omega * damping.mass], weight),
    tuning: fluid.wavenumber(omega, 1)[0],
  }
}

const complexVector = (size: number): ComplexVector => ({ re: new Float64Array(size), im: new Float64Array(size) })

export class HarmonicDuct {
  private readonly ends: Ends
  private readonly assembler: Assembler
  private readonly band: BandSolver
  /** Each element's unknowns, with −1 for those that are held. */
  private readonly free: Int32Array[]
  private readonly block = complexVector(FUNCTIONS ** 2)
  private readonly shapes = [new Float64Array(FUNCTIONS), new Float64Array(FUNCTIONS)]
  private analysis?: Analysis

  constructor(private readonly network: Network) {
    const held = new Set(network.held)
    this.ends = endsOf(network)
    this.assembler = new Assembler(network.pattern())
    this.band = new BandSolver(this.assembler.pattern)
    this.free = network.elements.map(({ unknowns }) => unknowns.map((unknown) => (held.has(unknown) ? -1 : unknown)))
  }

  solve(omega: number, loads: LoadFactors, damping?: RayleighDamping): DuctState {
    if (omega === 0 && this.network.held.length === 0) throw unbounded(0)
    const loading = { loads, omega }
    const tuned = this.tune(loading, damping)
    const load = this.assemble(tuned, loading)
    const factors = this.factorise(omega)
    try {
      const values = factors.solve(load)
      // How much the response changes with ω²: an error in the natural frequencies is magnified by this.
      const sensitivity = norm(factors.solve(this.inertiaOf(tuned, values))) / (norm(values) || 1)
      const mismatch = this.fluxMismatch(tuned, values)
      const drift = sensitivity * (ROUND_OFF + EIGENVALUE_ERROR * mismatch ** 2)
      if (sensitivity > RESONANT && drift > 1) throw unbounded(omega)
      return { ...loading, values, bases: tuned.map(({ basis }) => basis), error: Math.max(mismatch, drift) }
    } finally {
      factors.dispose()
    }
  }

  private factorise(omega: number): Pick<Factorisation, 'solve' | 'dispose'> {
    const matrix = this.assembler.toMatrix()
    try {
      if (this.band.width <= WIDEST_BAND) return this.band.factorise(matrix)
      const factors = factorise(matrix, { analysis: this.analysis, warn: this.network.acoustics.problem.warn })
      this.analysis = factors.analysis
      return factors
    } catch (error) {
      throw error instanceof SingularMatrixError ? unbounded(omega) : error
    }
  }

  private tune({ omega, loads }: Loading & { omega: number }, damping?: RayleighDamping): Tuned[] {
    const known = new Map<Fluid, Weights>()
    return this.network.elements.map((element) => {
      const { fluid, sources } = element.cell
      const weights = known.get(fluid) ?? known.set(fluid, weightsOf(fluid, omega, damping)).get(fluid)!
      const basis = element.basis(weights.tuning)
      element.integrate(basis)
      if (sources.length === 0) return { element, basis, weights, load: undefined }
      const factors = sources.map(({ source }) => omega * fluid.weight(omega) * caseFactor(source, loads))
      const [re, im] = element.sourceFlow(basis, factors)
      return { element, basis, weights, load: { re: im, im: re.map((value) => -value) } }
    })
  }

  /** The element's matrix, valid until the next is asked for. */
  private blockOf({ element: { stiffness: K, mass: M }, weights: { stiffness, mass } }: Tuned): ComplexVector {
    const { re, im } = this.block
    for (let i = 0; i < re.length; i++) {
      re[i] = stiffness[0] * K[i] + mass[0] * M[i]
      im[i] = stiffness[1] * K[i] + mass[1] * M[i]
    }
    return this.block
  }

  /** Fills the assembler and returns the right-hand side. The row of a held node just states its pressure. */
  private assemble(tuned: readonly Tuned[], loading: Loading & { omega: number }): ComplexVector {
    const { assembler, ends } = this
    const { size, held } = this.network
    const [known, load] = [complexVector(size), complexVector(size)]
    for (const { node, value } of ends.pressures) {
      const [re, im] = value(loading.omega, loading)
      known.re[node] += re
      known.im[node] += im
    }
    assembler.reset()
    tuned.forEach((one, index) => {
      const { unknowns } = one.element
      const free = this.free[index]
      const Z = this.blockOf(one)
      const lossy = one.weights.mass[1] !== 0 || one.weights.stiffness[1] !== 0
      assembler.addBlock(free, Z.re, lossy ? Z.im : undefined)
      if (!one.load && free[0] >= 0 && free[1] >= 0) return
      unknowns.forEach((unknown, i) => {
        const [re, im] = rowTimes(Z, i, unknowns, known)
        load.re[unknown] += (one.load?.re[i] ?? 0) - re
        load.im[unknown] += (one.load?.im[i] ?? 0) - im
      })
    })
    for (const { node, value } of ends.outlets) {
      if (!held.includes(node)) assembler.add(node, node, ...value(loading.omega, loading))
    }
    for (const { node, value } of ends.inflows) {
      const [re, im] = value(loading.omega, loading)
      load.re[node] += re
      load.im[node] += im
    }
    for (const node of held) {
      assembler.add(node, node, 1)
      load.re[node] = known.re[node]
      load.im[node] = known.im[node]
    }
    return load
  }

  /** ω²Mp on the free unknowns. */
  private inertiaOf(tuned: readonly Tuned[], values: Vector): Vector {
    const { re, im } = complexVector(this.network.size)
    for (const { element, weights } of tuned) {
      const { unknowns, mass } = element
      for (let i = 0; i < FUNCTIONS; i++) {
        re[unknowns[i]] += weights.mass[0] * combination(mass, unknowns, values.re, i * FUNCTIONS)
        im[unknowns[i]] += weights.mass[0] * combination(mass, unknowns, values.im, i * FUNCTIONS)
      }
    }
    for (const node of this.network.held) re[node] = im[node] = 0
    return { re, im }
  }

  /**
   * At the ends of the elements, the largest gap between the flux that the gradient gives and the one that balances the
   * element, which is far more accurate. It is relative to the flux of the wave, and weighted as energy is.
   */
  private fluxMismatch(tuned: readonly Tuned[], values: Vector): number {
    const [shapes, slopes] = this.shapes
    let [gap, size] = [0, 0]
    for (const one of tuned) {
      const { element, basis, weights, load } = one
      const { unknowns, ends, transit } = element
      const Z = this.blockOf(one)
      for (let end = 0; end < 2; end++) {
        basis.evaluate(2 * end - 1, shapes, slopes)
        const { flux, conductance } = ends[end]
        const slope: Complex = [combination(slopes, unknowns, values.re), combination(slopes, unknowns, values.im)]
        const strong = multiply(slope, scale(weights.stiffness, (2 * end - 1) * flux))
        const weak = rowTimes(Z, end, unknowns, values)
        const missed =
          (weak[0] - strong[0] - (load?.re[end] ?? 0)) ** 2 + (weak[1] - strong[1] - (load?.im[end] ?? 0)) ** 2
        const pressure = values.re[unknowns[end]] ** 2 + (values.im?.[unknowns[end]] ?? 0) ** 2
        const wave = pressure * ((flux * weights.stiffness[0] * Math.max(1e-6, weights.tuning * transit)) / 2) ** 2
        gap = Math.max(gap, missed / conductance)
        size = Math.max(size, (strong[0] ** 2 + strong[1] ** 2 + wave) / conductance)
      }
    }
    return size && Math.sqrt(gap / size)
  }
}

function rowTimes(Z: ComplexVector, row: number, unknowns: Int32Array, { re, im }: Vector): Complex {
  const first = row * FUNCTIONS
  return [
    combination(Z.re, unknowns, re, first) - combination(Z.im, unknowns, im, first),
    combination(Z.re, unknowns, im, first) + combination(Z.im, unknowns, re, first),
  ]
}

function unbounded(omega: number): SolveError {
  if (omega > 0) return resonanceError(omega)
  const remedy = 'Start the frequencies above 0, or add a "pressure" condition.'
  return new SolveError({ key: ['studies'] }, 'At 0 Hz nothing fixes the level of the pressure.', remedy)
}
