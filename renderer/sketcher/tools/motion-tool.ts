import { boxAround, type Vec } from '../../../solver/drawing/plane'
import type { Scene } from '../../../solver/drawing/scene'
import { CONDITIONS, itemsAt } from '../../editing/keys'
import { moved, type Motion } from '../../editing/motions'
import { copyEntities, moveEntities } from '../../editing/transform'
import { boxRun, shapesNamed } from '../picking'
import type { Tool, ToolContext, ToolOptions } from './tool'

interface MotionTool extends Omit<Tool, 'preview' | 'apply'> {
  motions(points: readonly Vec[], options: Readonly<ToolOptions>): Motion[]
  copies(options: Readonly<ToolOptions>): boolean
}

const MOST_PREVIEWED = 300
const LOADS_TURN =
  'Loads and supports went round with the shapes. Gravity, incident waves and outputs keep their directions.'
const LOADS_STAY = 'What is given along x and y keeps its direction. What is given along or across a curve follows it.'

const outlines = new WeakMap<readonly string[], { scene: Scene; runs: (readonly Vec[])[] }>()

/** What stands for the selection while it moves: its shapes, or the box round them if they are many. */
function outlineOf(scene: Scene, selected: readonly string[]): (readonly Vec[])[] {
  if (outlines.get(selected)?.scene !== scene) {
    const runs = shapesNamed(scene, new Set(selected)).map(({ run }) => run)
    outlines.set(selected, { scene, runs: runs.length > MOST_PREVIEWED ? [boxRun(boxAround(runs.flat())!)] : runs })
  }
  return outlines.get(selected)!.runs
}

export function ghosts(
  { scene, selected }: Pick<ToolContext, 'scene' | 'selected'>,
  motions: readonly Motion[],
): Vec[][] {
  const runs = outlineOf(scene, selected)
  const shown = motions.slice(0, Math.max(1, (4 * MOST_PREVIEWED) / runs.length))
  return shown.flatMap((motion) => runs.map((run) => run.map((at) => moved(motion, at))))
}

/** A tool that moves or copies the selection. */
export function motionTool({ motions, copies, ...tool }: MotionTool): Tool {
  return {
    ...tool,
    needsSelection: true,
    preview: (points, context) =>
      points.length < tool.prompts.length ? [points] : [points, ...ghosts(context, motions(points, context.options))],
    apply({ project }, spots, { options, selected, tell }) {
      const all = motions(
        spots.map(({ at }) => at),
        options,
      )
      const carrying = { turnsLoads: options.turnsLoads, tell }
      if (tool.options?.includes('turnsLoads') && itemsAt(project, CONDITIONS).length)
        tell(options.turnsLoads ? LOADS_TURN : LOADS_STAY)
      if (copies(options)) return all.flatMap((motion) => copyEntities(project, selected, motion, carrying))
      moveEntities(project, selected, all[0], carrying)
      return [...selected]
    },
  }
}
