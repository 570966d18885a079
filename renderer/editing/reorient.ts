/** What turning or mirroring does to a shape, beside moving its positions. */
import { angleOf, polar } from '../../solver/drawing/plane'
import type { NumberInput } from '../../solver/model/fields'
import { fieldsIn } from '../schema/fields-in'
import type { Fields } from '../schema/node'
import { refusal } from './entities'
import { linearSum, tidy } from './expressions'
import { copyOf, namesOf, setAt } from './keys'
import { mirrors, turned, type Motion } from './motions'
import { rewriteSides } from './rename'
import type { Sketch } from './sketch'
import { REVERSED, type Stretch } from './stretch'

export const RECTANGLE_SIDES = ['bottom', 'right', 'top', 'left']

/** The curves whose s has changed, by name. */
export type Stretches = [name: string, stretch: Stretch][]

/** The same rectangle as a polygon, whose last two sides run the other way. */
export function asPolygon(sketch: Sketch, name: string): Stretches {
  const { key, fields } = sketch.entry(name)!
  const { min, max, ...rest } = copyOf(fields)
  const [low, high] = [sketch.coordinates(min), sketch.coordinates(max)]
  setAt(sketch.project, key, { ...rest, type: 'polygon', points: [min, [high[0], low[1]], max, [low[0], high[1]]] })
  rewriteSides(sketch.project, name, (side) => [
    RECTANGLE_SIDES.includes(side) ? `${RECTANGLE_SIDES.indexOf(side) + 1}` : side,
  ])
  return [3, 4].map((side) => [`${name}.${side}`, REVERSED])
}

/** A circle always runs anticlockwise from its rightmost point. */
function roundStretch(motion: Motion): Stretch {
  const turn = tidy(angleOf(turned(motion, [1, 0])) / (2 * Math.PI), 1)
  const start = ((mirrors(motion) ? turn : -turn) + 1) % 1
  if (mirrors(motion)) return start ? { from: start + 1, to: start, wraps: true } : REVERSED
  return { from: start, to: start + 1, wraps: true }
}

/** The copies of a mirrored ring go round the other way, which matters if they leave a gap or are told apart. */
function mirrorRing(sketch: Sketch, name: string, pattern: Fields): void {
  const isNumbered = (): boolean =>
    fieldsIn(sketch.project, ['names']).some(({ value }) => namesOf(value).some((used) => used.startsWith(`${name}#`)))
  const step = (pattern.step ??
    (isNumbered() ? 360 / sketch.measure(pattern.count as NumberInput, 'none') : 0)) as NumberInput
  if (step) pattern.step = linearSum([sketch.term(-1, step, 'angle')], 0)
}

/** A mirrored curve is reversed, so that its left, where the top of its section is, is the image of its left. */
export function reorient(sketch: Sketch, name: string, motion: Motion): Stretches {
  const { fields } = sketch.entry(name)!
  const pattern = fields.pattern as Fields | undefined
  if (fields.type === 'box' || (pattern && pattern.type !== 'circular')) {
    throw refusal(
      `"${name}" keeps to the axes, so it cannot be turned or mirrored.`,
      'Move it, or change its settings.',
    )
  }
  if (pattern && mirrors(motion)) mirrorRing(sketch, name, pattern)
  if (fields.type === 'rectangle') return asPolygon(sketch, name)
  const isRegion = sketch.entry(name)!.key[1] === 'regions'
  const outline = isRegion ? `${name}.rim` : name
  if (fields.type === 'circle' || fields.type === 'disc') return [[outline, roundStretch(motion)]]
  if (fields.type === 'ellipse') {
    const axis = polar((sketch.measure((fields.angle ?? 0) as NumberInput, 'angle') * Math.PI) / 180)
    fields.angle = tidy((angleOf(turned(motion, axis)) * 180) / Math.PI, 360)
  }
  if (!mirrors(motion)) return []
  if (fields.from !== undefined) [fields.from, fields.to] = [fields.to, fields.from]
  if (Array.isArray(fields.through)) fields.through.reverse()
  return (fields.from ?? fields.through ?? fields.center) === undefined ? [] : [[outline, REVERSED]]
}
