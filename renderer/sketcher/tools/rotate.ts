import { RotateCcw } from 'lucide-vue-next'
import { angleOf, minus } from '../../../solver/drawing/plane'
import { rotation } from '../../editing/motions'
import { motionTool } from './motion-tool'

export const rotateTool = motionTool({
  id: 'rotate',
  label: 'Rotate',
  icon: RotateCcw,
  shortcut: 'O',
  prompts: ['Centre', 'Angle in degrees'],
  angleStep: 1,
  options: ['keepsOriginal', 'turnsLoads'],
  motions: ([center, towards]) => [rotation(center, angleOf(minus(towards, center)))],
  copies: ({ keepsOriginal }) => keepsOriginal,
})
