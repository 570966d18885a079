/** w at whole steps and σ at half steps, with the multipliers λ that keep σ from crossing Γ and the box. */
import type { LoadSum } from '../../continuum/loads'
import { axpy, multiply, type Factorisation } from '../../linalg'
import type { LoadFactors } from '../../physics/discretisation'
import { addTransposed, type Constraints } from './constraints'
import type { Grid } from './grid'
import { ELASTIC_SWEEPS, SCALAR_SWEEPS, primalEnergy, type PrimalSpans, type Sweeps } from './kernels'
import type { Materials } from './materials'
import type { GridOptions } from './options'
import type { Sides } from './sides'
import type { Waves } from './waves'

/** All that does not depend on the step. */
export interface GridSystem {
  readonly grid: Grid
  readonly waves: Waves
  readonly options: GridOptions
  readonly materials: Materials
  readonly sides: Sides
  readonly constraints: Constraints
  readonly sources: LoadSum
  readonly layerRates: Float64Array
  readonly initialRate: Float64Array
  readonly initialDisplacement?: Float64Array
}

/** Adds factor·load(time) to a vector. */
type History = (time: number, factor: number, out: Float64Array) => void

function historyOf(sum: LoadSum, loads: LoadFactors): History {
  const terms = sum.separated(loads)?.map(({ shape, factor }) => {
    const rows: number[] = []
    for (let i = 0; i < shape.length; i++) if (shape[i]) rows.push(i)
    return { rows: Int32Array.from(rows), shape, factorAt: factor }
  })
  if (!terms) return (time, factor, out) => axpy(factor, sum.vector({ loads, time }), out)
  return (time, factor, out) => {
    for (let term = 0; term < terms.length; term++) {
      const { rows, shape, factorAt } = terms[term]
      const size = factor * factorAt(time)
      for (let k = 0; size && k < rows.length; k++) out[rows[k]] += size * shape[rows[k]]
    }
  }
}

/** Scales the values of the cells or vertices in a layer by what half a step of its damping leaves. */
function fading(rates: Float64Array, width: number, step: number): (values: Float64Array) => void {
  const sites = Int32Array.from(rates.keys()).filter((site) => rates[site] > 0)
  const factors = Float64Array.from(sites, (site) => Math.exp((-rates[site] * step) / 2))
  return (values) => {
    for (let k = 0; k < sites.length; k++)
      for (let at = width * sites[k], end = at + width; at < end; at++) values[at] *= factors[k]
  }
}

/** One run. After `advanceFlux(n)`, its arrays describe the instant n. */
export class Leapfrog {
  readonly w: Float64Array
  /** σ half a step before the instant, and half a step after it. */
  before: Float64Array
  after: Float64Array
  /** The cell means of ∫w dt, one for each component, if the waves displace. */
  readonly displacement: Float64Array
  /** Δt·λ; on Γ, λ is the jump of w. */
  readonly impulses: Float64Array
  /** The jump of ∫w dt on Γ. */
  readonly opening: Float64Array
  private readonly sweeps: Sweeps
  private readonly spans: PrimalSpans
  private readonly factors?: Factorisation
  private readonly addSources: History
  private readonly addTargets: History
  private readonly addHolds: History
  private readonly fadeCells: (w: Float64Array) => void
  private readonly fadeVertices: (flux: Float64Array) => void
  private readonly crossing: Float64Array
  private readonly targets: Float64Array
  private readonly holds: Float64Array

  constructor(
    readonly system: GridSystem,
    loads: LoadFactors,
    readonly step: number,
  ) {
    const { grid, waves, options, materials, sides, constraints, layerRates: rates } = system
    const { components } = waves.medium
    this.sweeps = components === 1 ? SCALAR_SWEEPS : ELASTIC_SWEEPS
    // ζ belongs to the stable step, so that a shorter one solves the same equations.
    const half = (options.damping * step) / materials.stableStep / 2
    const slopeSpan = options.element === 'linear' ? step / (1 + half) : 0
    this.spans = { span: step, slopeSpan, keep: (1 - half) / (1 + half) }
    this.w = system.initialRate.slice()
    this.before = new Float64Array(materials.width * grid.length)
    this.after = new Float64Array(this.before.length)
    this.displacement = new Float64Array(waves.displaces ? components * grid.length : 0)
    this.impulses = new Float64Array(constraints.give.length)
    this.crossing = new Float64Array(constraints.give.length)
    this.opening = new Float64Array(constraints.onBarriers)
    this.targets = new Float64Array(sides.tied.length)
    this.holds = new Float64Array(sides.held.length)
    this.addSources = historyOf(system.sources, loads)
    this.addTargets = historyOf(sides.targets, loads)
    this.addHolds = historyOf(sides.holds, loads)
    const { stride } = grid
    const atVertices = rates.map(
      (rate, v) => (rate + rates[v + 1] + rates[v + stride] + rates[v + stride + 1]) / 4 || 0,
    )
    this.fadeCells = fading(rates, 3 * components, step)
    this.fadeVertices = fading(atVertices, materials.width, step)
    if (waves.displaces) this.prestrain()
    this.factors = constraints.factorise(2 / step)
  }

  /** The first step is half as long: it is the mean of the start and a whole step. */
  advanceFlux(n: number): void {
    const { grid, materials, constraints } = this.system
    const before = this.after
    const after = this.before
    this.before = before
    this.after = after
    multiply(constraints.matrix, before, this.crossing)
    this.fadeVertices(before)
    this.sweeps.flux(grid, materials, this.w, before, after, this.step)
    this.fadeVertices(after)
    this.hold(n)
    this.constrain(n)
    if (n > 0) return this.integrate(0.5)
    for (let i = 0; i < after.length; i++) {
      const change = (after[i] - before[i]) / 2
      after[i] = before[i] + change
      before[i] -= change
    }
  }

  advancePrimal(n: number): void {
    this.integrate(0.5)
    this.fadeCells(this.w)
    this.sweeps.primal(this.system.grid, this.system.materials, this.after, this.w, this.spans)
    this.addSources((n + 0.5) * this.step, this.step, this.w)
    this.fadeCells(this.w)
  }

  /** ½ w·Mw w + ½ σ⁻·Mσ σ⁺, which only loads, sides, layers and ζ change. */
  energy(): number {
    const { materials } = this.system
    return (primalEnergy(materials, this.w) + this.sweeps.work(materials, this.before, this.after)) / 2
  }

  dispose(): void {
    this.factors?.dispose()
  }

  /** Half of the trapezoidal rule. */
  private integrate(share: number): void {
    const { displacement, opening, impulses, w } = this
    for (let i = 0, span = share * this.step; i < displacement.length; i++) displacement[i] += span * w[3 * i]
    for (let i = 0; i < opening.length; i++) opening[i] += share * impulses[i]
  }

  /** Adds ∮ z·n ∫w dt over the step on the held sides. */
  private hold(n: number): void {
    const { step, holds } = this
    holds.fill(0)
    if (this.system.waves.displaces) {
      this.addHolds((n + 0.5) * step, n ? 1 : 2, holds)
      this.addHolds(n ? (n - 0.5) * step : 0, n ? -1 : -2, holds)
    } else this.addHolds(n * step, step, holds)
    addTransposed(this.system.constraints.heldResponse, 1, holds, this.after)
  }

  /** A strict row has C σ⁺ = target half a step ahead; a yielding one has C (σ⁺ + σ⁻)/2 = target − give·λ. */
  private constrain(n: number): void {
    const { impulses, targets, crossing, step } = this
    const { matrix, response, give, onBarriers } = this.system.constraints
    multiply(matrix, this.after, impulses)
    for (let row = 0; row < give.length; row++) impulses[row] = -impulses[row] - (give[row] || !n ? crossing[row] : 0)
    this.addTargets((n + 0.5) * step, n ? 1 : 2, targets.fill(0))
    for (let k = 0; k < targets.length; k++) if (!give[onBarriers + k]) impulses[onBarriers + k] += targets[k]
    this.addTargets(n * step, 2, targets.fill(0))
    for (let k = 0; k < targets.length; k++) if (give[onBarriers + k]) impulses[onBarriers + k] += targets[k]
    this.factors?.solveInPlace(impulses)
    addTransposed(response, 1, impulses, this.after)
  }

  /** The stress of the initial displacement, with every side free that is not held. */
  private prestrain(): void {
    const { grid, materials, constraints, initialDisplacement: start } = this.system
    const { after, impulses, holds } = this
    this.addHolds(0, 1, holds)
    if (!start && !holds.some(Boolean)) return
    if (start) {
      this.displacement.set(start.filter((_, i) => i % 3 === 0))
      this.sweeps.flux(grid, materials, start, this.before, after, 1)
    }
    addTransposed(constraints.heldResponse, 1, holds, after)
    multiply(constraints.matrix, after, impulses)
    const strict = constraints.factorise(0)
    strict?.solveInPlace(impulses)
    strict?.dispose()
    addTransposed(constraints.response, -1, impulses, after)
    this.opening.set(impulses.subarray(0, this.opening.length).map((impulse) => -impulse))
  }
}
