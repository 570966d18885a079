import type { KeyPath } from '../../solver/errors'
import { NAME } from '../../solver/model/expression/parse'
import type { Project } from '../../solver/model/project'
import { fieldsIn, fieldsWhere } from '../schema/fields-in'
import { NUMBER_KINDS } from '../schema/node'
import { isNameTaken, ownerOf, refusal } from './entities'
import { substituteIn } from './expressions'
import { entriesAt, namesOf, namesValue, setAt, valueAt } from './keys'

const PARAMETER_NAME = new RegExp(`^${NAME.source}$`, 'u')
const RESERVED = ['x', 'y', 'z', 't', 's', 'pi']

/** Puts the given names in place of each name of the geometry, wherever one is used. */
export function rewriteNames(project: Project, rewrite: (name: string) => readonly string[]): void {
  for (const { key, node, value } of fieldsIn(project, ['names', 'position'])) {
    if (node.kind === 'position' && typeof value !== 'string') continue
    const before = namesOf(value)
    const after = before.flatMap(rewrite)
    if (after.length !== before.length || after.some((name, i) => name !== before[i]))
      setAt(project, key, namesValue(after))
  }
}

export function requireUsableName(project: Project, table: KeyPath, name: string): void {
  if (!name || name === '__proto__') throw refusal(`"${name}" cannot be a name.`, 'Type another one.')
  if (isNameTaken(project, table, name)) throw refusal(`The name "${name}" is taken.`, 'Choose another one.')
  if (table[0] === 'parameters' && (!PARAMETER_NAME.test(name) || RESERVED.includes(name))) {
    throw refusal(
      `"${name}" cannot name a parameter.`,
      `Use letters, digits and _, and none of ${RESERVED.join(', ')}.`,
    )
  }
  if (table[0] === 'geometry' && /[.#*]/.test(name)) {
    throw refusal('A name in the drawing cannot hold ".", "#" or "*".', 'They are kept for sides and copies.')
  }
  // An object lists such keys first, and the order of regions and solids decides their overlaps.
  if (['regions', 'solids'].includes(table[1] as string) && /^\d+$/.test(name)) {
    throw refusal('The name of a region or solid cannot be a whole number.', 'Start it with a letter.')
  }
}

function followInExpressions(project: Project, before: string, after: string): void {
  for (const { key, node, value } of fieldsIn(project, [...NUMBER_KINDS, 'position'])) {
    if (node.kind === 'position' && typeof value === 'string') continue
    const rewritten = substituteIn(value, before, after)
    if (JSON.stringify(rewritten) !== JSON.stringify(value)) setAt(project, key, rewritten)
  }
}

function renameKey(project: Project, table: KeyPath, before: string, after: string): void {
  const entries = entriesAt(project, table).map(([name, entry]) => [name === before ? after : name, entry])
  if (valueAt(project, [...table, before]) !== undefined) setAt(project, table, Object.fromEntries(entries))
}

/** Renames an entry of any table in its place, and every use of it. */
export function renameEntry(project: Project, key: KeyPath, after: string): void {
  const [table, before] = [key.slice(0, -1), key.at(-1) as string]
  if (after === before) return
  requireUsableName(project, table, after)
  if (table[0] === 'geometry') {
    rewriteNames(project, (name) => [ownerOf(project, name) === before ? after + name.slice(before.length) : name])
  } else if (table.length === 1) {
    for (const field of fieldsIn(project, ['reference'])) {
      if (field.node.table === table[0] && field.value === before) setAt(project, field.key, after)
    }
    for (const field of fieldsWhere(project, ({ keys }) => keys === table[0]))
      renameKey(project, field.key, before, after)
  }
  if (table[0] === 'parameters') followInExpressions(project, before, after)
  const printed = table[0] === 'views' ? namesOf(valueAt(project, ['report', 'views'])) : []
  if (printed.includes(before)) setAt(project, ['report', 'views', printed.indexOf(before)], after)
  renameKey(project, table, before, after)
}
