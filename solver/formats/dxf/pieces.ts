/** The curves of a drawing, in forms that any affine map keeps. */
export type XY = readonly [x: number, y: number]

/** A point, a line, or a spline through more points. */
interface Through {
  readonly kind: 'point' | 'line' | 'spline'
  readonly points: readonly XY[]
}

/** centre + u cos θ + v sin θ, for θ from `start` to `start + sweep`: part of a circle or of an ellipse. */
export interface Conic {
  readonly kind: 'conic'
  /** Its two ends. */
  readonly points: readonly XY[]
  readonly center: XY
  readonly u: XY
  readonly v: XY
  readonly start: number
  readonly sweep: number
}

export type Piece = Through | Conic

/** p ↦ origin + p.x·x + p.y·y */
export interface Affine {
  readonly origin: XY
  readonly x: XY
  readonly y: XY
}

export const TURN = 2 * Math.PI

export const distance = (a: XY, b: XY): number => Math.hypot(a[0] - b[0], a[1] - b[1])

export const cross = (a: XY, b: XY): number => a[0] * b[1] - a[1] * b[0]

export const towards = (a: XY, b: XY): XY => [b[0] - a[0], b[1] - a[1]]

function mapVector({ x, y }: Affine, p: XY): XY {
  return [p[0] * x[0] + p[1] * y[0], p[0] * x[1] + p[1] * y[1]]
}

export function mapPoint(map: Affine, p: XY): XY {
  const [x, y] = mapVector(map, p)
  return [map.origin[0] + x, map.origin[1] + y]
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

export function conicPoint({ center, u, v, start, sweep }: Omit<Conic, 'points' | 'kind'>, fraction: number): XY {
  const angle = start + fraction * sweep
  return mapPoint({ origin: center, x: u, y: v }, [Math.cos(angle), Math.sin(angle)])
}

export function conic(center: XY, u: XY, v: XY, start: number, sweep: number): Conic {
  const shape = { center, u, v, start, sweep }
  return { kind: 'conic', ...shape, points: [conicPoint(shape, 0), conicPoint(shape, sweep === TURN ? 0 : 1)] }
}

/** The semi-axes, and the angle of the longer one, from the conjugate semi-diameters u and v. */
export function principalAxes({ u, v }: Conic): { a: number; b: number; angle: number } {
  const [xx, yy, xy] = [u[0] ** 2 + v[0] ** 2, u[1] ** 2 + v[1] ** 2, u[0] * u[1] + v[0] * v[1]]
  const a = Math.sqrt((xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy))
  return { a, b: Math.abs(cross(u, v)) / a, angle: Math.atan2(2 * xy, xx - yy) / 2 }
}

/** Chords of a conic each turn by at most this angle. */
export const CHORD_ANGLE = TURN / 128

/** Points along the piece, both ends included. */
export function outlineOf(piece: Piece): readonly XY[] {
  if (piece.kind !== 'conic') return piece.points
  const chords = 2 * Math.ceil(Math.abs(piece.sweep) / CHORD_ANGLE / 2)
  return [
    piece.points[0],
    ...Array.from({ length: chords - 1 }, (_, n) => conicPoint(piece, (n + 1) / chords)),
    piece.points[1],
  ]
}

export interface Box {
  readonly min: XY
  readonly max: XY
}

export function boxOf(points: readonly XY[]): Box {
  const extreme = (pick: (a: number, b: number) => number): XY =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])])
  return { min: extreme(Math.min), max: extreme(Math.max) }
}
