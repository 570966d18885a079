import { InputError } from '../../../errors'
import { cellPatch } from '../../../fem/domain'
import type { Space } from '../../../fem/space'
import type { Acoustics } from '../resolve'

/** σ at the greatest depth D, in units of c/D. A wave that goes there and back loses two thirds of this, in nepers. */
const STRENGTH = 10

/** The damping rate σ at each node. It grows with the square of the distance from the fluid outside the layers. */
export function layerRates(
  { layers, domain, fluids }: Acoustics,
  space: Space,
  coordinates: Float64Array,
): Float64Array {
  const speeds = new Float64Array(space.nodeCount)
  space.forEachNode(layers, (node, points, q) => (speeds[node] = points.inCell(fluids.get(points.block)!.speed, q)))
  const outside = domain.blocks.filter((block) => !layers.some((layer) => layer.block === block))
  const front = new Set<number>()
  space.forEachNode(
    outside.map((block) => cellPatch(block)),
    (node) => speeds[node] > 0 && front.add(node),
  )
  if (front.size === 0) {
    throw new InputError(
      { key: ['physics', 'conditions'] },
      'The absorbing layer borders on no other fluid.',
      'Draw it as a region around the one of interest.',
    )
  }
  const fronts = Float64Array.from([...front].flatMap((node) => [...coordinates.subarray(3 * node, 3 * node + 3)]))
  const squares = speeds.map((speed, node) => {
    if (speed === 0) return 0
    const [x, y, z] = coordinates.subarray(3 * node, 3 * node + 3)
    let least = Infinity
    for (let at = 0; at < fronts.length; at += 3) {
      least = Math.min(least, (fronts[at] - x) ** 2 + (fronts[at + 1] - y) ** 2 + (fronts[at + 2] - z) ** 2)
    }
    return least
  })
  const deepest = squares.reduce((most, square) => Math.max(most, square), 0)
  return squares.map((square, node) => square && (STRENGTH * speeds[node] * square) / deepest ** 1.5)
}
