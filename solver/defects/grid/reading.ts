/** The fields of a run at any position. */
import type { Loading } from '../../algorithms/operators'
import type { CellPoints } from '../../fem/cell-points'
import { Stencil } from './cell-data'
import type { Clearance } from './clearance'
import type { CreepGauge } from './creep'
import { indexOf, type Grid } from './grid'
import { gridCell } from './grid-mesh'
import { DISPLACEMENT } from './layout'
import type { Leapfrog } from './leapfrog'
import { slotOf } from './materials'

export interface GridState extends Loading {
  readonly run: Leapfrog
  readonly creep?: CreepGauge
}

export class GridReader {
  private readonly stencil: Stencil
  private readonly flux = new Float64Array(3)
  private readonly position = new Float64Array(2)
  /** For points beside Γ: where each was when it was last read, and where it was read instead. */
  private readonly moves = new WeakMap<CellPoints, Float64Array>()

  constructor(
    private readonly grid: Grid,
    private readonly clearance: Clearance,
  ) {
    this.stencil = new Stencil(grid)
  }

  /**
   * Writes each component of the pressure or displacement, at `stride`·q of `out`. It comes from the means of the cells,
   * since their slopes carry spurious modes.
   */
  values({ run }: GridState, points: CellPoints, out: Float64Array, stride: number): void {
    const { cells } = run.fields
    const { cellWidth, solid } = run.system.materials
    for (let q = 0; q < points.count; q++) {
      this.moveTo(points, q)
      const { first, offsets, weights } = this.stencil.moveTo(this.position)
      for (let component = 0; component < (solid ? 2 : 1); component++) {
        let sum = 0
        for (let k = 0; k < 4; k++) {
          const cell = first + offsets[k]
          const w = cells[indexOf(cellWidth, cell, 3 * component)]
          sum +=
            weights[k] * (solid ? cells[indexOf(cellWidth, cell, DISPLACEMENT + component)] - 0.5 * run.step * w : w)
        }
        out[stride * q + component] = sum
      }
    }
  }

  /** The gradient of ∫w dt as `Medium.stiffness` takes it, from the bilinear flux. */
  gradient({ run }: GridState, points: CellPoints, q: number, out: Float64Array): void {
    const { grid, flux, position } = this
    const { width, fluxWidth, ofCell } = run.system.materials
    const { before, after } = run.fields
    const moved = this.moveTo(points, q)
    // A point of its own cell keeps that cell's material, also on an edge.
    const { points: reference } = points.reference
    const isOwn = !moved && Math.abs(reference[3 * q] - 0.5) < 0.9 && Math.abs(reference[3 * q + 1] - 0.5) < 0.9
    const cell = isOwn ? gridCell(grid, points.block, points.cell) : grid.cellAt(position[0], position[1])
    const xi = grid.scaled(0, position[0]) + 1 - (cell % grid.stride)
    const eta = grid.scaled(1, position[1]) + 1 - Math.floor(cell / grid.stride)
    const size = width - 2
    flux.fill(0)
    for (let corner = 0; corner < 4; corner++) {
      const a = corner & 1
      const b = corner >> 1
      const weight = ((a ? xi : 1 - xi) * (b ? eta : 1 - eta)) / 2
      for (let entry = 0; entry < size; entry++) {
        const at = indexOf(fluxWidth, grid.corner(cell, a, b), slotOf(entry, a, b))
        flux[entry] += weight * (before[at] + after[at])
      }
    }
    const { compliance } = ofCell[cell]!
    out.fill(0)
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) out[i] += compliance[size * i + j] * flux[j]
  }

  /** Says whether the point may have had to move clear of Γ. */
  private moveTo(points: CellPoints, q: number): boolean {
    const { position, moves } = this
    for (let axis = 0; axis < 2; axis++) position[axis] = points.positions[3 * q + axis]
    if (!this.clearance.isNear(position)) return false
    if (!moves.has(points)) moves.set(points, new Float64Array(4 * points.count).fill(NaN))
    const move = moves.get(points)!
    if (move[4 * q] !== position[0] || move[4 * q + 1] !== position[1]) {
      const [x, y] = this.clearance.cleared([position[0], position[1], 0])
      move.set([position[0], position[1], x, y], 4 * q)
    }
    for (let axis = 0; axis < 2; axis++) position[axis] = move[4 * q + 2 + axis]
    return true
  }
}
