/** w at whole steps and σ at half steps, with the multipliers λ that keep σ from crossing Γ and the box. */
import type { LoadSum } from '../../continuum/loads'
import { multiply, type Factorisation } from '../../linalg'
import type { LoadFactors } from '../../physics/discretisation'
import { addTransposed, type Constraints } from './constraints'
import type { Coefficients } from './coefficients'
import { indexOf, type Grid } from './grid'
import { Kernels } from './kernels'
import type { Layers } from './layers'
import { DISPLACEMENT } from './layout'
import { historyOf, type History } from './load-history'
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
  readonly layers?: Layers
  readonly coefficients: Coefficients
  readonly initialRate?: Float64Array
  readonly initialDisplacement?: Float64Array
}

/** One run. After `advanceTo(n)`, its arrays describe the instant n. */
export class Leapfrog {
  /** The displacements in its cells are half a step ahead. */
  readonly fields: Kernels
  /** Δt·λ; on Γ, λ is the jump of w. */
  readonly impulses: Float64Array
  /** The jump of ∫w dt on Γ. */
  readonly opening: Float64Array
  /** The share of the slopes that a step removes. */
  readonly damping: number
  private readonly factors?: Factorisation
  private readonly addSources: History
  private readonly addTargets: History
  private readonly addHolds: History
  private readonly crossing: Float64Array
  private readonly targets: Float64Array
  private readonly holds: Float64Array
  /** What the held sides have added to the flux, less what the layers have taken of it; and their rates there. */
  private readonly heldParts: Float64Array
  private readonly heldRates: Float64Array

  constructor(
    readonly system: GridSystem,
    loads: LoadFactors,
    readonly step: number,
  ) {
    const { grid, waves, options, materials, sides, constraints, layers } = system
    this.fields = new Kernels(grid, materials, system.coefficients)
    // ζ belongs to the stable step, so that a shorter one solves the same equations.
    this.damping = (options.damping * step) / materials.stableStep
    this.impulses = new Float64Array(constraints.give.length)
    this.crossing = new Float64Array(constraints.give.length)
    this.opening = new Float64Array(constraints.onBarriers)
    this.targets = new Float64Array(sides.tied.length)
    this.holds = new Float64Array(sides.held.length)
    this.heldParts = new Float64Array(sides.held.length)
    this.heldRates = Float64Array.from(sides.held, ({ vertex, axis }) => layers?.atVertices[axis][vertex] ?? 0)
    this.addSources = historyOf(system.sources, loads, step, step)
    this.addTargets = historyOf(sides.targets, loads, step)
    this.addHolds = historyOf(sides.holds, loads, step, waves.displaces ? 1 : step)
    if (waves.displaces) this.prestrain()
    this.startCells()
    this.fields.setStep(step, this.damping, options.element !== 'constant')
    this.factors = constraints.factorise(2 / step)
  }

  advanceTo(n: number): void {
    if (n === 0) return this.startFlux()
    this.open()
    this.addSources(2 * n - 1, 1, this.fields.cells)
    this.sweep(n)
    this.open()
  }

  /** ½ w·Mw w + ½ σ⁻·Mσ σ⁺, which only loads, sides, layers and ζ change. */
  energy(): number {
    const energies = this.fields.weigh()
    let sum = 0
    for (let site = 0; site < energies.length; site++) sum += energies[site]
    return sum
  }

  dispose(): void {
    this.factors?.dispose()
    this.fields.dispose()
  }

  private sweep(n: number): void {
    const { matrix, yields } = this.system.constraints
    if (yields || n === 0) multiply(matrix, this.fields.after, this.crossing)
    this.fields.sweep(n > 0)
    this.hold(n)
    this.constrain(n)
  }

  private startCells(): void {
    const { grid, materials, waves, initialRate, initialDisplacement } = this.system
    const { cells } = this.fields
    if (initialRate) cells.set(initialRate)
    if (!waves.displaces) return
    for (let cell = 0; cell < grid.length; cell++) {
      for (let component = 0; component < 2; component++) {
        const mean = indexOf(materials.cellWidth, cell, 3 * component)
        const ahead = (initialDisplacement?.[mean] ?? 0) + 0.5 * this.step * cells[mean]
        cells[indexOf(materials.cellWidth, cell, DISPLACEMENT + component)] = ahead
      }
    }
  }

  /** The first step is half as long: it is the mean of the start and a whole step. */
  private startFlux(): void {
    const starts = [this.fields.parts, this.heldParts].map((parts) => ({ parts, start: parts.slice() }))
    this.sweep(0)
    for (const { parts, start } of starts) start.forEach((value, i) => (parts[i] = (parts[i] + value) / 2))
    const { before, after } = this.fields
    for (let i = 0; i < after.length; i++) {
      const change = (after[i] - before[i]) / 2
      after[i] = before[i] + change
      before[i] -= change
    }
  }

  /** Half of the trapezoidal rule. */
  private open(): void {
    const { opening, impulses } = this
    for (let i = 0; i < opening.length; i++) opening[i] += 0.5 * impulses[i]
  }

  /** Adds ∮ z·n ∫w dt over the step on the held sides. It is part of a derivative, and a layer damps it as one. */
  private hold(n: number): void {
    const { step, holds, heldParts, heldRates } = this
    holds.fill(0)
    if (this.system.waves.displaces) {
      this.addHolds(2 * n + 1, n ? 1 : 2, holds)
      this.addHolds(n ? 2 * n - 1 : 0, n ? -1 : -2, holds)
    } else this.addHolds(2 * n, 1, holds)
    for (let k = 0; k < holds.length; k++) {
      const loss = heldRates[k] * step
      heldParts[k] += holds[k] = (holds[k] - loss * heldParts[k]) / (1 + loss / 2)
    }
    addTransposed(this.system.constraints.heldResponse, 1, holds, this.fields.after)
  }

  /** A strict row has C σ⁺ = target half a step ahead; a yielding one has C (σ⁺ + σ⁻)/2 = target − give·λ. */
  private constrain(n: number): void {
    const { impulses, targets, crossing } = this
    const { matrix, response, give, onBarriers } = this.system.constraints
    multiply(matrix, this.fields.after, impulses)
    for (let row = 0; row < give.length; row++) impulses[row] = -impulses[row] - (give[row] || !n ? crossing[row] : 0)
    this.addTargets(2 * n + 1, n ? 1 : 2, targets.fill(0))
    for (let k = 0; k < targets.length; k++) if (!give[onBarriers + k]) impulses[onBarriers + k] += targets[k]
    this.addTargets(2 * n, 2, targets.fill(0))
    for (let k = 0; k < targets.length; k++) if (give[onBarriers + k]) impulses[onBarriers + k] += targets[k]
    this.factors?.solveInPlace(impulses)
    addTransposed(response, 1, impulses, this.fields.after)
  }

  /** The stress of the initial displacement, with every side free that is not held. */
  private prestrain(): void {
    const { constraints, initialDisplacement: start } = this.system
    const { fields, impulses, holds } = this
    this.addHolds(0, 1, holds)
    if (!start && !holds.some(Boolean)) return
    if (start) {
      fields.cells.set(start)
      fields.strain()
      fields.cells.fill(0)
    }
    const { after } = fields
    this.heldParts.set(holds)
    addTransposed(constraints.heldResponse, 1, holds, after)
    multiply(constraints.matrix, after, impulses)
    const strict = constraints.factorise(0)
    strict?.solveInPlace(impulses)
    strict?.dispose()
    addTransposed(constraints.response, -1, impulses, after)
    this.opening.set(impulses.subarray(0, this.opening.length).map((impulse) => -impulse))
  }
}
