import type { CellBlock, Mesh } from '../mesh'
import { cellQuality } from '../quality'
import { CELLS } from '../topology'

/** Below this a cell is as good as flat. */
const LEAST_QUALITY = 1e-6

function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x7feb352d)
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b)
  return twice ^ (twice >>> 16)
}

/** The exclusive or of a hash of each facet's set of nodes, in which a facet that comes twice cancels. */
function fingerprint(vertices: ArrayLike<number>, width: number, facets: readonly (readonly number[])[]): number {
  let print = 0
  for (let first = 0; first < vertices.length; first += width) {
    for (let f = 0; f < facets.length; f++) {
      let sum = 0
      for (let n = 0; n < facets[f].length; n++) sum = (sum + scramble(vertices[first + facets[f][n]] + 1)) | 0
      print ^= scramble(sum)
    }
  }
  return print
}

/**
 * Whether the cells tile what the segments or triangles in `sides` enclose. They do if all are positive, and the sides
 * are just those facets that no two cells share.
 */
export function isTiling(
  mesh: Pick<Mesh, 'coordinates' | 'dimension'>,
  block: CellBlock,
  sides: ArrayLike<number>,
): boolean {
  const { corners, facets } = CELLS[block.shape]
  const side = [...facets[0].keys()]
  if (fingerprint(block.vertices, corners.length, facets) !== fingerprint(sides, side.length, [side])) return false
  return cellQuality(mesh, block).every((quality) => quality > LEAST_QUALITY)
}
