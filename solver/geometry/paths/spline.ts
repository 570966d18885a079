import type { Point } from '../../model/values'
import type { Bezier, SplinePath } from '../path'
import { between, distance, minus, plus, scaled } from '../plane'
import { Parametric } from './parametric'

export class Spline extends Parametric implements SplinePath {
  readonly kind = 'spline'
  protected readonly pieceCount: number

  constructor(readonly pieces: readonly Bezier[]) {
    super()
    this.pieceCount = pieces.length
  }

  part(from: number, to: number): Spline {
    const [low, high] = [this.parameter(Math.min(from, to)), this.parameter(Math.max(from, to))]
    const pieces = this.pieces.flatMap((piece, i): Bezier[] => {
      const [u, v] = [Math.max(0, low - i), Math.min(1, high - i)]
      if (v - u <= 1e-7 * Math.min(1, high - low)) return []
      return [[blossom(piece, u, u, u), blossom(piece, u, u, v), blossom(piece, u, v, v), blossom(piece, v, v, v)]]
    })
    return new Spline(from < to ? pieces : pieces.map(([a, b, c, d]): Bezier => [d, c, b, a]).reverse())
  }

  protected derivative(order: 0 | 1 | 2, t: number): Point {
    const i = Math.min(Math.floor(t), this.pieceCount - 1)
    const [a, b, c, d] = this.pieces[i]
    const u = t - i
    const v = 1 - u
    // The weights of b − a, c − a and d − a.
    const wb = order === 0 ? 3 * u * v * v : order === 1 ? 3 * v * (v - 2 * u) : 6 * u - 12 * v
    const wc = order === 0 ? 3 * u * u * v : order === 1 ? 3 * u * (2 * v - u) : 6 * v - 12 * u
    const wd = order === 0 ? u * u * u : order === 1 ? 3 * u * u : 6 * u
    const x = wb * (b[0] - a[0]) + wc * (c[0] - a[0]) + wd * (d[0] - a[0])
    const y = wb * (b[1] - a[1]) + wc * (c[1] - a[1]) + wd * (d[1] - a[1])
    return order ? [x, y, 0] : [a[0] + x, a[1] + y, 0]
  }
}

/** De Casteljau's construction with a parameter of its own at each level. */
function blossom([a, b, c, d]: Bezier, r: number, s: number, t: number): Point {
  const [ab, bc, cd] = [between(a, b, r), between(b, c, r), between(c, d, r)]
  return between(between(ab, bc, s), between(bc, cd, s), t)
}

/** The effect of an end falls by half or more at each point, so this many points away it is lost in round-off. */
const PERIODIC_OVERLAP = 56

/** The twice differentiable cubic through the points, by chord length. If closed, the last point repeats the first. */
export function splineThrough(points: readonly Point[], closed: boolean): Spline {
  const count = points.length - 1
  const skip = closed ? PERIODIC_OVERLAP : 0
  const around = (_: unknown, i: number): Point => points[(i + skip * (count - 1)) % count]
  const knots = closed ? Array.from({ length: count + 1 + 2 * skip }, around) : points
  const slopes = knotSlopes(knots).slice(skip)
  return new Spline(
    points.slice(1).map((end, i): Bezier => {
      const third = distance(points[i], end) / 3
      return [points[i], plus(points[i], slopes[i], third), plus(end, slopes[i + 1], -third), end]
    }),
  )
}

/** The tridiagonal system for dc/dt at the knots, with not-a-knot ends; three points give a parabola. */
function knotSlopes(points: readonly Point[]): Point[] {
  const n = points.length - 1
  const h = points.slice(1).map((point, i) => distance(point, points[i]))
  const chords = h.map((length, i) => scaled(minus(points[i + 1], points[i]), 1 / length))
  if (n === 1) return [chords[0], chords[0]]
  const mix = (i: number, a: number, j: number, b: number): Point => plus(scaled(chords[i], a), chords[j], b)
  const end = (i: number, j: number): { own: number; next: number; right: Point } => {
    if (n === 2) return { own: 1, next: 1, right: scaled(chords[i], 2) }
    const both = h[i] + h[j]
    return { own: h[j], next: both, right: mix(i, ((h[i] + 2 * both) * h[j]) / both, j, h[i] ** 2 / both) }
  }
  const [first, last] = [end(0, 1), end(n - 1, n - 2)]
  const rows = points.map((_, i) => {
    if (i === 0) return { below: 0, own: first.own, above: first.next, right: first.right }
    if (i === n) return { below: last.next, own: last.own, above: 0, right: last.right }
    return { below: h[i], own: 2 * (h[i - 1] + h[i]), above: h[i - 1], right: mix(i - 1, 3 * h[i], i, 3 * h[i - 1]) }
  })
  for (let i = 1; i <= n; i++) {
    const factor = rows[i].below / rows[i - 1].own
    rows[i].own -= factor * rows[i - 1].above
    rows[i].right = plus(rows[i].right, rows[i - 1].right, -factor)
  }
  const slopes = new Array<Point>(n + 1)
  for (let i = n; i >= 0; i--)
    slopes[i] = scaled(i === n ? rows[i].right : plus(rows[i].right, slopes[i + 1], -rows[i].above), 1 / rows[i].own)
  return slopes
}
