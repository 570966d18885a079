import { Pentagon } from 'lucide-vue-next'
import { distance } from '../../../solver/drawing/plane'
import { drawsRegions } from '../../editing/parts'
import { voidKey, type Tool } from './tool'

export const polygonTool: Tool = {
  id: 'polygon',
  label: 'Polygon',
  icon: Pentagon,
  shortcut: 'G',
  prompts: ['First corner', 'Next corner, or length'],
  least: 3,
  options: ['isVoid'],
  preview: (points) => [[...points, points[0]]],
  apply(sketch, spots, context) {
    const corners = distance(spots[0].at, spots.at(-1)!.at) ? spots : spots.slice(0, -1)
    if (!drawsRegions(sketch.project)) return sketch.chain([...corners, corners[0]])
    const points = corners.map((corner) => sketch.position(corner))
    return [sketch.add('regions', 'polygon', { type: 'polygon', points, ...voidKey(context) })]
  },
}
