/** Cuts the reference square along the borders that cross a cell. */
import type { Flat } from './distance'

/** A corner of a piece: ξ and η, and then φ of each border. */
type Corner = readonly number[]

export type Triangle = readonly [Flat, Flat, Flat]

/** The triangles that lie on the same side of every border. */
export interface Side {
  /** −1 inside a zone and 1 outside. */
  readonly signs: readonly number[]
  readonly triangles: Triangle[]
}

export const SQUARE: readonly Flat[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]

const NO_AREA = 1e-13

export function doubleArea([a, b, c]: Triangle): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/** The part of a convex polygon where sign·corner[column] ≥ 0. */
function clip(polygon: readonly Corner[], column: number, sign: number): Corner[] {
  return polygon.flatMap((a, i) => {
    const b = polygon[(i + 1) % polygon.length]
    const kept = sign * a[column] >= 0 ? [a] : []
    if (a[column] * b[column] >= 0) return kept
    const t = a[column] / (a[column] - b[column])
    return [...kept, a.map((value, k) => (k === column ? 0 : value + t * (b[k] - value)))]
  })
}

/** Each of the four triangles about the centre is clipped along the linear zero of each φ, given at the corners. */
export function sidesOf(levels: readonly (readonly number[])[]): Side[] {
  const corners = SQUARE.map((at, i) => [...at, ...levels.map((phi) => phi[i])])
  const centre = corners[0].map((_, k) => corners.reduce((sum, corner) => sum + corner[k] / 4, 0))
  let sides = [{ signs: [] as number[], polygons: corners.map((a, i): Corner[] => [a, corners[(i + 1) % 4], centre]) }]
  levels.forEach((_, k) => {
    sides = sides.flatMap(({ signs, polygons }) =>
      [-1, 1].flatMap((sign) => {
        const reaching = polygons.filter((polygon) =>
          sign < 0
            ? polygon.some((c) => c[2 + k] < 0)
            : polygon.some((c) => c[2 + k] > 0) || polygon.every((c) => c[2 + k] === 0),
        )
        const clipped = reaching.map((polygon) => clip(polygon, 2 + k, sign))
        return clipped.length ? [{ signs: [...signs, sign], polygons: clipped }] : []
      }),
    )
  })
  const fan = (polygon: readonly Corner[]): Triangle[] =>
    polygon.slice(2).map((c, i) => [polygon[0], polygon[i + 1], c])
  return sides
    .map(({ signs, polygons }) => ({ signs, triangles: polygons.flatMap(fan).filter((t) => doubleArea(t) > NO_AREA) }))
    .filter(({ triangles }) => triangles.length)
}

/** The least barycentric coordinate of a point in the best of the triangles: not negative if one holds it. */
export function depthIn(triangles: readonly Triangle[], point: Flat): number {
  return triangles.reduce((best, [a, b, c]) => {
    const least = Math.min(doubleArea([point, b, c]), doubleArea([a, point, c]), doubleArea([a, b, point]))
    return Math.max(best, least / doubleArea([a, b, c]))
  }, -Infinity)
}

/** The edges of the triangles that lie on a border. */
export function borderSegments({ triangles }: Side, border: number): [Flat, Flat][] {
  return triangles.flatMap((triangle) =>
    triangle.flatMap((a, i): [Flat, Flat][] => {
      const b = triangle[(i + 1) % 3]
      return a[2 + border] === 0 && b[2 + border] === 0 ? [[a, b]] : []
    }),
  )
}
