import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { fieldsIn, fieldsWhere, type Field } from '../schema/fields-in'
import { entityKey, isEntityKey, ownerOf } from './entities'
import { PARTS, copyOf, itemsAt, namesOf, namesValue, setAt, startsWith, valueAt } from './keys'
import { forgetLostCases, loadCasesOf } from './load-cases'
import { rewriteNames } from './rename'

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

/** Takes an entry out of the tables that are keyed by it: a sweep's parameters, a comparison's reference values. */
function forgetKeys(project: Project, [table, name]: KeyPath): void {
  for (const { key, value } of fieldsWhere(project, ({ keys }) => keys === table, ['studies']))
    if (valueAt(value, [name]) !== undefined)
      setAt(project, Object.keys(value!).length > 1 ? [...key, name] : key, undefined)
}

/** What was said of a group is then said of its members. */
function dissolve(project: Project, group: string): void {
  const members = namesOf(valueAt(project, ['geometry', 'groups', group])).filter((name) => name !== group)
  rewriteNames(project, (name) => (name === group ? members : [name]))
}

/** Removes points, curves, regions, solids or groups. A condition that then applies to nothing goes with them. */
export function removeEntities(project: Project, names: readonly string[]): void {
  for (const name of names) if (entityKey(project, name)?.[1] === 'groups') dissolve(project, name)
  const [uses, cases] = [usesOfNames(project), loadCasesOf(project)]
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
    // A method or a stage's control is more than what it names, and stays as a problem to see to.
    const isEntry = typeof key.at(-1) === 'number' || key[0] === 'outputs'
    if (isEntry && !isLastPart) setAt(project, key, undefined)
  }
  for (const name of doomed) {
    const key = entityKey(project, name)
    if (key) setAt(project, key, undefined)
  }
  forgetLostCases(project, cases)
  for (const key of emptied.values()) if (key[0] === 'outputs') forgetKeys(project, key)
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
  const cases = loadCasesOf(project)
  setAt(project, key, undefined)
  if (key.length === 2) forgetKeys(project, key)
  forgetLostCases(project, cases)
}
