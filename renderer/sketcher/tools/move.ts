import { Copy, Move } from 'lucide-vue-next'
import { minus, type Vec } from '../../../solver/drawing/plane'
import { translation, type Motion } from '../../editing/motions'
import { motionTool } from './motion-tool'

const prompts = ['Base point', 'Where it goes, or distance']
const motions = ([from, to]: readonly Vec[]): Motion[] => [translation(minus(to, from))]

export const moveTool = motionTool({
  id: 'move',
  label: 'Move',
  icon: Move,
  shortcut: 'M',
  prompts,
  motions,
  copies: () => false,
})

export const copyTool = motionTool({
  id: 'copy',
  label: 'Copy',
  icon: Copy,
  shortcut: 'D',
  prompts,
  motions,
  copies: () => true,
})
