import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { fieldsIn, type Field } from '../schema/fields-in'
import { entityKey, isEntityKey, ownerOf } from './entities'
import { PARTS, copyOf, itemsAt, namesOf, namesValue, setAt, startsWith, valueAt } from './keys'

const usesOfNames = (project: Project): Field[] =>
  fieldsIn(project, ['names', 'position']).filter(
    ({ node, value }) => node.kind === 'names' || typeof value === 'string',
  )

/** Adds what cannot stand without the removed: a curve without its point, a loop without its curve, an empty group. */
function withDependants(project: Project, names: readonly string[], uses: readonly Field[]): Set<string> {
  const doomed = new Set(names)
  const isDoomed = (name: string): boolean => doomed.has(ownerOf(project, name))
  for (let before = 0; before < doomed.size;) {
    before = doomed.size
    for (const { key, node, value } of uses.filter(({ key }) => key[0] === 'geometry')) {
      const used = namesOf(value)
      if (node.kind === 'position' && key[1] !== 'curves') continue
      if (used.some(isDoomed) && (key[1] !== 'groups' || used.every(isDoomed))) doomed.add(key[2] as string)
    }
  }
  return doomed
}

/** The points of removed shapes that no shape is left to use. */
function loosePoints(uses: readonly Field[], doomed: ReadonlySet<string>): string[] {
  const corners = uses.filter(({ key, node }) => key[0] === 'geometry' && node.kind === 'position')
  const kept = new Set(corners.filter(({ key }) => !doomed.has(key[2] as string)).map(({ value }) => value))
  const otherwiseUsed = new Set(uses.filter((use) => !corners.includes(use)).flatMap(({ value }) => namesOf(value)))
  return corners.map(({ value }) => value as string).filter((name) => !kept.has(name) && !otherwiseUsed.has(name))
}

/** Removes points, curves, regions, solids or groups. A condition that then applies to nothing goes with them. */
export function removeEntities(project: Project, names: readonly string[]): void {
  const uses = usesOfNames(project)
  const doomed = withDependants(
    project,
    names.filter((name) => entityKey(project, name)),
    uses,
  )
  for (const name of loosePoints(uses, doomed)) doomed.add(name)
  const emptied = new Map<string, KeyPath>()
  for (const { key, node, value } of uses) {
    const left = namesOf(value).filter((name) => !doomed.has(ownerOf(project, name)))
    if (left.length === namesOf(value).length || (key[0] === 'geometry' && doomed.has(key[2] as string))) continue
    if (node.kind === 'position')
      setAt(project, key, copyOf(valueAt(project, entityKey(project, ownerOf(project, value as string))!)))
    else setAt(project, key, namesValue(left))
    if (node.kind === 'names' && !left.length) emptied.set(key.slice(0, -1).join(), key.slice(0, -1))
  }
  for (const key of [...emptied.values()].reverse()) {
    const isLastPart = startsWith(key, PARTS) && itemsAt(project, PARTS).length === 1
    if (key.length > 1 && !isLastPart) setAt(project, key, undefined)
  }
  for (const name of doomed) {
    const key = entityKey(project, name)
    if (key) setAt(project, key, undefined)
  }
}

/** A part forgets a removed material or section, and a view goes with its study. Any other use becomes a problem to see to. */
export function removeEntry(project: Project, key: KeyPath): void {
  if (isEntityKey(key)) return removeEntities(project, [key[2] as string])
  for (const field of key.length === 2 ? fieldsIn(project, ['reference']) : []) {
    if (field.node.table !== key[0] || field.value !== key[1]) continue
    if (startsWith(field.key, PARTS) && field.key.length === 4) setAt(project, field.key, undefined)
    if (field.key[0] === 'views') removeEntry(project, field.key.slice(0, 2))
  }
  const printed = key[0] === 'views' ? namesOf(valueAt(project, ['report', 'views'])).indexOf(key[1] as string) : -1
  if (printed >= 0) setAt(project, ['report', 'views', printed], undefined)
  setAt(project, key, undefined)
}
