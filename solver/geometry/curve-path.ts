import { InputError } from '../errors'
import { placeOf } from '../model/place'
import type { Point, Position } from '../model/values'
import type { Path } from './path'
import { Arc } from './paths/arc'
import { Ellipse } from './paths/ellipse'
import { Line } from './paths/line'
import { splineThrough } from './paths/spline'
import {
  FULL_TURN,
  between,
  boundsOf,
  cross,
  diagonal,
  direction,
  distance,
  dot,
  minus,
  plus,
  turned,
  withinTurn,
} from './plane'
import type { CurveInput } from './schema'

type Curve<Type> = Extract<CurveInput, { type: Type }>
type Refuse = (key: string, cause: string, remedy: string, at?: Point) => never

/** How far an end may lie off its circle or ellipse, over the radius: four typed digits are enough. */
const END_SLACK = 1e-3

/** The exact path of a drawn curve. `resolve` gives the point of the plane that a key of the entry holds. */
export function curvePath(name: string, curve: CurveInput, resolve: (position: Position, key: string) => Point): Path {
  const refuse: Refuse = (key, cause, remedy, at) => {
    throw new InputError({ ...placeOf(curve, key), names: [name], at }, cause, remedy)
  }
  const point = (key: string, position?: Position): Point | undefined =>
    position === undefined ? undefined : resolve(position, key)
  switch (curve.type) {
    case 'line':
      return new Line(resolve(curve.from, 'from'), resolve(curve.to, 'to'))
    case 'circle':
      return new Arc(resolve(curve.center, 'center'), curve.radius, 0, FULL_TURN)
    case 'arc': {
      const [from, to] = [resolve(curve.from, 'from'), resolve(curve.to, 'to')]
      const [center, via] = [point('center', curve.center), point('via', curve.via)]
      if (!distance(from, to))
        refuse('to', `The arc "${name}" ends where it starts.`, 'Move one end, or draw a circle.', from)
      if (center && !via) return arcAbout(from, to, center, !!curve.clockwise, refuse)
      if (via && !center) return arcVia(from, to, via, curve.clockwise, refuse)
      return refuse('center', 'An arc needs either "center" or "via".', 'Give one of the two.', from)
    }
    case 'ellipse':
      return ellipse(curve, resolve(curve.center, 'center'), point('from', curve.from), point('to', curve.to), refuse)
    case 'spline':
      return spline(
        curve.through.map((position) => resolve(position, 'through')),
        refuse,
      )
  }
}

function sweepBetween(start: number, end: number, clockwise: boolean): number {
  return clockwise ? -withinTurn(start - end) : withinTurn(end - start)
}

function arcAbout(from: Point, to: Point, given: Point, clockwise: boolean, refuse: Refuse): Arc {
  const radii = [distance(from, given), distance(to, given)]
  if (Math.abs(radii[0] - radii[1]) > END_SLACK * radii[0]) {
    const [first, second] = radii.map((radius) => Number(radius.toPrecision(6)))
    const cause = `The ends of the arc are ${first} and ${second} from its centre.`
    refuse('center', cause, 'Move an end or the centre, or give "via" in place of the centre.', to)
  }
  // The ends are joints and must stay, so the centre moves onto their bisector.
  const chord = minus(to, from)
  const center = plus(given, chord, dot(minus(between(from, to, 0.5), given), chord) / dot(chord, chord))
  const start = direction(minus(from, center))
  return new Arc(center, distance(from, center), start, sweepBetween(start, direction(minus(to, center)), clockwise))
}

function arcVia(from: Point, to: Point, via: Point, asked: boolean | undefined, refuse: Refuse): Arc {
  const [a, b] = [minus(via, from), minus(to, from)]
  const turn = cross(a, b)
  if (Math.abs(turn) <= 1e-8 * dot(b, b))
    refuse('via', 'The three points of the arc lie on a straight line.', 'Move "via" off it, or draw a line.', via)
  if (asked !== undefined && asked !== turn < 0)
    refuse('clockwise', 'The arc through "via" runs the other way.', 'Remove "clockwise": "via" decides the way.', via)
  const offset: Point = [b[1] * dot(a, a) - a[1] * dot(b, b), a[0] * dot(b, b) - b[0] * dot(a, a), 0]
  return arcAbout(from, to, plus(from, offset, 1 / (2 * turn)), turn < 0, refuse)
}

function ellipse(
  curve: Curve<'ellipse'>,
  center: Point,
  from: Point | undefined,
  to: Point | undefined,
  refuse: Refuse,
): Ellipse {
  const { a, b, clockwise = false } = curve
  const angle = ((curve.angle ?? 0) * Math.PI) / 180
  if (!from && !to) return new Ellipse(center, a, b, angle, 0, clockwise ? -FULL_TURN : FULL_TURN)
  if (!from || !to)
    refuse(from ? 'to' : 'from', 'Part of an ellipse needs both ends.', 'Give "from" and "to", or neither.')
  if (!distance(from, to)) refuse('to', 'The ellipse ends where it starts.', 'Leave out both ends for a whole one.', to)
  // Where the ellipse is a unit circle, this is an arc about its centre.
  const [first, last] = [from, to].map((point, i): Point => {
    const [x, y] = turned(minus(point, center), -angle)
    if (Math.abs(Math.hypot(x / a, y / b) - 1) > END_SLACK / 2)
      refuse(i ? 'to' : 'from', 'This end does not lie on the ellipse.', 'Move it, or correct the semi-axes.', point)
    return [x / a, y / b, 0]
  })
  const unit = arcAbout(first, last, [0, 0, 0], clockwise, refuse)
  const moved = plus(center, turned([a * unit.center[0], b * unit.center[1], 0], angle))
  return new Ellipse(moved, a * unit.radius, b * unit.radius, angle, unit.start, unit.sweep)
}

function spline(points: Point[], refuse: Refuse): Path {
  const tolerance = 1e-9 * diagonal(boundsOf(points))
  const repeated = points.find((point, i) => i && distance(point, points[i - 1]) <= tolerance)
  if (repeated) refuse('through', 'The spline has the same point twice in a row.', 'Remove one of the two.', repeated)
  const closed = distance(points[0], points.at(-1)!) <= tolerance
  if (closed && points.length < 4)
    refuse('through', 'A closed spline needs three different points.', 'Add one.', points[0])
  return splineThrough(points, closed)
}
