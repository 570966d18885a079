/** Points held as x, y, z in a flat array, and the boxes round them. */
import type { Point } from '../model/values'

export interface Box {
  readonly min: Point
  readonly max: Point
}

export const AXES = ['x', 'y', 'z'] as const

export const triple = (each: (axis: number) => number): Point => [each(0), each(1), each(2)]

export const pointAt = (points: ArrayLike<number>, i: number): Point => [
  points[3 * i],
  points[3 * i + 1],
  points[3 * i + 2],
]

export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]

export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]

export const cross = (a: Point, b: Point): Point => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
]

export const between = (a: Point, b: Point, t: number): Point => triple((k) => a[k] + t * (b[k] - a[k]))

export const distance = (a: Point, b: Point): number => Math.hypot(...minus(a, b))

export function boxOf(points: ArrayLike<number>): Box {
  if (!points.length) return { min: [0, 0, 0], max: [0, 0, 0] }
  const [min, max] = [[...pointAt(points, 0)], [...pointAt(points, 0)]]
  for (let i = 0; i < points.length; i += 3)
    for (let k = 0; k < 3; k++) {
      if (points[i + k] < min[k]) min[k] = points[i + k]
      if (points[i + k] > max[k]) max[k] = points[i + k]
    }
  return { min: pointAt(min, 0), max: pointAt(max, 0) }
}

export const diagonalOf = ({ min, max }: Box): number => distance(min, max) || 1

/** The entries that `indices` names, `stride` numbers each. */
export function gather(values: ArrayLike<number>, indices: ArrayLike<number>, stride = 3): Float32Array {
  const gathered = new Float32Array(stride * indices.length)
  for (let i = 0; i < indices.length; i++)
    for (let k = 0; k < stride; k++) gathered[stride * i + k] = values[stride * indices[i] + k]
  return gathered
}

/** The unit normal of the triangle that starts at `first` in the list; zero if it has no area. */
export function normalOf(points: Float32Array, triangles: Uint32Array, first: number): Point {
  const corner = pointAt(points, triangles[first])
  const normal = cross(
    minus(pointAt(points, triangles[first + 1]), corner),
    minus(pointAt(points, triangles[first + 2]), corner),
  )
  const length = Math.sqrt(dot(normal, normal)) || 1
  return [normal[0] / length, normal[1] / length, normal[2] / length]
}
