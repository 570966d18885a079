import { between, distance, FULL_TURN, minus, plus, scaled, withinTurn } from '../../geometry/plane'
import type { Point } from '../../model/values'
import { sampleNurbs } from './nurbs'
import { conic, type Piece } from './pieces'
import type { DxfRecord } from './records'

const HIGHEST_DEGREE = 25

const leftOf = ([x, y]: Point): Point => [-y, x, 0]

export function pointOf(record: DxfRecord, code = 10): Point {
  return [record.number(code), record.number(code + 10), 0]
}

function pointsOf(record: DxfRecord, code: number): Point[] {
  const [xs, ys] = [record.numbers(code), record.numbers(code + 10)]
  if (xs.length !== ys.length) record.fail(`This ${record.type} has ${xs.length} values of x and ${ys.length} of y.`)
  return xs.map((x, n) => [x, ys[n], 0])
}

/** Anticlockwise from one angle to the other; equal angles give a whole turn. */
function sweepBetween(start: number, end: number): number {
  const sweep = withinTurn(end - start)
  return Math.min(sweep, FULL_TURN - sweep) < 1e-9 ? FULL_TURN : sweep
}

function circular(record: DxfRecord, start: number, end: number): Piece[] {
  const radius = record.number(40)
  return [conic(pointOf(record), [radius, 0, 0], [0, radius, 0], start, sweepBetween(start, end))]
}

/** The bulge is the tangent of a quarter of the sweep, positive anticlockwise. */
function segment(from: Point, to: Point, bulge: number): Piece {
  if (Math.abs(bulge) < 1e-7) return { kind: 'line', points: [from, to] }
  const center = plus(between(from, to, 0.5), leftOf(minus(to, from)), (1 / bulge - bulge) / 4)
  const u = minus(from, center)
  return { kind: 'conic', points: [from, to], center, u, v: leftOf(u), start: 0, sweep: 4 * Math.atan(bulge) }
}

function polyline(record: DxfRecord, points: readonly Point[], bulges: readonly number[]): Piece[] {
  const starts = record.number(70, 0) & 1 ? points : points.slice(0, -1)
  return starts.map((from, n) => segment(from, points[(n + 1) % points.length], bulges[n] ?? 0))
}

function lightPolyline(record: DxfRecord): Piece[] {
  const bulges: number[] = []
  for (const pair of record.pairs) {
    if (pair.code === 10) bulges.push(0)
    if (pair.code === 42 && bulges.length) bulges[bulges.length - 1] = record.numberIn(pair)
  }
  return polyline(record, pointsOf(record, 10), bulges)
}

function heavyPolyline(record: DxfRecord): Piece[] {
  // Flag 16 marks the control frame of a fitted polyline, which is not on the curve.
  const vertices = record.children.filter((vertex) => !(vertex.number(70, 0) & 16))
  const bulges = vertices.map((vertex) => vertex.number(42, 0))
  return polyline(
    record,
    vertices.map((vertex) => pointOf(vertex)),
    bulges,
  )
}

/** An ellipse is in world coordinates, and its normal only says which way it runs. */
function ellipse(record: DxfRecord): Piece[] {
  const major = pointOf(record, 11)
  const ratio = record.number(40) * Math.sign(record.number(230, 1))
  const start = record.number(41, 0)
  const sweep = sweepBetween(start, record.number(42, FULL_TURN))
  // Exporters round 2π to as few as six digits.
  const isWhole = Math.min(sweep, FULL_TURN - sweep) < 1e-5
  return [conic(pointOf(record), major, scaled(leftOf(major), ratio), start, isWhole ? FULL_TURN : sweep)]
}

function spline(record: DxfRecord): Piece[] {
  const controls = pointsOf(record, 10)
  if (!controls.length) {
    const points = pointsOf(record, 11)
    if (points.length < 2) record.fail('This SPLINE has fewer than two points.')
    if (record.number(70, 0) & 1 && distance(points[0], points.at(-1)!) > 0) points.push(points[0])
    return [{ kind: 'spline', points }]
  }
  const [degree, knots, weights] = [record.number(71), record.numbers(40), record.numbers(41)]
  const isSound =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= Math.min(HIGHEST_DEGREE, controls.length - 1) &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, n) => n === 0 || knot >= knots[n - 1]) &&
    [0, controls.length].includes(weights.length) &&
    weights.every((weight) => weight > 0)
  if (!isSound) record.fail('The degree, knots, weights and control points of this SPLINE do not fit each other.')
  return sampleNurbs({ degree, knots, controls, weights })
}

export const radians = (degrees: number): number => (degrees * Math.PI) / 180

/** Each gives the pieces of an entity in that entity's own coordinate system. */
export const ENTITY_READERS = new Map<string, (record: DxfRecord) => Piece[]>([
  ['POINT', (record) => [{ kind: 'point', points: [pointOf(record)] }]],
  ['LINE', (record) => [{ kind: 'line', points: [pointOf(record), pointOf(record, 11)] }]],
  ['CIRCLE', (record) => circular(record, 0, 0)],
  ['ARC', (record) => circular(record, radians(record.number(50)), radians(record.number(51)))],
  ['LWPOLYLINE', lightPolyline],
  ['POLYLINE', heavyPolyline],
  ['ELLIPSE', ellipse],
  ['SPLINE', spline],
])
