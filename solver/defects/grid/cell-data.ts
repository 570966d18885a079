/** What a model puts into the cells of the grid: sources, initial fields and absorbing layers. */
import { dampingRates } from '../../continuum/absorbing-layer'
import { LoadSum, type Load } from '../../continuum/loads'
import { forEachPiece } from '../../fem/cell-points'
import { coefficientOf } from '../../fem/coefficient'
import { cellCount } from '../../mesh/topology'
import type { Grid } from './grid'
import { centreOf, gridCell } from './grid-mesh'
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
  moveTo(x: number, y: number): this {
    const { grid, weights } = this
    const across = grid.scaled(0, x) - 0.5
    const up = grid.scaled(1, y) - 0.5
    const i = Math.max(0, Math.min(grid.counts[0] - 2, Math.floor(across)))
    const j = Math.max(0, Math.min(grid.counts[1] - 2, Math.floor(up)))
    this.first = grid.cell(i, j)
    for (let k = 0; k < 4; k++) weights[k] = (k & 1 ? across - i : 1 + i - across) * (k & 2 ? up - j : 1 + j - up)
    return this
  }
}

/** The rate that the sources give to w. They act on the means alone, so as not to stir the spurious slopes. */
export function sourceRates(grid: Grid, { lightness }: Materials, { domain, medium, loads }: Waves): LoadSum {
  const width = 3 * medium.components
  const stencil = new Stencil(grid)
  const loadOf = ({ scaling, value, component, patches, points = [], weight }: Drive): Load => ({
    case: scaling.case,
    history: scaling.history,
    value,
    add(strength, out) {
      const add = (cell: number, amount: number): number =>
        (out[width * cell + 3 * component] += lightness[cell] * amount)
      const cells = patches.filter(({ corners }) => !corners)
      forEachPiece(domain, cells, 3, (at) => {
        const cell = gridCell(grid, at.block, at.cell)
        for (let q = 0; q < at.count; q++) add(cell, at.weights[q] * at.value(strength, q) * (weight?.(at, q) ?? 1))
      })
      for (const point of points) {
        const { first, offsets, weights } = stencil.moveTo(point.positions[0], point.positions[1])
        const amount = point.value(strength, 0) * (weight?.(point, 0) ?? 1)
        offsets.forEach((offset, k) => add(first + offset, weights[k] * amount))
      }
    },
  })
  const inside = loads.filter(({ patches, points }) => points?.length || patches.some(({ corners }) => !corners))
  return new LoadSum(width * grid.length, inside.map(loadOf))
}

/** The L² projection in each cell; a later field replaces an earlier one. */
export function projected(grid: Grid, waves: Waves, fields: readonly InitialField[], slopes: boolean): Float64Array {
  const width = 3 * waves.medium.components
  const out = new Float64Array(width * grid.length)
  for (const { value, component, patches } of fields) {
    const field = coefficientOf(value)
    forEachPiece(waves.domain, patches, 3, (points) => {
      const at = width * gridCell(grid, points.block, points.cell) + 3 * component
      out.fill(0, at, at + 3)
      for (let q = 0; q < points.count; q++) {
        const part = points.rule.weights[q] * points.value(field, q)
        out[at] += part
        for (let axis = 0; slopes && axis < 2; axis++)
          out[at + 1 + axis] += 12 * part * (points.rule.points[3 * q + axis] - 0.5)
      }
    })
  }
  return out
}

/** The damping rate of each cell. */
export function layerRates(grid: Grid, { ofCell }: Materials, { domain, layers }: Waves): Float64Array {
  const speeds = new Float64Array(grid.length)
  if (layers.length === 0) return speeds
  const [inLayer, outside] = [true, false].map((wanted) =>
    domain.blocks
      .filter((block) => layers.some((layer) => layer.block === block) === wanted)
      .flatMap((block) => Array.from({ length: cellCount(block) }, (_, cell) => gridCell(grid, block, cell))),
  )
  const damped = new Set(inLayer)
  const neighbours = [1, -1, grid.stride, -grid.stride]
  const front = outside.filter((cell) => neighbours.some((offset) => damped.has(cell + offset)))
  for (const cell of inLayer) {
    const { stiffness, inertia } = ofCell[cell]!
    speeds[cell] = Math.sqrt(Math.max(...stiffness) / inertia)
  }
  return dampingRates(speeds, front, (cell) => centreOf(grid, cell))
}
