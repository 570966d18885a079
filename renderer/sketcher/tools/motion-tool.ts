import type { Vec } from '../../../solver/drawing/plane'
import { moved, type Motion } from '../../editing/motions'
import { copyEntities, moveEntities } from '../../editing/transform'
import { shapesNamed } from '../picking'
import type { Tool, ToolContext, ToolOptions } from './tool'

interface MotionTool extends Omit<Tool, 'preview' | 'apply'> {
  motions(points: readonly Vec[], options: Readonly<ToolOptions>): Motion[]
  copies(options: Readonly<ToolOptions>): boolean
}

const MOST_PREVIEWED = 20_000

export function ghosts(
  { scene, selected }: Pick<ToolContext, 'scene' | 'selected'>,
  motions: readonly Motion[],
): Vec[][] {
  const shapes = shapesNamed(scene, new Set(selected))
  const shown = motions.slice(0, Math.max(1, MOST_PREVIEWED / shapes.length))
  return shown.flatMap((motion) => shapes.map(({ run }) => run.map((at) => moved(motion, at))))
}

/** A tool that moves or copies the selection. */
export function motionTool({ motions, copies, ...tool }: MotionTool): Tool {
  return {
    ...tool,
    needsSelection: true,
    preview: (points, context) =>
      points.length < tool.prompts.length ? [points] : [points, ...ghosts(context, motions(points, context.options))],
    apply({ project }, spots, { options, selected }) {
      const all = motions(
        spots.map(({ at }) => at),
        options,
      )
      if (copies(options)) return all.flatMap((motion) => copyEntities(project, selected, motion))
      moveEntities(project, selected, all[0])
      return [...selected]
    },
  }
}
