/** The ring in which both meshes exist, cut into pieces that each lie in one cell of either. */
import { indexBoxes } from '../../geometry/box-index'
import { boundsOf, distance } from '../../geometry/plane'
import { facetVertices, facetsAt, isOnBoundary, type CellFacet } from '../../mesh/adjacency'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import { CELLS, cellCount, cellVertices } from '../../mesh/topology'
import { common, measureOf, type Figure } from './convex'
import { SLIVER, tooThin, type Joined, type JoinedPatch } from './join'
import { figureOf, vertexAt, type Cell } from './layers'

interface OverlapCell extends Cell {
  readonly figure: Figure
  /** The cells of the other mesh that it shares some of itself with. */
  readonly partners: OverlapCell[]
  /** The share of it that the other mesh covers. */
  covered: number
  inBand: boolean
}

export interface Piece {
  readonly background: OverlapCell
  readonly patch: OverlapCell
  readonly figure: Figure
}

export interface RimFacet {
  readonly owner: OverlapCell
  readonly vertices: readonly number[]
}

export interface Overlap {
  readonly patch: JoinedPatch
  readonly pieces: readonly Piece[]
  /** The stepped edge of the hole in the background, and the outline of the patch. */
  readonly innerRim: readonly RimFacet[]
  readonly outerRim: readonly RimFacet[]
}

function cellsOf(mesh: Mesh, blocks: readonly CellBlock[]): OverlapCell[] {
  return blocks.flatMap((block) =>
    Array.from({ length: cellCount(block) }, (_, cell) => {
      const figure = figureOf(mesh, { block, cell })
      return { block, cell, figure, partners: [], covered: 0, inBand: false }
    }),
  )
}

const facetsOf = ({ block, cell }: Cell): CellFacet[] =>
  CELLS[block.shape].facets.map((_, facet) => ({ block, cell, facet }))

/** Marks the cells that touch a rim or lie wholly within `width` of it, and gives the facets of the rim. */
function markBand(mesh: Mesh, cells: readonly OverlapCell[], onRim: ReadonlySet<number>, width: number): RimFacet[] {
  const touching = cells.filter(({ block, cell }) => cellVertices(block, cell).some((vertex) => onRim.has(vertex)))
  const rim = touching.flatMap((owner) =>
    facetsOf(owner)
      .filter((facet) => facetVertices(facet).every((vertex) => onRim.has(vertex)) && isOnBoundary(mesh, facet))
      .map((facet) => ({ owner, vertices: facetVertices(facet) })),
  )
  const posts = rim.map(({ vertices }) => vertexAt(mesh, vertices[0]))
  const isNear = ({ figure }: OverlapCell): boolean =>
    figure.every((corner) => posts.some((post) => distance(corner, post) <= width * (1 + 1e-9)))
  for (const cell of [...touching, ...(width ? cells.filter(isNear) : [])]) cell.inBand = true
  return rim
}

export function overlapOf({ mesh, covered }: Joined, patch: JoinedPatch, band: number): Overlap {
  const under = cellsOf(mesh, covered)
  const over = cellsOf(mesh, patch.blocks)
  const search = indexBoxes(under.map(({ figure }) => boundsOf(figure)))
  const pieces = over.flatMap((top) =>
    search(boundsOf(top.figure), 1e-6 * patch.cellSize).flatMap((index): Piece[] => {
      const bottom = under[index]
      const figure = common(top.figure, bottom.figure)
      const measure = measureOf(figure)
      if (measure <= 1e-13 * measureOf(top.figure)) return []
      for (const [cell, partner] of [
        [top, bottom],
        [bottom, top],
      ]) {
        cell.partners.push(partner)
        cell.covered += measure / measureOf(cell.figure)
      }
      return [{ background: bottom, patch: top, figure }]
    }),
  )
  const innerRim = markBand(mesh, under, patch.hole, band)
  const outerRim = markBand(mesh, over, new Set(patch.rim.flatMap(({ vertices }) => [...vertices])), band)
  const meet = pieces.some(
    ({ background, patch: top, figure }) =>
      background.inBand && top.inBand && measureOf(figure) > SLIVER * measureOf(top.figure),
  )
  if (meet || [...under, ...over].some(({ inBand, covered: share }) => inBand && share < 1 - 1e-6)) throw tooThin(patch)
  return { patch, pieces, innerRim, outerRim }
}

/** The line work of a band: the edges that it shares with no other of its cells; in a duct, a tick at each such vertex. */
export function bandOutline(mesh: Mesh, cells: readonly OverlapCell[], tick: number): number[] {
  const band = [...new Set(cells)].filter(({ inBand }) => inBand)
  const key = ({ block, cell }: Cell): string => `${cellVertices(block, cell)}`
  const inside = new Set(band.map(key))
  return band.flatMap(facetsOf).flatMap((facet) => {
    const vertices = facetVertices(facet)
    if (facetsAt(mesh, vertices).filter((other) => inside.has(key(other))).length > 1) return []
    if (mesh.dimension === 2) return vertices.flatMap((vertex) => vertexAt(mesh, vertex))
    const [[x, y], [from, to]] = [vertexAt(mesh, vertices[0]), figureOf(mesh, facet)]
    const [dx, dy] = [0, 1].map((axis) => (tick * (to[axis] - from[axis])) / distance(from, to))
    return [x - dy, y + dx, 0, x + dy, y - dx, 0]
  })
}
