import { Scissors } from 'lucide-vue-next'
import { distance } from '../../../solver/drawing/plane'
import { refusal } from '../../editing/entities'
import { splitCurve } from '../../editing/split'
import { nearestShape } from '../picking'
import type { Tool } from './tool'

/** Of the drawing's diagonal. */
const REACH = 0.01

export const splitTool: Tool = {
  id: 'split',
  label: 'Split',
  icon: Scissors,
  shortcut: 'X',
  prompts: ['A place on a curve'],
  preview: () => [],
  apply({ project }, [spot], { scene, tell }) {
    const curve = scene.box && nearestShape(scene, 'curve', spot.at, REACH * distance(scene.box.min, scene.box.max))
    if (!curve) throw refusal('No curve passes there.', 'Pick a place on a curve.')
    return splitCurve(project, curve.name, spot, tell)
  },
}
