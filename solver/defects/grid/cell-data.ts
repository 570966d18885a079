/** What a model puts into the cells of the grid: sources, initial fields and absorbing layers. */
import { LoadSum, type Load } from '../../continuum/loads'
import { InputError } from '../../errors'
import { forEachPiece } from '../../fem/cell-points'
import { coefficientOf } from '../../fem/coefficient'
import { cellCount } from '../../mesh/topology'
import type { Grid } from './grid'
import { centreOf, gridCell } from './grid-mesh'
import type { Materials } from './materials'
import type { Drive, InitialField, Waves } from './waves'

/** The rate of a layer at its thickness D, in units of c/D. */
const LAYER_STRENGTH = 10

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

/** The damping rate of each cell. It grows with the square of the distance from the body outside the layers. */
export function layerRates(grid: Grid, { ofCell }: Materials, { domain, layers }: Waves): Float64Array {
  const squares = new Float64Array(grid.length)
  if (layers.length === 0) return squares
  const [inLayer, outside] = [true, false].map((wanted) =>
    domain.blocks
      .filter((block) => layers.some((layer) => layer.block === block) === wanted)
      .flatMap((block) => Array.from({ length: cellCount(block) }, (_, cell) => gridCell(grid, block, cell))),
  )
  const damped = new Set(inLayer)
  const neighbours = [1, -1, grid.stride, -grid.stride]
  const front = outside
    .filter((cell) => neighbours.some((offset) => damped.has(cell + offset)))
    .map((cell) => centreOf(grid, cell))
  if (front.length === 0) {
    throw new InputError(
      { key: ['physics', 'conditions'] },
      'The absorbing layer borders on no other region.',
      'Draw it as a region around the one of interest.',
    )
  }
  for (const cell of inLayer) {
    const [x, y] = centreOf(grid, cell)
    let least = Infinity
    for (const point of front) least = Math.min(least, (point[0] - x) ** 2 + (point[1] - y) ** 2)
    squares[cell] = least
  }
  // The thickness is the usual depth of the far side; the corners of a frame lie deeper.
  const far = inLayer.filter((cell) =>
    neighbours.every((offset) => squares[cell + offset] <= (1 + 1e-9) * squares[cell]),
  )
  const deepest = Float64Array.from(far, (cell) => squares[cell]).sort()[far.length >> 1]
  return squares.map((square, cell) => {
    if (square === 0) return 0
    const { stiffness, inertia } = ofCell[cell]!
    return (LAYER_STRENGTH * Math.sqrt(Math.max(...stiffness) / inertia) * square) / deepest ** 1.5
  })
}
