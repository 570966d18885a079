import { along, cross, dot, leftOf, minus, norm, scaled, type Vec } from '../../../solver/drawing/plane'

/** The radius is not finite if the three points lie in a line. */
export function circleThrough(a: Vec, b: Vec, c: Vec): { center: Vec; radius: number } {
  const [u, v] = [minus(b, a), minus(c, a)]
  const offset = scaled(leftOf(minus(scaled(u, dot(v, v)), scaled(v, dot(u, u)))), 0.5 / cross(u, v))
  return { center: along(a, offset), radius: norm(offset) }
}
