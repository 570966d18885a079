import { Columns3 } from 'lucide-vue-next'
import { minus, scaled } from '../../../solver/drawing/plane'
import { rotation, translation } from '../../editing/motions'
import { RingIcon } from './icons'
import { motionTool } from './motion-tool'

const steps = (count: number): number[] => Array.from({ length: count - 1 }, (_, i) => i + 1)

export const rowTool = motionTool({
  id: 'row',
  label: 'Linear pattern',
  icon: Columns3,
  prompts: ['Base point', 'Where the next copy goes, or spacing'],
  options: ['count'],
  motions: ([from, to], { count }) => steps(count).map((step) => translation(scaled(minus(to, from), step))),
  copies: () => true,
})

export const ringTool = motionTool({
  id: 'ring',
  label: 'Circular pattern',
  icon: RingIcon,
  prompts: ['Centre'],
  options: ['count', 'turnsLoads'],
  motions: ([center], { count }) => steps(count).map((step) => rotation(center, (2 * Math.PI * step) / count)),
  copies: () => true,
})
