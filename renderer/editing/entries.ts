import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { freeName } from './entities'
import { copyOf, entriesAt, itemsAt, setAt, valueAt } from './keys'

/** Gives the key of the copy. */
export function duplicateEntry(project: Project, key: KeyPath): KeyPath {
  const [folder, step] = [key.slice(0, -1), key.at(-1)!]
  const copy = copyOf(valueAt(project, key))
  if (typeof step === 'number') {
    itemsAt<unknown>(project, folder).splice(step + 1, 0, copy)
    return [...folder, step + 1]
  }
  const name = freeName(project, folder, step)
  setAt(project, [...folder, name], copy)
  return [...folder, name]
}

/** Where the entry stands among the others of its folder, and how many there are. */
export function rankOf(project: Project, key: KeyPath): [rank: number, count: number] {
  const steps = Object.keys(valueAt(project, key.slice(0, -1)) ?? {})
  return [steps.indexOf(String(key.at(-1))), steps.length]
}

/** Swaps the entry with its neighbour, and gives its new key. */
export function reorderEntry(project: Project, key: KeyPath, by: -1 | 1): KeyPath {
  const folder = key.slice(0, -1)
  const [rank] = rankOf(project, key)
  const swapped = <Item>(items: Item[]): Item[] => items.with(rank, items[rank + by]).with(rank + by, items[rank])
  const isList = typeof key.at(-1) === 'number'
  setAt(
    project,
    folder,
    isList ? swapped([...itemsAt(project, folder)]) : Object.fromEntries(swapped(entriesAt(project, folder))),
  )
  return isList ? [...folder, rank + by] : key
}
