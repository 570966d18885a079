import type { Path } from '../geometry/path'
import { diagonal, distance, formatPoint, norm } from '../geometry/plane'
import { Bend, cornerWeights, displacement, type CellBend, type CellWall } from './bends'
import type { CellBlock, Mesh } from './mesh'
import { qualityGauge } from './quality'
import { CELLS, cellCount, cellVertices, lattice } from './topology'

/** Straight sides that belong on a path: lines in the plane, or faces on the upright wall over it. */
export interface CurvedSide {
  readonly path: Path
  readonly block: CellBlock
  /** The s of each corner of each cell; found from the coordinates if not given. */
  readonly s?: Float64Array
}

interface BentCell {
  readonly cell: number
  readonly bends: CellBend[]
  readonly walls: CellWall[]
}

/** A cell counts as folded once bending has cut its quality to this fraction. */
const LEAST_QUALITY_KEPT = 0.03
const EASING = [0.9, 0.75, 0.5, 0.25, 0]
/** Easing is reported if it leaves a cell off its curve by this fraction of the curve's extent. */
const NOTICEABLE = 1e-3

/** Bends the cells of a straight mesh onto the exact sides. Where that would fold a cell, as at a cusp, it bends less. */
export function curveMesh(mesh: Mesh, sides: readonly CurvedSide[], order: number): Mesh {
  if (order < 2 || !sides.length) return mesh
  const bentCells = mesh.dimension === 1 ? bentLines(sides) : bentCellsFinder(mesh, sides)
  const bent = mesh.blocks.map(bentCells)
  const eased = new Set<Bend>()
  for (;;) {
    const blocks = mesh.blocks.map((block, i) => (bent[i].length ? curveBlock(mesh, block, bent[i], order) : block))
    const folding = new Set(blocks.flatMap((block, i) => foldingBends(mesh, mesh.blocks[i], block, bent[i])))
    if (!folding.size) return { ...mesh, blocks, warnings: [...mesh.warnings, ...easingWarnings(eased)] }
    for (const bend of folding) {
      eased.add(bend)
      bend.share = EASING.find((share) => share < bend.share)!
    }
  }
}

function foldingBends(mesh: Mesh, straight: CellBlock, curved: CellBlock, cells: readonly BentCell[]): Bend[] {
  if (!cells.length || mesh.dimension === 1 || CELLS[curved.shape].dimension < mesh.dimension) return []
  const [before, after] = [qualityGauge(mesh, straight), qualityGauge(mesh, curved)]
  const folded = cells.filter(({ cell }) => after(cell) <= LEAST_QUALITY_KEPT * before(cell))
  return folded.flatMap(({ bends }) => bends.map(({ bend }) => bend).filter(({ share }) => share > 0))
}

function easingWarnings(eased: ReadonlySet<Bend>): string[] {
  const off = [...eased].find(
    (bend) => (1 - bend.share) * norm(bend.offset(0.5)) > NOTICEABLE * diagonal(bend.path.bounds),
  )
  if (!off) return []
  const at = formatPoint(off.path.point((off.from + off.to) / 2))
  return [
    `Near ${at} the cells would fold if they followed the curve, so they fall short of it. Use smaller cells there.`,
  ]
}

function curveBlock({ coordinates: x }: Mesh, block: CellBlock, cells: readonly BentCell[], order: number): CellBlock {
  const nodes = lattice(block.shape, order).map(([i, j, k]) =>
    cornerWeights(block.shape, [i / order, j / order, k / order]),
  )
  const slot = new Int32Array(cellCount(block)).fill(-1)
  const coordinates = new Float64Array(3 * nodes.length * cells.length)
  let filled = 0
  cells.forEach(({ cell, bends, walls }, number) => {
    slot[cell] = number
    const vertices = cellVertices(block, cell)
    for (const weights of nodes) {
      const moved = displacement(block.shape, bends, walls, weights)
      for (let i = 0; i < 3; i++)
        coordinates[filled++] = weights.reduce(
          (sum, weight, corner) => sum + weight * x[3 * vertices[corner] + i],
          moved[i],
        )
    }
  })
  return { ...block, curved: { order, slot, coordinates } }
}

/** Members may share both ends, as an arch and its tie do, so in a mesh of lines each cell keeps to its own path. */
function bentLines(sides: readonly CurvedSide[]): (block: CellBlock) => BentCell[] {
  const sideOf = new Map(sides.map((side) => [side.block, side]))
  return (block) => {
    const { path, s } = sideOf.get(block) ?? {}
    if (!path || !s) return []
    return Array.from({ length: cellCount(block) }, (_, cell) => {
      const bend = new Bend(path, block.vertices[2 * cell], s[2 * cell], s[2 * cell + 1])
      return { cell, bends: [{ bend, a: 0, b: 1 }], walls: [] }
    })
  }
}

function bentCellsFinder(mesh: Mesh, sides: readonly CurvedSide[]): (block: CellBlock) => BentCell[] {
  const vertexCount = mesh.coordinates.length / 3
  const edgeKey = (p: number, q: number): number => Math.min(p, q) * vertexCount + Math.max(p, q)
  const faceKey = (vertices: readonly number[]): string => vertices.toSorted((p, q) => p - q).join()
  const bends = new Map<number, Bend>()
  const walls = new Map<string, { path: Path; s: Map<number, number> }>()
  const isOnCurve = new Uint8Array(vertexCount)
  for (const { path, block, s: given } of sides)
    for (let cell = 0; cell < cellCount(block); cell++) {
      const vertices = [...cellVertices(block, cell)]
      const s = given?.subarray(cell * vertices.length) ?? placesOnPath(mesh, path, vertices)
      for (const vertex of vertices) isOnCurve[vertex] = 1
      for (const [a, b] of CELLS[block.shape].edges)
        if (Math.abs(s[a] - s[b]) > 1e-12)
          bends.set(edgeKey(vertices[a], vertices[b]), new Bend(path, vertices[a], s[a], s[b]))
      if (block.shape === 'triangle')
        walls.set(faceKey(vertices), { path, s: new Map(vertices.map((vertex, i) => [vertex, s[i]])) })
    }
  return (block) => {
    const { corners, edges, faces } = CELLS[block.shape]
    const found: BentCell[] = []
    for (let cell = 0, count = cellCount(block); cell < count; cell++) {
      let touching = 0
      for (let corner = 0; corner < corners.length; corner++)
        touching += isOnCurve[block.vertices[cell * corners.length + corner]]
      if (touching < 2) continue
      const vertices = cellVertices(block, cell)
      const own = edges.flatMap(([a, b]): CellBend[] => {
        const bend = bends.get(edgeKey(vertices[a], vertices[b]))
        return !bend ? [] : [bend.start === vertices[a] ? { bend, a, b } : { bend, a: b, b: a }]
      })
      const onWalls = (walls.size ? faces : []).flatMap((face): CellWall[] => {
        const wall = walls.get(faceKey(face.map((corner) => vertices[corner])))
        return wall ? [{ path: wall.path, corners: face, s: face.map((corner) => wall.s.get(vertices[corner])!) }] : []
      })
      if (own.length) found.push({ cell, bends: own, walls: onWalls })
    }
    return found
  }
}

/** On a closed path the seam counts as 0 or as 1, whichever is nearer to the cell's other corners. */
function placesOnPath({ coordinates: x }: Mesh, path: Path, vertices: readonly number[]): number[] {
  const places = vertices.map((vertex) => path.nearest([x[3 * vertex], x[3 * vertex + 1], 0]).s)
  if (distance(path.point(0), path.point(1)) > 1e-5 * path.length) return places
  const isSeam = (s: number): boolean => Math.min(s, 1 - s) < 1e-5
  const seam = Math.round(places.find((s) => !isSeam(s)) ?? 0)
  return places.map((s) => (isSeam(s) ? seam : s))
}
