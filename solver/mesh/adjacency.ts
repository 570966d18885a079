import type { CellBlock, Mesh } from './mesh'
import { topBlocks } from './select'
import { CELLS, cellCount } from './topology'

/** One side of a top cell; `facet` counts in `CELLS[block.shape].facets`. */
export interface CellFacet {
  readonly block: CellBlock
  readonly cell: number
  readonly facet: number
}

/** For each vertex, the top cells that meet there, in compressed rows. */
interface Incidence {
  readonly tops: readonly CellBlock[]
  readonly start: Int32Array
  readonly blocks: Int32Array
  readonly cells: Int32Array
}

const incidences = new WeakMap<Mesh, Incidence>()

function incidenceOf(mesh: Mesh): Incidence {
  const known = incidences.get(mesh)
  if (known) return known
  const tops = topBlocks(mesh)
  const start = new Int32Array(mesh.coordinates.length / 3 + 1)
  for (const { vertices } of tops) for (let i = 0; i < vertices.length; i++) start[vertices[i] + 1]++
  for (let v = 1; v < start.length; v++) start[v] += start[v - 1]
  const next = start.slice()
  const blocks = new Int32Array(start[start.length - 1])
  const cells = new Int32Array(blocks.length)
  tops.forEach(({ shape, vertices }, number) => {
    const corners = CELLS[shape].corners.length
    for (let i = 0; i < vertices.length; i++) {
      const entry = next[vertices[i]]++
      blocks[entry] = number
      cells[entry] = i / corners
    }
  })
  const incidence = { tops, start, blocks, cells }
  incidences.set(mesh, incidence)
  return incidence
}

export function facetVertices({ block, cell, facet }: CellFacet): number[] {
  const { corners, facets } = CELLS[block.shape]
  return facets[facet].map((corner) => block.vertices[cell * corners.length + corner])
}

/** The facets of top cells that hold all these vertices. A whole facet gives one on the boundary and two inside. */
export function facetsAt(mesh: Mesh, vertices: readonly number[] | Int32Array): CellFacet[] {
  const { tops, start, blocks, cells } = incidenceOf(mesh)
  const found: CellFacet[] = []
  for (let entry = start[vertices[0]]; entry < start[vertices[0] + 1]; entry++) {
    const block = tops[blocks[entry]]
    const { corners, facets } = CELLS[block.shape]
    const first = cells[entry] * corners.length
    let mask = 0
    let matches = 0
    for (let corner = 0; corner < corners.length; corner++) {
      if (!vertices.includes(block.vertices[first + corner])) continue
      mask |= 1 << corner
      matches++
    }
    if (matches < vertices.length) continue
    for (let facet = 0; facet < facets.length; facet++) {
      let held = 0
      for (const corner of facets[facet]) held += (mask >> corner) & 1
      if (held === matches) found.push({ block, cell: cells[entry], facet })
    }
  }
  return found
}

export function isOnBoundary(mesh: Mesh, facet: CellFacet): boolean {
  return facetsAt(mesh, facetVertices(facet)).length === 1
}

/** Every facet that has a cell on one side only, named or not. */
export function boundaryFacets(mesh: Mesh): CellFacet[] {
  const found: CellFacet[] = []
  for (const block of topBlocks(mesh)) {
    const count = cellCount(block)
    for (let cell = 0; cell < count; cell++)
      for (let facet = 0; facet < CELLS[block.shape].facets.length; facet++)
        if (isOnBoundary(mesh, { block, cell, facet })) found.push({ block, cell, facet })
  }
  return found
}
