/** Giving members and regions their material, section and method. */
import type { Target } from '../../solver/model/fields'
import type { Project } from '../../solver/model/project'
import { blank } from '../schema/blank'
import { isFields, nodeAt, type Fields, type SchemaNode } from '../schema/node'
import { expandGroups, targetOf } from './entities'
import { PARTS, append, copyOf, hasEntries, itemsAt, namesOf, namesValue, setAt } from './keys'

export function partNode(project: Project): SchemaNode | undefined {
  return nodeAt(project, [...PARTS, 0])
}

function partTargets(project: Project): readonly Target[] {
  return partNode(project)?.properties?.on?.targets ?? []
}

/** Whether closed shapes are areas in this physics, and not chains of members. */
export function drawsRegions(project: Project): boolean {
  return partTargets(project).some((target) => target === 'region' || target === 'solid')
}

/** What parts are made of in this drawing: its solids if it has any, else its regions, else its curves. */
export function bodyTarget(project: Project): Target | undefined {
  const drawn = (['solid', 'region', 'curve'] as const).filter((target) =>
    hasEntries(project, ['geometry', `${target}s`]),
  )
  return drawn.find((target) => partTargets(project).includes(target))
}

/** Gives, for a name, the index of the last part that holds it, or −1. */
export function partFinder(project: Project): (name: string) => number {
  const held = itemsAt(project, PARTS).map((part) => expandGroups(project, isFields(part) ? namesOf(part.on) : []))
  return (name) => held.findLastIndex((names) => names.has(name) || names.has('*'))
}

/** What is newly drawn joins the first part, so that it has a material as soon as that has. */
export function joinFirstPart(project: Project, names: readonly string[]): void {
  const target = bodyTarget(project)
  const partOf = partFinder(project)
  const joining = names.filter((name) => target && targetOf(project, name) === target && partOf(name) < 0)
  if (!joining.length) return
  if (!itemsAt(project, PARTS).length) append(project, PARTS, blank(partNode(project)!, project))
  const [first] = itemsAt(project, PARTS)
  const stays = (name: string): boolean => (targetOf(project, name) ?? target) === target
  first.on = namesValue([...namesOf(first.on).filter(stays), ...joining])
}

const settingsOf = ({ on: _on, ...settings }: Fields): string => JSON.stringify(Object.entries(settings).sort())

/** Sets one key of the part for these names alone. Parts are split and merged as needed. */
export function assignToParts(project: Project, names: readonly string[], key: string, value: unknown): void {
  const partOf = partFinder(project)
  const parts = copyOf(itemsAt(project, PARTS))
  const changed = new Map<number, Fields & { on: string[] }>()
  for (const name of names) {
    const index = partOf(name)
    const before = parts[index] ?? (blank(partNode(project)!, project) as Fields)
    if (!changed.has(index)) changed.set(index, copyOf({ ...before, on: [], [key]: value }))
    changed.get(index)!.on.push(name)
  }
  const moved = new Set(names)
  const left = parts
    .map((part): Fields => ({ ...part, on: namesValue(namesOf(part.on).filter((name) => !moved.has(name))) }))
    .filter((part, i) => namesOf(part.on).length || !namesOf(parts[i].on).length)
  // A part that is on a group or on everything overrides those before it, so only later ones can take the names in.
  const lastBroad = left.findLastIndex((part) =>
    [...expandGroups(project, namesOf(part.on))].some((name) => name === '*' || moved.has(name)),
  )
  for (const part of changed.values()) {
    const same = left.find((other, i) => i >= lastBroad && settingsOf(other) === settingsOf(part))
    if (same) same.on = namesValue([...namesOf(same.on), ...part.on])
    else left.push({ ...part, on: namesValue(part.on) })
  }
  setAt(project, PARTS, left)
}
