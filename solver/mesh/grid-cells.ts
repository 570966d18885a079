import type { Geometry } from '../geometry/geometry'
import { encloses } from '../geometry/paths/enclosure'
import { cross, minus } from '../geometry/plane'
import { gridPoint, type Grid } from './grid'
import type { PlaneNodes } from './plane-nodes'
import { gaps } from './spacing'

/** The corners of a square, anticlockwise from its first, in the order of its cells. */
const SQUARE_CELLS = { quad: [0, 1, 2, 3], triangle: [0, 1, 2, 0, 2, 3] }

/** The cells of those faces of a grid that are listed. The nodes on its edges exist already. */
export function gridCells(
  geometry: Geometry,
  grid: Grid,
  faces: readonly number[],
  shape: 'triangle' | 'quad',
  plane: PlaneNodes,
): Int32Array[] {
  const { corners, us, vs } = grid
  const [a, b, c, d] = corners
  const { nodes } = plane
  const row = us.length
  const numbers = new Int32Array(row * vs.length).fill(-1)
  const [cutsU, cutsV] = [new Set([0, row - 1]), new Set([0, vs.length - 1])]
  for (const [edge, { from, to }] of grid.lines) {
    const step = Math.sign(to[0] - from[0]) + row * Math.sign(to[1] - from[1])
    plane.edges[edge].nodes.forEach((node, k) => (numbers[from[0] + row * from[1] + k * step] = node))
    cutsU.add(from[0]).add(to[0])
    cutsV.add(from[1]).add(to[1])
  }
  for (const [vertex, [i, j]] of grid.points)
    if (numbers[i + row * j] < 0) numbers[i + row * j] = plane.vertexNode(vertex)
  nodes.reserve(numbers.length)

  // Between the lines that carry edges, all squares are in the same face.
  const [is, js] = [cutsU, cutsV].map((cuts) => [...cuts].sort((p, q) => p - q))
  const patches = gaps(js).flatMap((rows, q) => gaps(is).map((columns, p) => ({ i: is[p], j: js[q], columns, rows })))
  const offsets = cross(minus(c, a), minus(d, b)) > 0 ? [0, 1, row + 1, row] : [0, row, row + 1, 1]
  const pattern = SQUARE_CELLS[shape].map((corner) => offsets[corner])
  return faces.map((face) => {
    const chain = geometry.faces[face].loops
      .flat()
      .map(({ edge, reversed }) => ({ path: geometry.edges[edge].path, reversed }))
    const own = patches.filter(({ i, j, columns, rows }) =>
      encloses(chain, gridPoint(corners, (us[i] + us[i + columns]) / 2, (vs[j] + vs[j + rows]) / 2)),
    )
    const cells = new Int32Array(pattern.length * own.reduce((sum, { columns, rows }) => sum + columns * rows, 0))
    let filled = 0
    for (const patch of own) {
      for (let j = patch.j; j <= patch.j + patch.rows; j++) {
        const [[x0, y0], [x1, y1]] = [gridPoint(corners, 0, vs[j]), gridPoint(corners, 1, vs[j])]
        for (let i = patch.i; i <= patch.i + patch.columns; i++)
          if (numbers[i + row * j] < 0) numbers[i + row * j] = nodes.add(x0 + us[i] * (x1 - x0), y0 + us[i] * (y1 - y0))
      }
      for (let j = patch.j; j < patch.j + patch.rows; j++)
        for (let i = patch.i; i < patch.i + patch.columns; i++)
          for (let k = 0; k < pattern.length; k++) cells[filled++] = numbers[i + row * j + pattern[k]]
    }
    return cells
  })
}
