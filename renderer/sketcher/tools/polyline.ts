import { PolylineIcon } from './icons'
import type { Tool } from './tool'

export const polylineTool: Tool = {
  id: 'polyline',
  label: 'Polyline',
  icon: PolylineIcon,
  shortcut: 'W',
  prompts: ['Start', 'Next point, or length'],
  least: 2,
  preview: (points) => [points],
  apply: (sketch, spots) => sketch.chain(spots),
}
