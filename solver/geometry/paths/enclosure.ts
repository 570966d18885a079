import type { Point } from '../../model/values'
import type { Path } from '../path'
import { FULL_TURN, cross, distance, dot, minus } from '../plane'

/** ½∫(c − origin) × dc. Round a closed chain these add up to the area inside, positive if anticlockwise. */
export function sweptArea(path: Path, origin: Point): number {
  const chord = cross(minus(path.point(0), origin), minus(path.point(1), origin)) / 2
  if (path.kind === 'line') return chord
  if (path.kind === 'arc') return chord + (path.radius ** 2 * (path.sweep - Math.sin(path.sweep))) / 2
  if (path.kind === 'ellipse') return chord + (path.a * path.b * (path.sweep - Math.sin(path.sweep))) / 2
  return path.pieces.reduce((sum, piece) => {
    const [a, b, c, d] = piece.map((point) => minus(point, origin))
    return sum + (6 * (cross(a, b) + cross(c, d)) + 3 * (cross(a, c) + cross(b, c) + cross(b, d)) + cross(a, d)) / 20
  }, 0)
}

/** The angle through which the path turns about a point that is not on it. */
function angleAbout(path: Path, point: Point, from = 0, to = 1): number {
  const middle = (from + to) / 2
  // A stretch stays within half its length of its middle; seen from outside that disc it turns as its chord does.
  const isNear = path.kind !== 'line' && distance(path.point(middle), point) <= 0.51 * (to - from) * path.length
  if (isNear && to - from > 1e-12) return angleAbout(path, point, from, middle) + angleAbout(path, point, middle, to)
  const [a, b] = [minus(path.point(from), point), minus(path.point(to), point)]
  return Math.atan2(cross(a, b), dot(a, b))
}

/** Whether closed chains of paths wind round a point. */
export function encloses(chain: readonly { path: Path; reversed: boolean }[], point: Point): boolean {
  const angle = chain.reduce((sum, { path, reversed }) => sum + (reversed ? -1 : 1) * angleAbout(path, point), 0)
  return Math.abs(angle) > FULL_TURN / 2
}
