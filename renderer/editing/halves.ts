/** The two curves that together have the shape of one. */
import { flat } from '../../solver/drawing/plane'
import type { Path, SplinePath } from '../../solver/geometry/path'
import { Spline, splineThrough } from '../../solver/geometry/paths/spline'
import { diagonal } from '../../solver/geometry/plane'
import type { Fields } from '../schema/node'
import { copyOf } from './keys'
import { tidySpot, type Sketch, type Spot } from './sketch'

/** Of the spline's size: half of the distance within which the drawing takes two points for one. */
const SPLINE_TOLERANCE = 1e-6
const MOST_HALVINGS = 10

interface Knot {
  readonly s: number
  readonly position: unknown
}

/** A spline depends on all of its points, so each half takes further ones until it keeps to the whole. */
function refined(path: SplinePath, given: readonly Knot[]): unknown[] {
  const tolerance = SPLINE_TOLERANCE * diagonal(path.bounds)
  let knots = given
  for (let round = 0; round < MOST_HALVINGS; round++) {
    const { pieces } = splineThrough(
      knots.map(({ s }) => path.point(s)),
      false,
    )
    const finer = knots.flatMap((knot, i): Knot[] => {
      const piece = i ? new Spline([pieces[i - 1]]) : undefined
      if (!piece || [0.25, 0.5, 0.75].every((s) => path.nearest(piece.point(s)).distance < tolerance)) return [knot]
      const s = (knots[i - 1].s + knot.s) / 2
      return [{ s, position: tidySpot(flat(path.point(s))).input }, knot]
    })
    if (finer.length === knots.length) break
    knots = finer
  }
  return knots.map(({ position }) => position)
}

function splineHalves(curve: Fields, path: SplinePath, joint: Knot): Fields[] {
  let length = 0
  const knots = (curve.through as unknown[]).map((position, i): Knot => {
    if (i) length += new Spline([path.pieces[i - 1]]).length
    return { s: length / path.length, position }
  })
  const apart = knots.filter(({ s }) => Math.abs(s - joint.s) > SPLINE_TOLERANCE)
  return [
    [...apart.filter(({ s }) => s < joint.s), joint],
    [joint, ...apart.filter(({ s }) => s > joint.s)],
  ].map((own) => ({ ...curve, through: refined(path, own) }))
}

/** Where a line is cut, written so that it stays on the line when the parameters of its ends change. */
export function jointOnLine(sketch: Sketch, from: unknown, to: unknown, s: number, spot?: Spot): Spot {
  const [joint, ends] = [sketch.between(from, to, s), [from, to].map((end) => sketch.coordinates(end))]
  const free = [0, 1].find((axis) => ends[0][1 - axis] === ends[1][1 - axis])
  return spot && free !== undefined ? { ...joint, input: joint.input.with(free, spot.input[free]) } : joint
}

/** `spot` is what the user gave, if it lies on this very path and not on a copy of it. */
export function halvesOf(sketch: Sketch, curve: Fields, path: Path, s: number, spot?: Spot): Fields[] {
  const placeAt = (fraction: number): Spot => tidySpot(flat(path.point(fraction)))
  const joint = sketch.point(curve.type === 'line' ? jointOnLine(sketch, curve.from, curve.to, s, spot) : placeAt(s))
  if (path.kind === 'spline') return splineHalves(curve, path, { s, position: joint })
  const { radius: _radius, ...kept } = curve
  const start = curve.from ?? sketch.point(placeAt(0))
  const shape = (middle: number): Fields => ({
    ...copyOf(kept),
    ...(curve.type === 'circle' && { type: 'arc' }),
    ...(curve.via !== undefined && { via: placeAt(middle).input }),
  })
  return [
    { ...shape(s / 2), from: start, to: joint },
    { ...shape((1 + s) / 2), from: joint, to: curve.to ?? start },
  ]
}
