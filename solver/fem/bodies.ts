import type { CellBlock } from '../mesh/mesh'
import { CELLS } from '../mesh/topology'
import type { Domain } from './domain'

/** A connected body of a domain that holds none of the `anchors`, which are vertices; undefined if there is none. */
export function findLooseBody(
  { mesh, blocks }: Domain,
  anchors: Iterable<number>,
): { block: CellBlock; vertex: number } | undefined {
  const parent = new Int32Array(mesh.coordinates.length / 3)
  for (let vertex = 0; vertex < parent.length; vertex++) parent[vertex] = vertex
  const root = (start: number): number => {
    let vertex = start
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]]
    return vertex
  }
  for (const { shape, vertices } of blocks) {
    const corners = CELLS[shape].corners.length
    for (let first = 0; first < vertices.length; first += corners) {
      const body = root(vertices[first])
      for (let c = 1; c < corners; c++) parent[root(vertices[first + c])] = body
    }
  }
  const anchored = new Uint8Array(parent.length)
  for (const vertex of anchors) anchored[root(vertex)] = 1
  for (const block of blocks) {
    const { vertices } = block
    for (let i = 0; i < vertices.length; i += CELLS[block.shape].corners.length) {
      if (!anchored[root(vertices[i])]) return { block, vertex: vertices[i] }
    }
  }
  return undefined
}
