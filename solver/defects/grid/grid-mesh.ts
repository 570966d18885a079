/** The cells of a grid that lie in the body, as a mesh with the drawing's names, on which a physics resolves its model. */
import type { Edge, Geometry } from '../../geometry/geometry'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import type { Point } from '../../model/values'
import { boxSideOf, type Grid } from './grid'

/** The face of the drawing that holds the centre of each cell, or −1; from the edges that each row of centres crosses. */
function facesOfCells(grid: Grid, { edges }: Geometry): Int32Array {
  const crossings = Array.from({ length: grid.counts[1] }, (): { x: number; beyond: number }[] => [])
  for (const { path, left, right } of edges) {
    if (left === right) continue
    const count = path.kind === 'line' ? 1 : 16 + Math.ceil((2 * path.length) / grid.size)
    // The shift puts a centre that lies on an edge, or level with a corner, clearly on one side.
    const points = Array.from({ length: count + 1 }, (_, k) =>
      [0, 1].map((axis) => grid.scaled(axis, path.point(k / count)[axis]) - 0.5 - 1.2345e-5),
    )
    for (let k = 0; k < count; k++) {
      const [[x0, y0], [x1, y1]] = [points[k], points[k + 1]]
      for (let j = Math.ceil(Math.min(y0, y1)); j < Math.max(y0, y1); j++)
        crossings[j]?.push({ x: x0 + ((x1 - x0) * (j - y0)) / (y1 - y0), beyond: y1 > y0 ? right : left })
    }
  }
  const faces = new Int32Array(grid.length).fill(-1)
  crossings.forEach((row, j) => {
    row.sort((a, b) => a.x - b.x)
    for (let k = 0; k + 1 < row.length; k++)
      faces.fill(row[k].beyond, grid.cell(Math.ceil(row[k].x), j), grid.cell(Math.ceil(row[k + 1].x), j))
  })
  return faces
}

/** The grid edges whose middles lie on an edge of the drawing that runs along the box. */
function sideBlock(grid: Grid, geometry: Geometry, edge: Edge, vertexAt: (at: number[]) => number): CellBlock[] {
  const side = boxSideOf(edge, geometry)
  if (side < 0) return []
  const along = 1 - (side >> 1)
  const level = side % 2 ? grid.counts[side >> 1] : 0
  const [start, end] = [0, 1].map((s) => grid.scaled(along, edge.path.point(s)[along]))
  const [first, last] = [start, end].map((at) => Math.round(at + 1e-7))
  const direction = Math.sign(last - first)
  const ends: number[] = []
  for (let k = first; k !== last; k += direction) ends.push(k, k + direction)
  if (ends.length === 0) return []
  const shares = ends.map((k) => (k - first) / (last - first))
  return [
    {
      shape: 'line',
      names: edge.names,
      vertices: Int32Array.from(ends, (k) => vertexAt(along ? [level, k] : [k, level])),
      spans: edge.spans.map(({ curve, from, to }) => ({
        curve,
        s: Float64Array.from(shares, (share) => from + share * (to - from)),
      })),
    },
  ]
}

export function gridMesh(grid: Grid, geometry: Geometry): Mesh {
  const [columns, rows] = grid.counts
  const row = columns + 1
  const coordinates = new Float64Array(3 * row * (rows + 1))
  for (let vertex = 0; 3 * vertex < coordinates.length; vertex++) {
    coordinates[3 * vertex] = grid.origin[0] + (vertex % row) * grid.steps[0]
    coordinates[3 * vertex + 1] = grid.origin[1] + Math.floor(vertex / row) * grid.steps[1]
  }
  const faces = facesOfCells(grid, geometry)
  const corners = geometry.faces.map((): number[] => [])
  for (let j = 0; j < rows; j++) {
    for (let i = 0, vertex = j * row; i < columns; i++, vertex++)
      corners[faces[grid.cell(i, j)]]?.push(vertex, vertex + 1, vertex + row + 1, vertex + row)
  }
  const cells = geometry.faces.flatMap(({ names }, face): CellBlock[] =>
    corners[face].length ? [{ shape: 'quad', vertices: Int32Array.from(corners[face]), names }] : [],
  )
  const sides = geometry.edges.flatMap((edge) => sideBlock(grid, geometry, edge, ([i, j]) => j * row + i))
  return { dimension: 2, coordinates, blocks: [...cells, ...sides], mesher: 'built-in', warnings: [] }
}

/** The cell of the grid that a cell of its mesh is. */
export function gridCell(grid: Grid, { vertices }: CellBlock, cell: number): number {
  const row = grid.counts[0] + 1
  return grid.cell(vertices[4 * cell] % row, Math.floor(vertices[4 * cell] / row))
}

export function centreOf(grid: Grid, cell: number): Point {
  const { origin, steps, stride } = grid
  return [origin[0] + ((cell % stride) - 0.5) * steps[0], origin[1] + (Math.floor(cell / stride) - 0.5) * steps[1], 0]
}
