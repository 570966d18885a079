/** What a model puts into the cells of the grid: sources and initial fields. */
import { LoadSum, type Load } from '../../continuum/loads'
import { forEachPiece } from '../../fem/cell-points'
import { coefficientOf } from '../../fem/coefficient'
import { indexOf, type Grid } from './grid'
import { gridCell } from './grid-mesh'
import type { Materials } from './materials'
import type { Drive, InitialField, Waves } from './waves'

/** Four cells, as the lower left one, and the bilinear weights of their centres at a position. */
export class Stencil {
  first = 0
  readonly offsets: Int32Array
  readonly weights = new Float64Array(4)

  constructor(private readonly grid: Grid) {
    this.offsets = Int32Array.of(0, 1, grid.stride, grid.stride + 1)
  }

  /** In the half cell along the box, the weights extrapolate. */
  moveTo(position: Float64Array): this {
    const { grid, weights } = this
    const across = grid.scaled(0, position[0]) - 0.5
    const up = grid.scaled(1, position[1]) - 0.5
    const i = Math.max(0, Math.min(grid.counts[0] - 2, Math.floor(across)))
    const j = Math.max(0, Math.min(grid.counts[1] - 2, Math.floor(up)))
    this.first = grid.cell(i, j)
    for (let k = 0; k < 4; k++) weights[k] = (k & 1 ? across - i : 1 + i - across) * (k & 2 ? up - j : 1 + j - up)
    return this
  }
}

/** The rate that the sources give to w. They act on the means alone, so as not to stir the spurious slopes. */
export function sourceRates(grid: Grid, { lightness, cellWidth }: Materials, { domain, loads }: Waves): LoadSum {
  const stencil = new Stencil(grid)
  const loadOf = ({ scaling, value, component, patches, points = [], weight }: Drive): Load => ({
    case: scaling.case,
    history: scaling.history,
    value,
    add(strength, out) {
      const add = (cell: number, amount: number): number =>
        (out[indexOf(cellWidth, cell, 3 * component)] += lightness[cell] * amount)
      const cells = patches.filter(({ corners }) => !corners)
      forEachPiece(domain, cells, 3, (at) => {
        const cell = gridCell(grid, at.block, at.cell)
        for (let q = 0; q < at.count; q++) add(cell, at.weights[q] * at.value(strength, q) * (weight?.(at, q) ?? 1))
      })
      for (const point of points) {
        const { first, offsets, weights } = stencil.moveTo(point.positions)
        const amount = point.value(strength, 0) * (weight?.(point, 0) ?? 1)
        offsets.forEach((offset, k) => add(first + offset, weights[k] * amount))
      }
    },
  })
  const inside = loads.filter(({ patches, points }) => points?.length || patches.some(({ corners }) => !corners))
  return new LoadSum(cellWidth * grid.length, inside.map(loadOf))
}

/**
 * The L² projection in each cell; a later field replaces an earlier one. A slope that a bubble holds is left out, since
 * it vanishes in a smooth motion.
 */
export function projected(
  grid: Grid,
  { cellWidth, bubbles }: Materials,
  { domain }: Waves,
  fields: readonly InitialField[],
  slopes: boolean,
): Float64Array | undefined {
  if (fields.length === 0) return undefined
  const out = new Float64Array(cellWidth * grid.length)
  for (const { value, component, patches } of fields) {
    const field = coefficientOf(value)
    const axes = [0, 1].filter((axis) => slopes && !(bubbles && axis === component))
    forEachPiece(domain, patches, 3, (points) => {
      const cell = gridCell(grid, points.block, points.cell)
      const at = (slot: number): number => indexOf(cellWidth, cell, 3 * component + slot)
      for (let slot = 0; slot < 3; slot++) out[at(slot)] = 0
      for (let q = 0; q < points.count; q++) {
        const part = points.rule.weights[q] * points.value(field, q)
        out[at(0)] += part
        for (const axis of axes) out[at(1 + axis)] += 12 * part * (points.rule.points[3 * q + axis] - 0.5)
      }
    })
  }
  return out
}
