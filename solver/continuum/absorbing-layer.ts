import { InputError } from '../errors'
import { cellPatch, type Patch } from '../fem/domain'
import type { Density } from '../fem/forms'
import type { Space } from '../fem/space'
import { diagonalMatrix, type SparseMatrix } from '../linalg'

/** σ at the greatest depth D, in units of c/D. A wave that goes there and back loses two thirds of this, in nepers. */
const STRENGTH = 10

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

/** σ at each node. It grows with the square of the distance from the cells outside the layers. */
function layerRates(space: Space, layers: readonly Patch[], speedAt: Density, coordinates: Float64Array): Float64Array {
  const speeds = new Float64Array(space.nodeCount)
  space.forEachNode(layers, (node, points, q) => (speeds[node] = speedAt(points, q)))
  const outside = space.domain.blocks.filter((block) => !layers.some((layer) => layer.block === block))
  const front = new Set<number>()
  space.forEachNode(
    outside.map((block) => cellPatch(block)),
    (node) => speeds[node] > 0 && front.add(node),
  )
  if (front.size === 0) {
    throw new InputError(
      { key: ['physics', 'conditions'] },
      'The absorbing layer borders on nothing that waves could come from.',
      'Draw it as a region around the one of interest.',
    )
  }
  const positionOf = (node: number): Float64Array => {
    const first = 3 * (space.offset + space.components * node)
    return coordinates.subarray(first, first + 3)
  }
  const fronts = Float64Array.from([...front].flatMap((node) => [...positionOf(node)]))
  const squares = speeds.map((speed, node) => {
    if (speed === 0) return 0
    const [x, y, z] = positionOf(node)
    let least = Infinity
    for (let at = 0; at < fronts.length; at += 3) {
      least = Math.min(least, (fronts[at] - x) ** 2 + (fronts[at + 1] - y) ** 2 + (fronts[at + 2] - z) ** 2)
    }
    return least
  })
  const deepest = squares.reduce((most, square) => Math.max(most, square), 0)
  return squares.map((square, node) => square && (STRENGTH * speeds[node] * square) / deepest ** 1.5)
}
