/**
 * Without bubbles, two slopes of w in a cell are driven by the ξη term of σxy alone, so a solid is at rest only if
 * σxy = f(x) + g(y). Under any other lasting stress they keep moving, held back only by their inertia and by ζ: it creeps.
 */
import type { Check } from '../../results/result'
import type { Stretch } from './barriers'
import { indexOf, type Grid } from './grid'
import type { Leapfrog } from './leapfrog'

const SAMPLES = 200
/** The slopes of w_x along x and of w_y along y. */
const CREEPING = [1, 5]
/** How far a defect's window reaches beyond it, as a share of its size. */
const SURROUNDINGS = 0.25
/** The displacements are too large by about the share that creep has taken, or half of it. */
const LIMIT = 0.03

interface Window {
  /** The first and last column, and likewise of the rows. */
  readonly lines: readonly (readonly number[])[]
  lost: number
  /** The largest so far of what the slopes hold or have lost, and of the whole energy. */
  taken: number
  peak: number
}

function linesRound(grid: Grid, stretches: readonly Stretch[]): number[][] {
  const ends = stretches.flatMap(({ from, to }) => [from, to])
  const spans = [0, 1].map((axis) => [
    ends.reduce((least, end) => Math.min(least, end[axis]), Infinity),
    ends.reduce((most, end) => Math.max(most, end[axis]), -Infinity),
  ])
  const reach = SURROUNDINGS * Math.max(...spans.map(([low, high]) => high - low))
  return spans.map(([low, high], axis) => [grid.line(axis, low - reach), grid.line(axis, high + reach)])
}

/** Follows the energy of those slopes in the whole box, and round each defect, which may be small beside the box. */
export class CreepGauge {
  private readonly windows: Window[]
  private readonly interval: number

  constructor(
    private readonly run: Leapfrog,
    chains: readonly (readonly Stretch[])[],
    steps: number,
  ) {
    const { grid } = run.system
    const all = [grid.counts.map((count) => [0, count - 1]), ...chains.map((chain) => linesRound(grid, chain))]
    this.windows = all.map((lines) => ({ lines, lost: 0, taken: 0, peak: 0 }))
    this.interval = Math.ceil(steps / SAMPLES)
  }

  observe(n: number): void {
    if (n % this.interval) return
    const { fields, system, damping } = this.run
    const { cellWidth, lightness } = system.materials
    const energies = fields.weigh()
    for (const window of this.windows) {
      const [columns, rows] = window.lines
      let held = 0
      let whole = 0
      for (let j = rows[0]; j <= rows[1]; j++) {
        for (let i = columns[0]; i <= columns[1]; i++) {
          const cell = system.grid.cell(i, j)
          whole += energies[cell]
          for (const slot of CREEPING)
            held += fields.cells[indexOf(cellWidth, cell, slot)] ** 2 / (24 * lightness[cell])
        }
      }
      if (n) window.lost += 2 * damping * this.interval * held
      window.taken = Math.max(window.taken, window.lost + held)
      window.peak = Math.max(window.peak, whole)
    }
  }

  check(): Check {
    // A window that the waves have hardly reached holds only their numerical forerunners.
    const floor = 1e-9 * this.windows[0].peak
    return {
      label: 'Share of the energy that creep has taken',
      value: this.windows.reduce((most, { taken, peak }) => Math.max(most, taken && taken / Math.max(peak, floor)), 0),
      limit: LIMIT,
      remedy:
        'With the "linear" element a solid creeps under a slow or lasting load, and its displacements come out too large. Use the "enriched" one.',
    }
  }
}
