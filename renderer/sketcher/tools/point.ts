import { CircleDot } from 'lucide-vue-next'
import type { Tool } from './tool'

export const pointTool: Tool = {
  id: 'point',
  label: 'Point',
  icon: CircleDot,
  shortcut: 'P',
  prompts: ['Position'],
  preview: () => [],
  apply: (sketch, [spot]) => [sketch.point(spot)],
}
