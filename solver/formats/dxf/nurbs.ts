import { cross, distance, dot, minus } from '../../geometry/plane'
import type { Point } from '../../model/values'
import type { Piece } from './pieces'

export interface Nurbs {
  readonly degree: number
  readonly knots: readonly number[]
  readonly controls: readonly Point[]
  readonly weights: readonly number[]
}

/** The curve turns by about this angle between the points that are kept of it. */
const STEP_ANGLE = Math.PI / 48

/** De Boor's algorithm, in homogeneous coordinates, within the knot span that starts at `knots[span]`. */
function pointAt({ degree, knots, controls, weights }: Nurbs, span: number, t: number): Point {
  const first = span - degree
  const d = controls.slice(first, span + 1).map((p, j) => [p[0], p[1], 1].map((x) => x * (weights[first + j] ?? 1)))
  for (let r = 1; r <= degree; r++) {
    for (let j = degree; j >= r; j--) {
      const alpha = (t - knots[first + j]) / (knots[span + 1 + j - r] - knots[first + j])
      d[j] = d[j].map((x, axis) => (1 - alpha) * d[j - 1][axis] + alpha * x)
    }
  }
  return [d[degree][0] / d[degree][2], d[degree][1] / d[degree][2], 0]
}

function sampleSpan(nurbs: Nurbs, span: number, steps: number): Point[] {
  const [from, to] = nurbs.knots.slice(span, span + 2)
  return Array.from({ length: steps + 1 }, (_, n) => pointAt(nurbs, span, from + ((to - from) * n) / steps))
}

function turnsOf(points: readonly Point[]): number[] {
  return points.slice(2).map((point, n) => {
    const [a, b] = [minus(points[n + 1], points[n]), minus(point, points[n + 1])]
    return Math.abs(Math.atan2(cross(a, b), dot(a, b)))
  })
}

function pieceThrough(points: readonly Point[]): Piece {
  const isStraight = turnsOf(points).every((turn) => turn < 1e-9) && distance(points[0], points.at(-1)!) > 0
  return isStraight ? { kind: 'line', points: [points[0], points.at(-1)!] } : { kind: 'spline', points }
}

/** Splines through points of the curve. It is cut wherever a repeated knot allows a corner. */
export function sampleNurbs(nurbs: Nurbs): Piece[] {
  const { degree, knots, controls } = nurbs
  const runs: Point[][] = []
  for (let span = degree; span < controls.length; span++) {
    if (knots[span] === knots[span + 1]) continue
    const sharpest = Math.max(...turnsOf(sampleSpan(nurbs, span, 8)))
    const points = sampleSpan(nurbs, span, Math.min(96, Math.max(4, Math.ceil((8 * sharpest) / STEP_ANGLE))))
    if (!runs.length || knots[span] === knots[span - degree + 1]) runs.push(points)
    else runs.at(-1)!.push(...points.slice(1))
  }
  return runs.map(pieceThrough)
}
