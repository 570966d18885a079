import { dot, length, minus, orthogonalPart, plus, scaled, unit, type Vector3 } from '../../../../fem/vector3'
import { SMOOTH, type Exterior, type ExteriorVertex } from '../../exterior'

/** A direction adds a constraint if this much of it is independent of the earlier ones. */
const INDEPENDENT = 0.3
const SWEEPS = 200

/** The rays that a vertex may have: `least`, plus anything at right angles to every one of `fixed`. */
interface Freedom {
  readonly least: Vector3
  readonly fixed: readonly Vector3[]
}

/**
 * The direction in which space goes on from each vertex, so that the rays fill it. Each advances by 1 along the normal
 * of every side that meets there, and runs along the walls. The turn at a corner is spread over about `reach`.
 */
export function raysOf({ vertices }: Exterior, reach: number): Map<number, Vector3> {
  const freedoms = new Map([...vertices].map(([vertex, about]) => [vertex, freedomOf(about)]))
  const rays = new Map([...freedoms].map(([vertex, { least }]) => [vertex, least]))
  for (let sweep = 0, change = 1; sweep < SWEEPS && change > 1e-3; sweep++) {
    change = 0
    for (const [vertex, { position, neighbours }] of vertices) {
      const { least, fixed } = freedoms.get(vertex)!
      // One step of Gauss-Seidel on tilt − reach² ∇²ray = 0.
      let sum: Vector3 = [0, 0, 0]
      let total = 0
      let span = 0
      for (const other of neighbours) {
        const distance = length(minus(vertices.get(other)!.position, position))
        sum = plus(sum, rays.get(other)!, 1 / distance)
        total += 1 / distance
        span += distance / 2
      }
      const ray = plus(least, orthogonalPart(sum, fixed), 1 / (total + span / reach ** 2))
      change = Math.max(change, length(minus(ray, rays.get(vertex)!)))
      rays.set(vertex, ray)
    }
  }
  return rays
}

function freedomOf({ normals, walls }: ExteriorVertex): Freedom {
  const sides = smoothed(normals)
  // A wall that the side merely continues cannot be followed outwards.
  const followed = smoothed(walls.map(({ normal }) => normal)).filter((wall) =>
    sides.every((side) => dot(wall, side) < SMOOTH),
  )
  const fixed: Vector3[] = []
  let least: Vector3 = [0, 0, 0]
  for (const normal of [...followed, ...sides]) {
    const fresh = orthogonalPart(normal, fixed)
    if (length(fresh) < INDEPENDENT) continue
    const advance = followed.includes(normal) ? 0 : 1
    least = plus(least, scaled(fresh, (advance - dot(least, normal)) / dot(fresh, normal)))
    fixed.push(normal)
  }
  return { least, fixed }
}

/** The mean of each cluster of nearly equal normals. */
function smoothed(normals: readonly Vector3[]): Vector3[] {
  const sums: Vector3[] = []
  for (const normal of normals) {
    const near = sums.findIndex((sum) => dot(unit(sum), normal) > SMOOTH)
    if (near < 0) sums.push(normal)
    else sums[near] = plus(sums[near], normal)
  }
  return sums.map(unit)
}
