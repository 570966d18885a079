import Delaunator from 'delaunator'
import { InputError, type Place } from '../../errors'
import type { Coefficient } from '../../fem/coefficient'
import type { Point } from '../../model/values'

interface VelocityNode {
  readonly at: Point
  readonly value: Point
}

/** A position may lie this share of a side's length outside the outermost nodes, as a curved side does beyond its chord. */
const OUTSIDE = 0.15

/** The x and y components of a velocity that is given at nodes, linear on their Delaunay triangles. */
export function nodalVelocity(nodes: readonly VelocityNode[], place: Place): [Coefficient, Coefficient] {
  const [originX, originY] = nodes[0].at
  const extent = nodes.reduce((most, { at }) => Math.max(most, Math.hypot(at[0] - originX, at[1] - originY)), 0) || 1
  const xy = Float64Array.from(nodes.flatMap(({ at }) => [(at[0] - originX) / extent, (at[1] - originY) / extent]))
  const { triangles, halfedges } = new Delaunator(xy)
  if (triangles.length === 0)
    throw new InputError(place, 'The nodes of the velocity lie on one line.', 'Give nodes that cover the part.')
  const weights = new Float64Array(3)
  let first = 0

  /** Walks from the last triangle to the one that holds the position, and sets the weight of each of its corners. */
  function find(x: number, y: number): void {
    const [u, v] = [(x - originX) / extent, (y - originY) / extent]
    for (let k = 0, steps = 0; k < 3 && steps < triangles.length; k++) {
      const [a, b] = [2 * triangles[first + k], 2 * triangles[first + ((k + 1) % 3)]]
      const [ex, ey] = [xy[b] - xy[a], xy[b + 1] - xy[a + 1]]
      const area = ey * (u - xy[a]) - ex * (v - xy[a + 1])
      const depth = area / (ex * ex + ey * ey)
      const beyond = halfedges[first + k]
      weights[(k + 2) % 3] = Math.max(0, area)
      if (beyond >= 0 && depth < -1e-12) [first, k, steps] = [beyond - (beyond % 3), -1, steps + 1]
      else if (depth < -OUTSIDE) {
        const where = [x, y].map((coordinate) => Number(coordinate.toPrecision(6))).join(', ')
        throw new InputError(
          { ...place, at: [x, y, 0] },
          `The position (${where}) lies outside the nodes of the velocity.`,
          'Give nodes that cover the whole part.',
        )
      }
    }
  }

  const component =
    (axis: number): Coefficient =>
    (x, y) => {
      find(x, y)
      let sum = 0
      for (let k = 0; k < 3; k++) sum += weights[k] * nodes[triangles[first + k]].value[axis]
      return sum / (weights[0] + weights[1] + weights[2])
    }
  return [component(0), component(1)]
}
