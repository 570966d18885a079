import { FlipHorizontal2 } from 'lucide-vue-next'
import { reflection } from '../../editing/motions'
import { motionTool } from './motion-tool'

export const mirrorTool = motionTool({
  id: 'mirror',
  label: 'Mirror',
  icon: FlipHorizontal2,
  shortcut: 'I',
  prompts: ['A point of the mirror line', 'Another point of it'],
  options: ['keepsOriginal', 'turnsLoads'],
  motions: ([a, b]) => [reflection(a, b)],
  copies: ({ keepsOriginal }) => keepsOriginal,
})
