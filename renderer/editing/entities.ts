/** The named things of the drawing. */
import { InputError, type KeyPath } from '../../solver/errors'
import type { Target } from '../../solver/model/fields'
import type { Project } from '../../solver/model/project'
import { entriesAt, isContainer, namesOf, valueAt } from './keys'

export const GEOMETRY_TABLES = ['points', 'curves', 'regions', 'solids', 'groups'] as const

const TARGETS: Readonly<Record<string, Target>> = {
  points: 'point',
  curves: 'curve',
  regions: 'region',
  solids: 'solid',
}

/** An edit that cannot be made. */
export function refusal(cause: string, remedy: string): InputError {
  return new InputError({}, cause, remedy)
}

/** The key of the entry with exactly this name. */
export function entityKey(project: Project, name: string): KeyPath | undefined {
  for (const table of GEOMETRY_TABLES) {
    const entries = project.geometry?.[table]
    if (isContainer(entries) && Object.hasOwn(entries, name)) return ['geometry', table, name]
  }
}

/** `R` for `R.left` and for `R#2.rim`. */
export function ownerOf(project: Project, name: string): string {
  return entityKey(project, name) ? name : name.replace(/[#.].*/, '')
}

export function isEntityKey(key: KeyPath): boolean {
  return key[0] === 'geometry' && key.length === 3
}

/** What kind of thing a name is. A group is that of its first member; a side is a curve, also where it bounds a solid. */
export function targetOf(project: Project, name: string, depth = 0): Target | undefined {
  const owner = ownerOf(project, name)
  const key = entityKey(project, owner)
  if (!key || depth > 20) return undefined
  if (key[1] === 'groups') return targetOf(project, namesOf(valueAt(project, key))[0] ?? '', depth + 1)
  const isSide = name.slice(owner.length).includes('.')
  return isSide ? 'curve' : TARGETS[key[1]]
}

/** Whether a field with these targets takes the name. The side of a solid serves as a region too. */
export function suits(project: Project, name: string, targets: readonly Target[]): boolean {
  const target = targetOf(project, name)
  const isFace = target === 'curve' && targetOf(project, ownerOf(project, name)) === 'solid'
  return !target || targets.includes(target) || (isFace && targets.includes('region'))
}

/** The names with the members of each group. */
export function expandGroups(project: Project, names: readonly string[]): Set<string> {
  const found = new Set(names)
  const groups = new Map(entriesAt(project, ['geometry', 'groups']))
  for (const name of groups.size ? found : []) for (const member of namesOf(groups.get(name))) found.add(member)
  return found
}

/** As `expandGroups`, less the groups themselves. */
export function leavesOf(project: Project, names: readonly string[]): string[] {
  return [...expandGroups(project, names)].filter((name) => entityKey(project, name)?.[1] !== 'groups')
}

/** Gives a function that makes names of the form `stem1`, `stem2`, … which `isTaken` does not know. */
export function namer(isTaken: (name: string) => boolean): (stem: string) => string {
  const last = new Map<string, number>()
  return (written) => {
    const stem = written.replace(/\d+$/, '') || 'P'
    let number = last.get(stem) ?? 0
    while (isTaken(stem + ++number));
    last.set(stem, number)
    return stem + number
  }
}

/** The wanted name if the table does not have it, or else a numbered one. */
export function freeName(project: Project, table: KeyPath, wanted: string): string {
  const isTaken = (name: string): boolean => isNameTaken(project, table, name)
  return isTaken(wanted) ? namer((name) => isTaken(name) || /\D1$/.test(name))(wanted) : wanted
}

/** All the tables of the geometry share one set of names. */
export function isNameTaken(project: Project, table: KeyPath, name: string): boolean {
  return (table[0] === 'geometry' ? entityKey(project, name) : valueAt(project, [...table, name])) !== undefined
}
