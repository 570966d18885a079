/** What dragging in the viewport does. Only a light preview follows the pointer; the project changes once, on release. */
import { boxAround, minus, type Vec } from '../../solver/drawing/plane'
import type { Scene } from '../../solver/drawing/scene'
import { setEntry } from '../editing/follow'
import { valueAt } from '../editing/keys'
import { moved, translation } from '../editing/motions'
import { pointsMeant } from '../editing/shapes'
import { moveEntities } from '../editing/transform'
import { useDocument } from '../stores/document'
import { useSelection } from '../stores/selection'
import { useSurvey } from '../stores/survey'
import type { Handle } from './handles'
import { boxRun, namesInBox, shapesNamed } from './picking'
import type { Snap } from './snapping'
import { useSketcher } from './store'
import { ghosts } from './tools/motion-tool'

export interface Drag {
  readonly snaps: boolean
  preview(to: Vec): Vec[][]
  drop(to: Snap): void
}

export function boxDrag(from: Vec, adds: boolean): Drag {
  return {
    snaps: false,
    preview: (to) => [boxRun({ min: from, max: to })],
    drop({ at }) {
      const [{ request }, selection] = [useSketcher(), useSelection()]
      const names = namesInBox(useSurvey().scene, boxAround([from, at])!, request?.targets)
      if (request?.targets) request.pickNames(names)
      else selection.selectNames(adds ? [...selection.names, ...names] : names)
    },
  }
}

export function handleDrag(handle: Handle): Drag {
  return {
    snaps: true,
    preview: (to) => [[handle.at, to], [to]],
    drop({ at, name }) {
      const document = useDocument()
      const before = valueAt(document.project, handle.key)
      const height = Array.isArray(before) ? before.slice(2) : []
      const position = handle.takesName && name ? name : [...at, ...height]
      document.edit(`Move ${handle.title.toLowerCase()}`, (project) => setEntry(project, handle.key, position))
    },
  }
}

/** The fixed and the moving end of each curve that stretches with the points. */
function stretchedBy(scene: Scene, points: ReadonlySet<string>): [fixed: Vec, moving: Vec][] {
  const places = new Set(shapesNamed(scene, points).map(({ run }) => run[0].join()))
  return scene.shapes.flatMap(({ kind, run }): [Vec, Vec][] => {
    const [first, last] = [run[0], run.at(-1)!]
    const [movesFirst, movesLast] = [places.has(first.join()), places.has(last.join())]
    return kind !== 'curve' || movesFirst === movesLast ? [] : [movesFirst ? [last, first] : [first, last]]
  })
}

export function selectionDrag(from: Vec): Drag {
  const [document, { scene }, { names: selected }] = [useDocument(), useSurvey(), useSelection()]
  const stretched = stretchedBy(scene, pointsMeant(document.project, selected))
  return {
    snaps: true,
    preview(to) {
      const motion = translation(minus(to, from))
      return [
        ...ghosts({ scene, selected }, [motion]),
        ...stretched.map(([fixed, moving]) => [fixed, moved(motion, moving)]),
      ]
    },
    drop({ at }) {
      const { edit, context } = useSketcher()
      edit('Move', (project) => moveEntities(project, selected, translation(minus(at, from)), { tell: context.tell }))
    },
  }
}
