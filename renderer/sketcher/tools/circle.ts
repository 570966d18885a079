import { Circle } from 'lucide-vue-next'
import { arcRun, distance } from '../../../solver/drawing/plane'
import { tidy } from '../../editing/expressions'
import { drawsRegions } from '../../editing/parts'
import { voidKey, type Tool } from './tool'

export const circleTool: Tool = {
  id: 'circle',
  label: 'Circle',
  icon: Circle,
  shortcut: 'C',
  prompts: ['Centre', 'A point on the circle, or radius'],
  options: ['isVoid'],
  preview: ([center, rim]) => (rim ? [arcRun(center, distance(center, rim), 0, 2 * Math.PI)] : []),
  apply(sketch, [center, rim], context) {
    const round = { center: sketch.position(center), radius: rim.length ?? tidy(distance(center.at, rim.at)) }
    if (!drawsRegions(sketch.project)) return [sketch.add('curves', 'circle', { type: 'circle', ...round })]
    return [sketch.add('regions', 'disc', { type: 'disc', ...round, ...voidKey(context) })]
  },
}
