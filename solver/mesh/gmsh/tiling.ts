import { NodeSets } from '../../formats/msh/node-sets'
import type { CellBlock, Mesh } from '../mesh'
import { cellQuality } from '../quality'
import { CELLS } from '../topology'

/** Below this a cell is as good as flat. */
const LEAST_QUALITY = 1e-6

/**
 * Whether the cells tile what the `sides` enclose, and keep the `embedded` facets. They do if all are positive, each
 * side has one of them, and every other facet has two.
 */
export function isTiling(
  mesh: Pick<Mesh, 'coordinates' | 'dimension'>,
  block: CellBlock,
  sides: number[][],
  embedded: number[][] = [],
): boolean {
  const { corners, facets } = CELLS[block.shape]
  const numbers = new NodeSets(mesh.coordinates.length / 3)
  const uses = new Uint8Array(sides.length + embedded.length + (block.vertices.length / corners.length) * facets.length)
  for (const side of sides) uses[numbers.numberOf(side)]++
  for (const facet of embedded) numbers.numberOf(facet)
  for (let first = 0; first < block.vertices.length; first += corners.length) {
    for (const facet of facets) uses[numbers.numberOf(facet.map((corner) => block.vertices[first + corner]))]++
  }
  return (
    uses.subarray(0, numbers.count).every((count) => count === 2) &&
    cellQuality(mesh, block).every((quality) => quality > LEAST_QUALITY)
  )
}
