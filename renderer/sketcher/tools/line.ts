import { LineIcon } from './icons'
import type { Tool } from './tool'

export const lineTool: Tool = {
  id: 'line',
  label: 'Line',
  icon: LineIcon,
  shortcut: 'L',
  prompts: ['Start', 'End, or length'],
  preview: (points) => [points],
  apply: (sketch, spots) => sketch.chain(spots),
}
