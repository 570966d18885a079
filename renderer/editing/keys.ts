/** Reading and writing by key. A file may hold anything, so nothing here trusts the shape of what it finds. */
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'

type Container = Record<string | number, unknown>

export const isContainer = (value: unknown): value is Container => value !== null && typeof value === 'object'

export function valueAt(root: unknown, key: KeyPath): unknown {
  let value = root
  for (let i = 0; i < key.length; i++) {
    if (!isContainer(value) || !Object.hasOwn(value, key[i])) return undefined
    value = value[key[i]]
  }
  return value
}

/** Makes the objects and lists on the way. Undefined removes the key, or the item of a list. */
export function setAt(project: Project, key: KeyPath, value: unknown): void {
  if (value === undefined && valueAt(project, key) === undefined) return
  let parent = project as Container
  for (const [i, step] of key.slice(0, -1).entries()) {
    if (!isContainer(valueAt(parent, [step]))) parent[step] = typeof key[i + 1] === 'number' ? [] : {}
    parent = parent[step] as Container
  }
  const last = key.at(-1)!
  if (value !== undefined) parent[last] = value
  else if (Array.isArray(parent)) parent.splice(last as number, 1)
  else delete parent[last]
}

export function entriesAt<Value = unknown>(project: Project, key: KeyPath): [string, Value][] {
  const table = valueAt(project, key)
  return isContainer(table) && !Array.isArray(table) ? (Object.entries(table) as [string, Value][]) : []
}

export function hasEntries(project: Project, key: KeyPath): boolean {
  const table = valueAt(project, key)
  return isContainer(table) && Object.keys(table).length > 0
}

export function itemsAt<Item = Record<string, unknown>>(project: Project, key: KeyPath): Item[] {
  const list = valueAt(project, key)
  return Array.isArray(list) ? list : []
}

/** Gives the key of the new item. */
export function append(project: Project, list: KeyPath, item: unknown): KeyPath {
  const key = [...list, itemsAt(project, list).length]
  setAt(project, key, item)
  return key
}

export function startsWith(key: KeyPath, prefix: KeyPath): boolean {
  return prefix.every((step, i) => key[i] === step)
}

export function sameKey(a: KeyPath | undefined, b: KeyPath | undefined): boolean {
  return a !== undefined && b !== undefined && a.length === b.length && startsWith(a, b)
}

/** The names in a field that takes one or a list. */
export function namesOf(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).filter((name) => typeof name === 'string')
}

/** One name is written bare. */
export function namesValue(names: readonly string[]): string | string[] {
  const distinct = [...new Set(names)]
  return distinct.length === 1 ? distinct[0] : distinct
}

/** A copy that shares nothing, and has no key without a value. */
export function copyOf<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value
  if (!isContainer(value)) return value
  const copy: Container = { ...value }
  for (const key in copy) {
    if (copy[key] === undefined) delete copy[key]
    else if (isContainer(copy[key])) copy[key] = copyOf(copy[key])
  }
  return copy as Value
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}

/** The entry keeps its place in the table. */
export function renameKey(project: Project, table: KeyPath, before: string, after: string): void {
  const entries = entriesAt(project, table).map(([name, entry]) => [name === before ? after : name, entry])
  if (valueAt(project, [...table, before]) !== undefined) setAt(project, table, Object.fromEntries(entries))
}

export const PARTS: KeyPath = ['physics', 'parts']
export const CONDITIONS: KeyPath = ['physics', 'conditions']
/** The lists whose entries name the geometry that they apply to. */
export const PLACED_LISTS: readonly KeyPath[] = [PARTS, CONDITIONS, ['mesh', 'local']]
