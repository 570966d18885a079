import { angleOf, arcRun, cross, distance, minus, type Vec } from '../../../solver/drawing/plane'
import { circleThrough } from './circle-through'
import { refusal } from '../../editing/entities'
import { ArcIcon } from './icons'
import type { Tool } from './tool'

const TURN = 2 * Math.PI

/** Undefined if the three lie in a line. */
function arcThrough(from: Vec, to: Vec, via: Vec): Vec[] | undefined {
  const { center, radius } = circleThrough(from, via, to)
  if (!(radius < 1e6 * distance(from, to))) return undefined
  const start = angleOf(minus(from, center))
  const anticlockwise = (angleOf(minus(to, center)) - start + TURN) % TURN
  return arcRun(
    center,
    radius,
    start,
    cross(minus(via, from), minus(to, from)) > 0 ? anticlockwise : anticlockwise - TURN,
  )
}

export const arcTool: Tool = {
  id: 'arc',
  label: 'Arc',
  icon: ArcIcon,
  shortcut: 'A',
  prompts: ['Start', 'End', 'A point on the arc'],
  preview: ([from, to, via]) => (to ? [(via && arcThrough(from, to, via)) ?? [from, to]] : []),
  apply(sketch, [from, to, via]) {
    if (!arcThrough(from.at, to.at, via.at))
      throw refusal('The three points lie in a line.', 'Pick the last one beside the chord.')
    const arc = { type: 'arc', from: sketch.point(from), to: sketch.point(to), via: sketch.position(via) }
    return [sketch.add('curves', 'arc', arc)]
  },
}
