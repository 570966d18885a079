/** Cuts the cells of a domain into the small straight ones on which pictures are drawn. */
import type { CellBlock } from '../mesh/mesh'
import { CELLS, cellCount } from '../mesh/topology'
import type { Canvas } from '../results/result'
import { cellOf, cellPatches, facetPatches, outerFacets, type Domain, type Patch } from './domain'
import { EntityTable } from './entity-table'
import { latticeOf } from './lattice'
import { numberNodes } from './numbering'
import { smallSimplices } from './subdivision'

/** Which point of the canvas each lattice point of each cell is. */
export interface CanvasLayout {
  readonly domain: Domain
  readonly divisions: number
  readonly count: number
  readonly indices: ReadonlyMap<CellBlock, Int32Array>
}

/** Blocks of one group share their points. Without groups, and on lines, every cell has its own. */
export function layOutCanvas(domain: Domain, divisions: number, groupOf?: (block: CellBlock) => unknown): CanvasLayout {
  const indices = new Map<CellBlock, Int32Array>()
  let count = 0
  if (!groupOf || domain.mesh.dimension === 1) {
    for (const block of domain.blocks) {
      const own = new Int32Array(cellCount(block) * latticeOf(block.shape, divisions).points.length)
      for (let i = 0; i < own.length; i++) own[i] = count++
      indices.set(block, own)
    }
    return { domain, divisions, count, indices }
  }
  for (const group of new Set(domain.blocks.map(groupOf))) {
    const members = domain.blocks.filter((block) => groupOf(block) === group)
    const numbering = numberNodes(domain.mesh, members, divisions)
    for (const [block, nodes] of numbering.nodes) {
      for (let i = 0; i < nodes.length; i++) nodes[i] += count
      indices.set(block, nodes)
    }
    count += numbering.count
  }
  return { domain, divisions, count, indices }
}

export function drawCanvas(layout: CanvasLayout, points: Float32Array): Canvas {
  const { domain } = layout
  if (domain.mesh.dimension === 1) return { dimension: 2, points, strips: strips(layout) }
  const cells = cellPatches(domain)
  if (domain.mesh.dimension === 2) {
    return { dimension: 2, points, triangles: simplices(layout, cells), edges: edges(layout, cells) }
  }
  const faces = facetPatches(outerFacets(domain))
  const tetrahedra = simplices(layout, cells)
  return { dimension: 3, points, triangles: simplices(layout, faces), tetrahedra, edges: edges(layout, faces) }
}

function strips({ domain, divisions, indices }: CanvasLayout): Canvas['strips'] {
  const found: { name: string; first: number; count: number }[] = []
  for (const block of domain.blocks) {
    const name = block.spans?.[0].curve ?? block.names[0] ?? ''
    for (let cell = 0; cell < cellCount(block); cell++) {
      const continues = cell > 0 && block.vertices[2 * cell] === block.vertices[2 * cell - 1]
      if (!continues) found.push({ name, first: indices.get(block)![cell * (divisions + 1)], count: 0 })
      found.at(-1)!.count += divisions + 1
    }
  }
  return found
}

function simplices({ divisions, indices }: CanvasLayout, patches: readonly Patch[]): Uint32Array {
  const templates = patches.map(({ block, shape, corners }) => {
    const small = smallSimplices(shape, divisions)
    const onPiece = corners && latticeOf(block.shape, divisions).on(shape, corners)
    return onPiece ? small.map((i) => onPiece[i]) : small
  })
  const all = new Uint32Array(patches.reduce((sum, { count }, p) => sum + count * templates[p].length, 0))
  let at = 0
  patches.forEach((patch, p) => {
    const template = templates[p]
    const points = indices.get(patch.block)!
    const size = latticeOf(patch.block.shape, divisions).points.length
    for (let piece = 0; piece < patch.count; piece++) {
      const first = size * cellOf(patch, piece)
      for (let i = 0; i < template.length; i++) all[at++] = points[first + template[i]]
    }
  })
  return all
}

/** Each edge of the pieces once, as a chain of segments. */
function edges({ domain, divisions, indices }: CanvasLayout, patches: readonly Patch[]): Uint32Array {
  const seen = new EntityTable(domain.mesh.coordinates.length / 3)
  const most = patches.reduce((sum, { shape, count }) => sum + count * CELLS[shape].edges.length, 0)
  const all = new Uint32Array(2 * divisions * most)
  let at = 0
  for (const patch of patches) {
    const { shape, vertices } = patch.block
    const lattice = latticeOf(shape, divisions)
    const points = indices.get(patch.block)!
    for (const edge of CELLS[patch.shape].edges) {
      const [from, to] = edge.map((corner) => patch.corners?.[corner] ?? corner)
      const chain = lattice.on('line', [from, to])
      for (let piece = 0; piece < patch.count; piece++) {
        const cell = cellOf(patch, piece)
        const a = vertices[cell * CELLS[shape].corners.length + from]
        const b = vertices[cell * CELLS[shape].corners.length + to]
        if (seen.findOrAdd(Math.min(a, b), Math.max(a, b), 0, at) !== at) continue
        for (let i = 0; i < divisions; i++) {
          all[at++] = points[cell * lattice.points.length + chain[i]]
          all[at++] = points[cell * lattice.points.length + chain[i + 1]]
        }
      }
    }
  }
  return all.slice(0, at)
}
