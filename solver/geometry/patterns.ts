import { InputError } from '../errors'
import { placeOf } from '../model/place'
import type { Point, Position } from '../model/values'
import type { Bezier, Path } from './path'
import { Arc } from './paths/arc'
import { Ellipse } from './paths/ellipse'
import { Line } from './paths/line'
import { Spline } from './paths/spline'
import { FULL_TURN, minus, plus, turned } from './plane'
import type { PatternInput } from './schema'

const MOST_COPIES = 100_000

/** A turn about the origin, then a shift. */
export interface Motion {
  readonly angle: number
  readonly shift: Point
}

/** Where each copy goes, row by row; the first stays. */
export function patternMotions(pattern: PatternInput, resolve: (position: Position) => Point): Motion[] {
  const length = pattern.type === 'circular' ? pattern.count : pattern.columns * pattern.rows
  if (length > MOST_COPIES)
    throw new InputError(placeOf(pattern), `The pattern has ${length} copies.`, `Use at most ${MOST_COPIES}.`)
  if (pattern.type === 'circular') {
    const center = resolve(pattern.center)
    const step = pattern.step === undefined ? FULL_TURN / length : (pattern.step * Math.PI) / 180
    return Array.from({ length }, (_, i) => ({ angle: i * step, shift: minus(center, turned(center, i * step)) }))
  }
  const [dx, dy] = pattern.spacing
  if ((pattern.columns > 1 && !dx) || (pattern.rows > 1 && !dy))
    throw new InputError(placeOf(pattern, 'spacing'), 'The copies fall on each other.', 'Give a spacing that is not 0.')
  return Array.from({ length }, (_, i) => {
    const row = Math.floor(i / pattern.columns)
    const column = (i % pattern.columns) + (pattern.type === 'staggered' ? (row % 2) / 2 : 0)
    return { angle: 0, shift: [column * dx, row * dy, 0] }
  })
}

export function movePath(path: Path, { angle, shift }: Motion): Path {
  const move = (point: Point): Point => plus(turned(point, angle), shift)
  switch (path.kind) {
    case 'line':
      return new Line(move(path.from), move(path.to))
    case 'arc':
      return new Arc(move(path.center), path.radius, path.start + angle, path.sweep)
    case 'ellipse':
      return new Ellipse(move(path.center), path.a, path.b, path.angle + angle, path.start, path.sweep)
    case 'spline':
      return new Spline(path.pieces.map(([a, b, c, d]): Bezier => [move(a), move(b), move(c), move(d)]))
  }
}
