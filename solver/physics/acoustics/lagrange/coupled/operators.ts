/**
 * M p̈ + K p + Lᵀü = Q̇ in the fluid and M ü + K u − L p = f in the solid, whose unknowns follow those of the fluid.
 * A modal study takes these as they stand. The others take the rate of the solid's equation and solve for v = u̇, so
 * that L joins the damping as a skew matrix, which does no work: every time scheme is then as stable as without it.
 * A harmonic study also changes the sign of the solid's rows, which makes the system symmetric.
 */
import { LatestState } from '../../../../algorithms/latest-state'
import type { LinearState, Loading, Operators } from '../../../../algorithms/operators'
import { ComplexLoads } from '../../../../continuum/complex-loads'
import { nodalMotion, type SolidResponse } from '../../../../continuum/fields'
import { SolidMatrices } from '../../../../continuum/solid-matrices'
import type { Coefficient } from '../../../../fem/coefficient'
import { addLoad, densityOf } from '../../../../fem/forms'
import { Space } from '../../../../fem/space'
import { axpy, combine, multiply, type SparseMatrix, type Term, type Vector } from '../../../../linalg'
import type { LoadFactors, MassKind, MechanismError } from '../../../discretisation'
import type { AnalysisType } from '../../../physics'
import type { ElasticParts } from '../../solids'
import type { AcousticOperators } from '../operators'
import type { Stepping } from '../stepping'
import { interfaceMatrices } from './interface'

type SeparatedLoad = ReturnType<ComplexLoads['separated']>

export class CoupledOperators implements Operators {
  readonly size: number
  readonly held: Int32Array
  readonly coordinates: Float64Array
  readonly definite = false
  private readonly space: Space
  private readonly solid: SolidMatrices
  private readonly forces: ComplexLoads
  private readonly sign: number
  /** L and Lᵀ. */
  private readonly push: SparseMatrix
  private readonly sweep: SparseMatrix

  constructor(
    private readonly parts: ElasticParts,
    private readonly fluid: AcousticOperators,
    fluidSpace: Space,
    private readonly stepping: Stepping,
    private readonly study: AnalysisType,
  ) {
    const layout = { components: parts.domain.mesh.dimension, offset: fluid.size }
    const space = (this.space = new Space(parts.domain, fluidSpace.order, layout))
    this.size = space.size
    this.sign = study === 'harmonic' ? -1 : 1
    this.solid = new SolidMatrices(parts, space)
    this.held = Int32Array.from([...fluid.held, ...this.solid.supports.held])
    this.coordinates = space.coordinates()
    this.coordinates.set(fluid.coordinates)
    const toLocal = (vector: Float64Array): Float64Array => this.solid.supports.toLocal(vector)
    ;({ push: this.push, sweep: this.sweep } = interfaceMatrices(fluidSpace, space, parts.wet, toLocal))
    const loads = parts.tractions.flatMap(({ tx, ty, tz, patches, ...scaling }) =>
      [tx, ty, tz].slice(0, space.components).flatMap((value, axis) => {
        const add = (t: Coefficient, out: Float64Array): void => addLoad(space, out, patches, densityOf(t), axis)
        return value ? [{ scaling, value, add }] : []
      }),
    )
    this.forces = new ComplexLoads(this.size, loads, study !== 'transient', toLocal)
  }

  stiffness(): SparseMatrix {
    const coupling = this.study === 'modal' ? [{ matrix: this.push, re: -1 }] : []
    return this.join(this.fluid.stiffness(), this.solid.stiffness(), coupling)!
  }

  mass(kind: MassKind): SparseMatrix {
    const coupling = this.study === 'modal' ? [{ matrix: this.sweep, re: 1 }] : []
    return this.join(this.fluid.mass(kind), this.solid.mass(kind), coupling)!
  }

  diagonalMass(): Float64Array | undefined {
    const [fluid, solid] = [this.fluid.diagonalMass(), this.solid.diagonalMass()]
    if (fluid) solid?.set(fluid)
    return fluid && solid
  }

  damping(): SparseMatrix | undefined {
    // L lies below the diagonal, where a symmetric matrix keeps its entries.
    const symmetric = { matrix: { ...this.push, symmetry: 'symmetric' as const }, re: 1 }
    return this.join(this.fluid.damping(), this.solid.damping(), this.sign < 0 ? [symmetric] : this.skew())
  }

  harmonicTerms(omega: number): SparseMatrix | undefined {
    return this.join(this.fluid.harmonicTerms(omega), this.solid.harmonicTerms())
  }

  load(loading: Loading): Vector {
    const load = this.rateOf(loading, (when) => this.forces.vector(when), this.sign)
    const { re, im } = this.fluid.load(loading)
    load.re.set(re)
    if (im) load.im!.set(im)
    if (loading.time === 0) axpy(this.stepping.impulseRate(0), this.release(loading.loads), load.re)
    return load
  }

  separatedLoad(loads: LoadFactors): SeparatedLoad {
    const [flows, forces] = [this.fluid.separatedLoad(loads), this.forces.separated(loads)]
    if (!flows || !forces) return undefined
    return [
      ...flows.map(({ shape, factor }) => ({ shape: this.widened(shape), factor })),
      ...forces.map(({ shape, factor }) => ({ shape, factor: this.stepping.rateOf(factor) })),
      { shape: this.release(loads), factor: (time) => this.stepping.impulseRate(time) },
    ]
  }

  prescribed(loading: Loading): Vector {
    const pressures = this.fluid.prescribed(loading)
    const velocities = this.rateOf(loading, (when) => this.solid.prescribed(when))
    const joined = (part: 're' | 'im'): Float64Array => {
      const values = new Float64Array(this.held.length)
      values.set(pressures[part] ?? [])
      values.set(velocities[part]!, this.fluid.held.length)
      return values
    }
    return { re: joined('re'), im: velocities.im && joined('im') }
  }

  initial(): { values: Float64Array } {
    return { values: this.widened(this.fluid.initial().values) }
  }

  mechanism(motion: LinearState): MechanismError<LinearState> {
    return this.fluid.mechanism(motion)
  }

  response(): SolidResponse<LinearState> {
    const latest = new LatestState()
    let values: Vector
    const displacements = (state: LinearState): Vector =>
      latest.changesTo(state) ? (values = this.solid.supports.toGlobal(this.displacements(state))) : values
    return {
      complex: this.study === 'harmonic',
      solidOf: (block) => this.parts.solids.get(block)!,
      ...nodalMotion(this.space, displacements),
    }
  }

  private displacements(state: LinearState): Vector {
    if (this.study === 'modal') return state.values
    if (this.study === 'transient') return { re: this.stepping.impulse(state) }
    const { re, im } = state.values
    return { re: im!.map((v) => -v / state.omega!), im: re.map((v) => v / state.omega!) }
  }

  private skew(): Term[] {
    return [
      { matrix: this.sweep, re: 1 },
      { matrix: this.push, re: -1 },
    ]
  }

  /** In rates, the pressures and velocities that act on the other medium from the very start are an impulse at t = 0. */
  private release(loads: LoadFactors): Float64Array {
    const { values } = this.initial()
    this.prescribed({ loads, time: 0 }).re.forEach((value, i) => (values[this.held[i]] = value))
    return multiply(combine(this.skew()), values).map((force) => -force)
  }

  /** factor·d/dt of something that depends on the loading. */
  private rateOf(loading: Loading, valueAt: (loading: Loading) => Vector, factor = 1): Vector {
    if (loading.time === undefined) {
      const { re, im = new Float64Array(re.length) } = valueAt(loading)
      const rate = factor * loading.omega!
      return { re: im.map((value) => rate * value), im: re.map((value) => -rate * value) }
    }
    let sum: Float64Array | undefined
    for (const { weight, time } of this.stepping.rate(loading.time)) {
      const { re } = valueAt({ ...loading, time })
      axpy(factor * weight, re, (sum ??= new Float64Array(re.length)))
    }
    return { re: sum! }
  }

  private widened(ofFluid: Float64Array): Float64Array {
    const vector = new Float64Array(this.size)
    vector.set(ofFluid)
    return vector
  }

  private join(fluid?: SparseMatrix, solid?: SparseMatrix, coupling: readonly Term[] = []): SparseMatrix | undefined {
    const terms = [...coupling]
    if (solid) terms.push({ matrix: solid, re: this.sign })
    if (fluid) {
      const start = new Int32Array(this.size + 1).fill(fluid.start[fluid.rows])
      start.set(fluid.start)
      terms.push({ matrix: { ...fluid, rows: this.size, columns: this.size, start }, re: 1 })
    }
    return terms.length ? combine(terms) : undefined
  }
}
