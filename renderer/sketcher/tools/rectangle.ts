import { Square } from 'lucide-vue-next'
import { refusal } from '../../editing/entities'
import { drawsRegions } from '../../editing/parts'
import { spotAt, type Spot } from '../../editing/sketch'
import { voidKey, type Tool } from './tool'

/** Anticlockwise from the lower left, and back to it. */
function cornersOf(a: Spot, b: Spot): Spot[] {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => (a.at[axis] < b.at[axis] ? [a, b] : [b, a]))
  const corner = (x: Spot, y: Spot): Spot => ({ at: [x.at[0], y.at[1]], input: [x.input[0], y.input[1]] })
  return [corner(left, bottom), corner(right, bottom), corner(right, top), corner(left, top), corner(left, bottom)]
}

export const rectangleTool: Tool = {
  id: 'rectangle',
  label: 'Rectangle',
  icon: Square,
  shortcut: 'R',
  prompts: ['First corner', 'Opposite corner'],
  options: ['isVoid'],
  preview: ([a, b]) => (b ? [cornersOf(spotAt(a), spotAt(b)).map(({ at }) => at)] : []),
  apply(sketch, [a, b], context) {
    if (a.at[0] === b.at[0] || a.at[1] === b.at[1])
      throw refusal('The rectangle has no area.', 'Pick two opposite corners.')
    const corners = cornersOf(a, b)
    if (!drawsRegions(sketch.project)) return sketch.chain(corners)
    const [min, max] = [sketch.position(corners[0]), sketch.position(corners[2])]
    return [sketch.add('regions', 'R', { type: 'rectangle', min, max, ...voidKey(context) })]
  },
}
