/** The fields of a run at any position. */
import type { Loading } from '../../algorithms/operators'
import type { CellPoints } from '../../fem/cell-points'
import { Stencil } from './cell-data'
import type { Clearance } from './clearance'
import type { Grid } from './grid'
import { gridCell } from './grid-mesh'
import type { Leapfrog } from './leapfrog'
import { slotOf } from './materials'

export interface GridState extends Loading {
  readonly run: Leapfrog
}

export class GridReader {
  private readonly stencil: Stencil
  private readonly flux = new Float64Array(3)
  private x = 0
  private y = 0

  constructor(
    private readonly grid: Grid,
    private readonly clearance: Clearance,
  ) {
    this.stencil = new Stencil(grid)
  }

  /** The pressure, or a displacement, from the means of the cells: their slopes carry spurious modes. */
  value({ run }: GridState, points: CellPoints, q: number, component: number): number {
    this.moveTo(points, q)
    const { first, offsets, weights } = this.stencil.moveTo(this.x, this.y)
    const { displaces } = run.system.waves
    const values = displaces ? run.displacement : run.w
    const width = displaces ? 2 : 3
    let sum = 0
    for (let k = 0; k < 4; k++) sum += weights[k] * values[width * (first + offsets[k]) + component]
    return sum
  }

  /** The gradient of ∫w dt as `Medium.stiffness` takes it, from the bilinear flux. */
  gradient({ run }: GridState, points: CellPoints, q: number, out: Float64Array): void {
    const { grid, flux } = this
    const { width, ofCell } = run.system.materials
    const moved = this.moveTo(points, q)
    // A point of its own cell keeps that cell's material, also on an edge.
    const { points: reference } = points.reference
    const isOwn = !moved && Math.abs(reference[3 * q] - 0.5) < 0.9 && Math.abs(reference[3 * q + 1] - 0.5) < 0.9
    const cell = isOwn ? gridCell(grid, points.block, points.cell) : grid.cellAt(this.x, this.y)
    const xi = grid.scaled(0, this.x) + 1 - (cell % grid.stride)
    const eta = grid.scaled(1, this.y) + 1 - Math.floor(cell / grid.stride)
    const size = width - 2
    flux.fill(0)
    for (let corner = 0; corner < 4; corner++) {
      const a = corner & 1
      const b = corner >> 1
      const weight = ((a ? xi : 1 - xi) * (b ? eta : 1 - eta)) / 2
      for (let entry = 0; entry < size; entry++) {
        const at = width * grid.corner(cell, a, b) + slotOf(entry, a, b)
        flux[entry] += weight * (run.before[at] + run.after[at])
      }
    }
    const { compliance } = ofCell[cell]!
    out.fill(0)
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) out[i] += compliance[size * i + j] * flux[j]
  }

  /** Says whether the point may have had to move clear of Γ. */
  private moveTo({ positions }: CellPoints, q: number): boolean {
    this.x = positions[3 * q]
    this.y = positions[3 * q + 1]
    if (!this.clearance.isNear(this.x, this.y)) return false
    ;[this.x, this.y] = this.clearance.cleared([this.x, this.y, 0])
    return true
  }
}
