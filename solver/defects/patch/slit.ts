/** Opens a plane mesh along cracks, by giving each face its own vertices. */
import { facetVertices, facetsAt, type CellFacet } from '../../mesh/adjacency'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import { CELLS, cellVertices } from '../../mesh/topology'

/** Marks the block of a crack's right face, which follows that of its left face and its names. */
export const RIGHT_FACE = '(right face of a crack)'

const pairKey = (a: number, b: number): string => `${Math.min(a, b)} ${Math.max(a, b)}`

/** The cells round a vertex, in fans that no crack divides. */
function fansAround(mesh: Mesh, vertex: number, cut: ReadonlySet<string>): CellFacet[][] {
  const facets = facetsAt(mesh, [vertex])
  const far = (facet: CellFacet): number => facetVertices(facet).find((end) => end !== vertex)!
  const joined = (a: CellFacet, b: CellFacet): boolean =>
    (a.block === b.block && a.cell === b.cell) || (far(a) === far(b) && !cut.has(pairKey(vertex, far(a))))
  let fans: CellFacet[][] = []
  for (const facet of facets) {
    const touched = fans.filter((fan) => fan.some((other) => joined(facet, other)))
    fans = [...fans.filter((fan) => !touched.includes(fan)), [...touched.flat(), facet]]
  }
  return fans
}

export function slit(mesh: Mesh, cracks: readonly CellBlock[]): Mesh {
  if (cracks.length === 0) return mesh
  const cut = new Set<string>()
  for (const { vertices } of cracks)
    for (let i = 0; i < vertices.length; i += 2) cut.add(pairKey(vertices[i], vertices[i + 1]))
  const opened = new Map(mesh.blocks.map((block) => [block, { ...block, vertices: block.vertices.slice() }]))
  const coordinates = Array.from(mesh.coordinates)
  for (const vertex of new Set(cracks.flatMap(({ vertices }) => [...vertices]))) {
    for (const fan of fansAround(mesh, vertex, cut).slice(1)) {
      const twin = coordinates.push(...coordinates.slice(3 * vertex, 3 * vertex + 3)) / 3 - 1
      for (const { block, cell } of fan)
        cellVertices(opened.get(block)!, cell)[cellVertices(block, cell).indexOf(vertex)] = twin
    }
  }
  /** A line with the vertices of the cell on one side of it; a side of the body has only one. */
  const face = (line: CellBlock, left: boolean): Int32Array =>
    line.vertices.map((vertex, i) => {
      const ends = line.vertices.subarray(i & ~1, (i & ~1) + 2)
      const beside = facetsAt(mesh, ends)
      const owner = beside.find((facet) => (facetVertices(facet)[0] === ends[0]) === left) ?? beside[0]
      return owner
        ? cellVertices(opened.get(owner.block)!, owner.cell)[cellVertices(owner.block, owner.cell).indexOf(vertex)]
        : vertex
    })
  const blocks = mesh.blocks.flatMap((block): CellBlock[] => {
    if (CELLS[block.shape].dimension !== 1) return [opened.get(block)!]
    const left = { ...block, vertices: face(block, true) }
    return cracks.includes(block) ? [left, { ...block, vertices: face(block, false), names: [RIGHT_FACE] }] : [left]
  })
  return { ...mesh, coordinates: Float64Array.from(coordinates), blocks }
}
