/** A mesh as a canvas, with the quality of each cell at its points. */
import { boundaryFacets, facetsAt, facetVertices, type CellFacet } from '../mesh/adjacency'
import { CellMap } from '../mesh/cell-map'
import type { CellBlock, Mesh } from '../mesh/mesh'
import { qualityGauge } from '../mesh/quality'
import { topBlocks } from '../mesh/select'
import { CELLS, cellCount, cellVertices } from '../mesh/topology'
import type { Point } from '../model/values'
import type { Canvas } from './result'
import { clipHeights } from './skin'
import { between } from './space'
import type { Clip } from './view'

/** Straight pieces along the edge of a curved cell. */
const CURVED_PIECES = 5
const CURVED_LINE_PIECES = 16

const boundaries = new WeakMap<Mesh, CellFacet[]>()

function* cellsOf(mesh: Mesh): Generator<CellFacet> {
  for (const block of topBlocks(mesh))
    for (let cell = 0, count = cellCount(block); cell < count; cell++) yield { block, cell, facet: 0 }
}

/** The outer faces of a solid mesh. A clip plane takes away whole cells, so that those inside keep their shape. */
function visibleFaces(mesh: Mesh, clip?: Clip): CellFacet[] {
  const outer = boundaries.get(mesh) ?? boundaryFacets(mesh)
  boundaries.set(mesh, outer)
  if (!clip) return outer
  const heights = clipHeights(mesh.coordinates, clip)
  const kept = ({ block, cell }: CellFacet): boolean =>
    cellVertices(block, cell).reduce((sum, vertex) => sum + heights[vertex], 0) <= 0
  const bared = new Uint8Array(heights.length)
  const staying: CellFacet[] = []
  for (const one of cellsOf(mesh))
    if (kept(one)) staying.push(one)
    else for (const vertex of cellVertices(one.block, one.cell)) bared[vertex] = 1
  const opened = staying
    .filter(({ block, cell }) => cellVertices(block, cell).some((vertex) => bared[vertex]))
    .flatMap((one) => CELLS[one.block.shape].facets.map((_, facet) => ({ ...one, facet })))
    .filter((face) => {
      const vertices = facetVertices(face)
      return vertices.every((vertex) => bared[vertex]) && !facetsAt(mesh, vertices).every(kept)
    })
  return [...outer.filter(kept), ...opened]
}

/** A face in reference coordinates, cut into triangles. */
interface Pattern {
  readonly points: readonly Point[]
  readonly triangles: readonly number[]
  readonly edges: readonly number[]
}

function patternOf(corners: readonly Point[], n: number): Pattern {
  const isQuad = corners.length === 4
  const pattern = { points: [] as Point[], triangles: [] as number[], edges: [] as number[] }
  const rows = Array.from({ length: n + 1 }, (_, j) => {
    const start = between(corners[0], corners[corners.length - 1], j / n)
    const end = between(corners[1], corners[2], j / n)
    const steps = isQuad ? n : n - j
    return Array.from({ length: steps + 1 }, (_, i) => pattern.points.push(between(start, end, i / (steps || 1))) - 1)
  })
  for (let j = 0; j < n; j++) {
    const [low, high] = [rows[j], rows[j + 1]]
    for (let i = 0; i < low.length - 1; i++) {
      pattern.triangles.push(low[i], low[i + 1], high[i])
      if (i + 1 < high.length) pattern.triangles.push(low[i + 1], high[i + 1], high[i])
    }
    pattern.edges.push(rows[0][j], rows[0][j + 1], low[0], high[0], low[low.length - 1], high[high.length - 1])
    if (isQuad) pattern.edges.push(rows[n][j], rows[n][j + 1])
  }
  return pattern
}

function lineCanvas(mesh: Mesh): Canvas {
  const points: number[] = []
  const strips = topBlocks(mesh).flatMap((block) => {
    const map = new CellMap(mesh, block)
    return Array.from({ length: cellCount(block) }, (_, cell) => {
      const pieces = map.setCell(cell).curved ? CURVED_LINE_PIECES : 1
      const first = points.length / 3
      for (let i = 0; i <= pieces; i++) points.push(...map.evaluate(i / pieces).x)
      return { name: block.names[0] ?? '', first, count: pieces + 1 }
    })
  })
  return { dimension: 2, points: Float32Array.from(points), strips }
}

function toolsFor(
  mesh: Mesh,
  block: CellBlock,
): { map: CellMap; gauge: (cell: number) => number; patterns: Pattern[][] } {
  const { corners, faces } = CELLS[block.shape]
  const patterns = [1, CURVED_PIECES].map((pieces) =>
    faces.map((face) =>
      patternOf(
        face.map((k) => corners[k]),
        pieces,
      ),
    ),
  )
  return { map: new CellMap(mesh, block), gauge: qualityGauge(mesh, block), patterns }
}

export function meshCanvas(mesh: Mesh, clip?: Clip): { canvas: Canvas; quality?: Float32Array } {
  if (mesh.dimension === 1) return { canvas: lineCanvas(mesh) }
  const tools = new Map(topBlocks(mesh).map((block) => [block, toolsFor(mesh, block)]))
  const [points, quality, triangles, edges]: number[][] = [[], [], [], []]
  for (const { block, cell, facet } of mesh.dimension === 3 ? visibleFaces(mesh, clip) : cellsOf(mesh)) {
    const { map, gauge, patterns } = tools.get(block)!
    const pattern = patterns[Number(map.setCell(cell).curved)][facet]
    const [first, value] = [quality.length, gauge(cell)]
    for (const at of pattern.points) {
      const { x } = map.evaluate(at[0], at[1], at[2])
      points.push(x[0], x[1], x[2])
      quality.push(value)
    }
    for (const point of pattern.triangles) triangles.push(first + point)
    for (const point of pattern.edges) edges.push(first + point)
  }
  const canvas = {
    dimension: mesh.dimension,
    points: new Float32Array(points),
    triangles: new Uint32Array(triangles),
    edges: new Uint32Array(edges),
  }
  return { canvas, quality: new Float32Array(quality) }
}
