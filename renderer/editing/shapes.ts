/** What a selection stands for, and the exact paths of its shapes. */
import { InputError } from '../../solver/errors'
import { Drawing } from '../../solver/geometry/drawing'
import { evaluateParts } from '../../solver/model/evaluate'
import type { Project } from '../../solver/model/project'
import { positionsIn } from '../schema/fields-in'
import type { Fields } from '../schema/node'
import { entityKey, expandGroups, ownerOf } from './entities'
import { entriesAt, namesOf, setAt, valueAt } from './keys'

export const SHAPE_TABLES = ['curves', 'regions', 'solids']

/** The names, with the members of their groups, the curves of their loops and the regions of their extrusions. */
function withParts(project: Project, names: Iterable<string>): Set<string> {
  const meant = new Set(names)
  for (const name of meant) {
    const key = entityKey(project, ownerOf(project, name))
    const entry = key && (valueAt(project, key) as Fields | null)
    if (!entry) continue
    meant.add(key[2] as string)
    for (const used of namesOf(key[1] === 'groups' ? entry : (entry.boundary ?? entry.region))) meant.add(used)
  }
  return meant
}

/** The curves, regions and solids that the names stand for. They keep the file's order, which decides overlaps. */
export function shapesMeant(project: Project, names: readonly string[]): string[] {
  const meant = withParts(project, names)
  return SHAPE_TABLES.flatMap((table) =>
    Object.keys(valueAt(project, ['geometry', table]) ?? {}).filter((name) => meant.has(name)),
  )
}

function isPoint(project: Project, name: string): boolean {
  return entityKey(project, name)?.[1] === 'points'
}

/** The positions of a shape, by name or by coordinates. */
export function cornersOf(project: Project, name: string): unknown[] {
  const key = entityKey(project, name)!
  const entry = valueAt(project, key) as Fields | null
  if (entry?.type === 'line' && !entry.pattern) return [entry.from, entry.to]
  return positionsIn(project, key).map(({ value }) => value)
}

/** The named points that move with these names. */
export function pointsMeant(project: Project, names: readonly string[]): Set<string> {
  const corners = shapesMeant(project, names).flatMap((name) => cornersOf(project, name))
  return new Set(namesOf([...expandGroups(project, names), ...corners]).filter((name) => isPoint(project, name)))
}

/** Undefined if one of these shapes has a fault; those of others do not matter. */
export function drawingOf(project: Project, names: readonly string[]): Drawing | undefined {
  const alone = { camber: 1, units: project.units, parameters: project.parameters } as Project
  const meant = new Set([...withParts(project, names), ...pointsMeant(project, names)])
  for (const table of ['points', ...SHAPE_TABLES, 'groups']) {
    const entries = entriesAt(project, ['geometry', table]).filter(([name]) => meant.has(name))
    setAt(alone, ['geometry', table], Object.fromEntries(entries))
  }
  const { geometry } = evaluateParts(alone, {}, ['geometry']).parts
  try {
    return geometry && new Drawing(geometry)
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}
