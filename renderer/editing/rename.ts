import type { KeyPath } from '../../solver/errors'
import { NAME } from '../../solver/model/expression/parse'
import type { Project } from '../../solver/model/project'
import { fieldsIn, fieldsWhere } from '../schema/fields-in'
import { NUMBER_KINDS } from '../schema/node'
import { isNameTaken, ownerOf, refusal } from './entities'
import { substituteIn } from './expressions'
import { namesOf, namesValue, renameKey, setAt, valueAt } from './keys'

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

/** As `rewriteNames`, for what follows the dot in the names of one region's sides. */
export function rewriteSides(project: Project, region: string, rewrite: (side: string) => readonly string[]): void {
  rewriteNames(project, (name) => {
    const dot = name.indexOf('.', region.length) + 1
    if (!dot || ownerOf(project, name) !== region) return [name]
    return rewrite(name.slice(dot)).map((side) => name.slice(0, dot) + side)
  })
}

/** A use of a name, once an entry is called otherwise. The sides of a repeated loop are named after its curves. */
export function renamedIn(project: Project, used: string, before: string, after: string): string {
  const owner = ownerOf(project, used)
  if (owner === before) return after + used.slice(before.length)
  const dot = used.indexOf('.', owner.length) + 1
  const isOfLoop = dot > 0 && valueAt(project, ['geometry', 'regions', owner, 'type']) === 'loop'
  return isOfLoop ? used.slice(0, dot) + renamedIn(project, used.slice(dot), before, after) : used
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

/** Renames an entry of any table in its place, and every use of it. */
export function renameEntry(project: Project, key: KeyPath, after: string): void {
  const [table, before] = [key.slice(0, -1), key.at(-1) as string]
  if (after === before) return
  requireUsableName(project, table, after)
  if (table[0] === 'geometry') {
    rewriteNames(project, (name) => [renamedIn(project, name, before, after)])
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
