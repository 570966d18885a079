/** The curves of a drawing, in forms that any affine map keeps. */
import { cross, FULL_TURN, plus, scaled } from '../../geometry/plane'
import type { Point } from '../../model/values'

/** A point, a line, or a spline through more points. */
interface Through {
  readonly kind: 'point' | 'line' | 'spline'
  readonly points: readonly Point[]
}

/** centre + u cos θ + v sin θ, for θ from `start` to `start + sweep`: part of a circle or of an ellipse. */
export interface Conic {
  readonly kind: 'conic'
  /** Its two ends. */
  readonly points: readonly Point[]
  readonly center: Point
  readonly u: Point
  readonly v: Point
  readonly start: number
  readonly sweep: number
}

export type Piece = Through | Conic

/** p ↦ origin + p.x·x + p.y·y */
export interface Affine {
  readonly origin: Point
  readonly x: Point
  readonly y: Point
}

function mapVector({ x, y }: Affine, p: Point): Point {
  return plus(scaled(x, p[0]), y, p[1])
}

export function mapPoint(map: Affine, p: Point): Point {
  return plus(map.origin, mapVector(map, p))
}

export function compose(outer: Affine, inner: Affine): Affine {
  return { origin: mapPoint(outer, inner.origin), x: mapVector(outer, inner.x), y: mapVector(outer, inner.y) }
}

export function mapPiece(map: Affine, piece: Piece): Piece {
  const points = piece.points.map((point) => mapPoint(map, point))
  if (piece.kind !== 'conic') return { ...piece, points }
  return {
    ...piece,
    points,
    center: mapPoint(map, piece.center),
    u: mapVector(map, piece.u),
    v: mapVector(map, piece.v),
  }
}

export function conicPoint({ center, u, v, start, sweep }: Omit<Conic, 'points' | 'kind'>, fraction: number): Point {
  const angle = start + fraction * sweep
  return plus(plus(center, u, Math.cos(angle)), v, Math.sin(angle))
}

export function conic(center: Point, u: Point, v: Point, start: number, sweep: number): Conic {
  const shape = { center, u, v, start, sweep }
  return { kind: 'conic', ...shape, points: [conicPoint(shape, 0), conicPoint(shape, sweep === FULL_TURN ? 0 : 1)] }
}

/** The semi-axes, and the angle of the longer one, from the conjugate semi-diameters u and v. */
export function principalAxes({ u, v }: Conic): { a: number; b: number; angle: number } {
  const [xx, yy, xy] = [u[0] ** 2 + v[0] ** 2, u[1] ** 2 + v[1] ** 2, u[0] * u[1] + v[0] * v[1]]
  const a = Math.sqrt((xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy))
  return { a, b: Math.abs(cross(u, v)) / a, angle: Math.atan2(2 * xy, xx - yy) / 2 }
}

/** Chords of a conic each turn by at most this angle. */
export const CHORD_ANGLE = FULL_TURN / 128

/** Points along the piece, both ends included. */
export function outlineOf(piece: Piece): readonly Point[] {
  if (piece.kind !== 'conic') return piece.points
  const chords = 2 * Math.ceil(Math.abs(piece.sweep) / CHORD_ANGLE / 2)
  const inner = Array.from({ length: chords - 1 }, (_, n) => conicPoint(piece, (n + 1) / chords))
  return [piece.points[0], ...inner, piece.points[1]]
}
