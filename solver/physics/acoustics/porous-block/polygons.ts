/** Convex polygons, as their corners in anticlockwise order. */
import { between, cross, distance, dot, minus, norm, plus, scaled } from '../../../geometry/plane'
import type { Point } from '../../../model/values'

export type Polygon = readonly Point[]

const following = (polygon: Polygon, i: number): Point => polygon[(i + 1) % polygon.length]

export function areaOf(polygon: Polygon): number {
  const [origin] = polygon
  return polygon.reduce((sum, a, i) => sum + cross(minus(a, origin), minus(following(polygon, i), origin)), 0) / 2
}

/** How far a point lies to the left of the line through two others. */
export function leftOf(a: Point, b: Point, point: Point): number {
  return cross(minus(b, a), minus(point, a)) / distance(a, b)
}

/** Negative outside. */
export function depthInside(polygon: Polygon, point: Point): number {
  return Math.min(...polygon.map((a, i) => leftOf(a, following(polygon, i), point)))
}

/** Andrew's monotone chain. Points within the slack of a side are no corners. */
export function convexHull(points: readonly Point[], slack: number): Polygon {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])
  const hull = [sorted, sorted.toReversed()].flatMap((sweep) => {
    const chain: Point[] = []
    for (const point of sweep) {
      while (chain.length > 1 && leftOf(chain.at(-2)!, chain.at(-1)!, point) <= 0) chain.pop()
      chain.push(point)
    }
    return chain.slice(0, -1)
  })
  for (let i = hull.length - 1; i >= 0 && hull.length > 2; i--)
    if (leftOf(hull.at(i - 1)!, following(hull, i), hull[i]) > -slack) hull.splice(i, 1)
  return hull
}

/** The least one has a side along one of the polygon's. */
export function leastRectangle(polygon: Polygon): Polygon {
  const rectangles = polygon.map((origin, i) => {
    const side = minus(following(polygon, i), origin)
    const along = scaled(side, 1 / norm(side))
    const across: Point = [-along[1], along[0], 0]
    const [us, vs] = [along, across].map((axis) => polygon.map((corner) => dot(minus(corner, origin), axis)))
    const at = (u: number, v: number): Point => plus(plus(origin, along, u), across, v)
    const [low, high, height] = [Math.min(...us), Math.max(...us), Math.max(...vs)]
    return [at(low, 0), at(high, 0), at(high, height), at(low, height)]
  })
  return rectangles.reduce((least, rectangle) => (areaOf(rectangle) < areaOf(least) ? rectangle : least))
}

/** Moves every side outwards by the one distance that gives this area. */
export function widenedTo(polygon: Polygon, area: number): Polygon {
  const normals = polygon.map((a, i): Point => {
    const side = minus(following(polygon, i), a)
    return [side[1] / norm(side), -side[0] / norm(side), 0]
  })
  const mitres = normals.map((after, i) => {
    const before = normals.at(i - 1)!
    return scaled(plus(before, after), 1 / (1 + dot(before, after)))
  })
  const moved = (width: number): Polygon => polygon.map((corner, i) => plus(corner, mitres[i], width))
  const perimeter = polygon.reduce((sum, a, i) => sum + distance(a, following(polygon, i)), 0)
  const [square, lacking] = [areaOf(mitres), Math.max(0, area - areaOf(polygon))]
  return moved((2 * lacking) / (perimeter + Math.sqrt(perimeter ** 2 + 4 * square * lacking)))
}

/** What lies to the left of a line. Corners within the slack of it are moved onto it, so that no sliver is left. */
export function keptLeftOf(polygon: Polygon, a: Point, b: Point, slack: number): Polygon {
  const normal = scaled([a[1] - b[1], b[0] - a[0], 0], 1 / distance(a, b))
  const heights = polygon.map((corner) => leftOf(a, b, corner))
  const snapped = polygon.map((corner, i) =>
    Math.abs(heights[i]) < slack ? plus(corner, normal, -heights[i]) : corner,
  )
  const levels = heights.map((height) => (Math.abs(height) < slack ? 0 : height))
  return snapped.flatMap((corner, i) => {
    const [here, next] = [levels[i], levels[(i + 1) % levels.length]]
    const crossing = here * next < 0 ? [between(corner, following(snapped, i), here / (here - next))] : []
    return here >= 0 ? [corner, ...crossing] : crossing
  })
}
