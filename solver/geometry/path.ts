import type { Point } from '../model/values'

export interface Bounds {
  readonly min: Point
  readonly max: Point
}

export interface Nearest {
  readonly s: number
  readonly distance: number
}

/** A curve in the plane z = 0. `s` is the fraction of its length, from 0 at its start to 1 at its end. */
interface PathBase {
  readonly length: number
  readonly bounds: Bounds
  point(s: number): Point
  /** Of unit length, towards growing s. */
  tangent(s: number): Point
  /** Positive where the path turns left. */
  curvature(s: number): number
  nearest(point: Point): Nearest
  /** Values of s, 0 and 1 among them, between which the tangent turns by less than 12°. */
  samples(): number[]
  /** The stretch between two values of s as a path of its own, reversed if `to` is less than `from`. */
  part(from: number, to: number): Path
}

export interface LinePath extends PathBase {
  readonly kind: 'line'
  readonly from: Point
  readonly to: Point
}

/** Angles are in radians from x. The sweep is negative if clockwise, and 2π for a circle. */
export interface ArcPath extends PathBase {
  readonly kind: 'arc'
  readonly center: Point
  readonly radius: number
  readonly start: number
  readonly sweep: number
}

/** The points (a cos θ, b sin θ), turned by `angle` about the centre, for θ from `start` to `start + sweep`. */
export interface EllipsePath extends PathBase {
  readonly kind: 'ellipse'
  readonly center: Point
  readonly a: number
  readonly b: number
  readonly angle: number
  readonly start: number
  readonly sweep: number
}

export type Bezier = readonly [Point, Point, Point, Point]

export interface SplinePath extends PathBase {
  readonly kind: 'spline'
  /** The control points of its cubic pieces, in order. */
  readonly pieces: readonly Bezier[]
}

export type Path = LinePath | ArcPath | EllipsePath | SplinePath
