import type { Project } from '../../solver/model/project'
import { GEOMETRY_TABLES, entityKey, namer } from './entities'
import { copyOf, entriesAt, setAt } from './keys'
import { joinFirstPart } from './parts'
import { renameEntry } from './rename'

/** Adds an imported drawing. Its names yield to those that the project has. */
export function mergeGeometry(project: Project, geometry: unknown): void {
  const incoming = { camber: 1, geometry: copyOf(geometry) } as Project
  const freshName = namer((name) => Boolean(entityKey(project, name) ?? entityKey(incoming, name)))
  for (const table of GEOMETRY_TABLES) {
    for (const [name] of entriesAt(incoming, ['geometry', table])) {
      if (entityKey(project, name)) renameEntry(incoming, ['geometry', table, name], freshName(name))
    }
  }
  const solid: string[] = []
  for (const table of GEOMETRY_TABLES) {
    for (const [name, entry] of entriesAt<{ void?: boolean }>(incoming, ['geometry', table])) {
      setAt(project, ['geometry', table, name], entry)
      if (table !== 'groups' && !entry.void) solid.push(name)
    }
  }
  joinFirstPart(project, solid)
}
