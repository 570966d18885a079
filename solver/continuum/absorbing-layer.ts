import { InputError } from '../errors'
import { cellPatch, type Patch } from '../fem/domain'
import type { Density } from '../fem/forms'
import type { Space } from '../fem/space'
import { diagonalMatrix, type SparseMatrix } from '../linalg'

/** σ at the layer's thickness D, in units of c/D. A wave that goes there and back loses two thirds of this, in nepers. */
const STRENGTH = 10
/** A site lies behind those of the front whose squared distance is within this factor of the least: a cone of 18°. */
const BEHIND = 1.1

/**
 * In an absorbing layer ∂/∂t becomes ∂/∂t + σ, which adds 2σM to C and σ²M to K. `mass` is the lumped one, and
 * `coordinates` are those of the unknowns.
 */
export function layerDiagonals(
  space: Space,
  layers: readonly Patch[],
  speedAt: Density,
  coordinates: Float64Array,
  mass: Float64Array,
): { damping: SparseMatrix; stiffness: SparseMatrix } {
  const rates = layerRates(space, layers, speedAt, coordinates)
  const rateOf = (unknown: number): number => rates[Math.floor((unknown - space.offset) / space.components)] ?? 0
  return {
    damping: diagonalMatrix(mass.map((m, i) => 2 * m * rateOf(i))),
    stiffness: diagonalMatrix(mass.map((m, i) => m * rateOf(i) ** 2)),
  }
}

/** σ at each node. */
function layerRates(space: Space, layers: readonly Patch[], speedAt: Density, coordinates: Float64Array): Float64Array {
  const speeds = new Float64Array(space.nodeCount)
  space.forEachNode(layers, (node, points, q) => (speeds[node] = speedAt(points, q)))
  const outside = space.domain.blocks.filter((block) => !layers.some((layer) => layer.block === block))
  const front = new Set<number>()
  space.forEachNode(
    outside.map((block) => cellPatch(block)),
    (node) => speeds[node] > 0 && front.add(node),
  )
  const positionOf = (node: number): Float64Array => {
    const first = 3 * (space.offset + space.components * node)
    return coordinates.subarray(first, first + 3)
  }
  return dampingRates(speeds, [...front], positionOf)
}

/**
 * σ at each site, be it a node or a cell. It grows with the square of the distance from the `front`, the sites at which
 * waves enter. `speeds` are zero outside the layers.
 */
export function dampingRates(
  speeds: Float64Array,
  front: readonly number[],
  positionOf: (site: number) => ArrayLike<number>,
): Float64Array {
  if (front.length === 0) {
    throw new InputError(
      { key: ['physics', 'conditions'] },
      'The absorbing layer borders on nothing that waves could come from.',
      'Draw it as a region around the one of interest.',
    )
  }
  const fronts = Float64Array.from(front.flatMap((site) => Array.from(positionOf(site))))
  const gaps = new Float64Array(front.length)
  // The squared depth of the layer straight behind each site of the front.
  const reaches = new Float64Array(front.length)
  const squares = speeds.map((speed, site) => {
    if (speed === 0) return 0
    const { 0: x, 1: y, 2: z } = positionOf(site)
    let least = Infinity
    for (let k = 0, at = 0; k < gaps.length; k++, at += 3) {
      gaps[k] = (fronts[at] - x) ** 2 + (fronts[at + 1] - y) ** 2 + (fronts[at + 2] - z) ** 2
      if (gaps[k] < least) least = gaps[k]
    }
    for (let k = 0; k < gaps.length; k++) if (gaps[k] <= BEHIND * least && least > reaches[k]) reaches[k] = least
    return least
  })
  // The thickness is the median reach, not the greatest: the corners of a frame lie deeper than its sides.
  const reached = reaches.filter((reach) => reach > 0).sort()
  const thickness = Math.sqrt(reached[(reached.length - 1) >> 1])
  return squares.map((square, site) => square && (STRENGTH * speeds[site] * square) / thickness ** 3)
}
