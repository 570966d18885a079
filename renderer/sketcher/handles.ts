import type { Vec } from '../../solver/drawing/plane'
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { Ruler } from '../editing/sketch'
import { positionsIn } from '../schema/fields-in'
import { isFolder } from '../tree/outline'

/** A position in the settings of the selected entry, which can be dragged. */
export interface Handle {
  readonly key: KeyPath
  readonly at: Vec
  readonly title: string
  readonly takesName: boolean
}

export function handlesOf(project: Project, key: KeyPath | undefined): Handle[] {
  if (!key || key.length < 2 || key[1] === 'points' || isFolder(project, key)) return []
  const ruler = new Ruler(project)
  return positionsIn(project, key).flatMap((field) => {
    // A shape's named point is dragged as itself.
    const at = typeof field.value === 'string' && key[0] === 'geometry' ? undefined : ruler.tryLocate(field.value)
    return at ? [{ key: field.key, at, title: field.node.title ?? '', takesName: field.node.kind === 'position' }] : []
  })
}
