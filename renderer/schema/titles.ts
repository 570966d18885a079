import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { valueAt } from '../editing/keys'
import { nodeAt, resolved } from './node'

/** "line-load" becomes "Line load". */
export function humanised(key: string): string {
  const words = key
    .replace(/-/g, ' ')
    .replace(/([a-z])([A-Z][a-z])/g, (_, a: string, b: string) => `${a} ${b.toLowerCase()}`)
  return words[0].toUpperCase() + words.slice(1)
}

/** What the value at this key is: "Line load", "Materials". */
export function titleAt(project: Project, key: KeyPath): string {
  const node = nodeAt(project, key)
  const own = node?.kind ? node : node && resolved(node, valueAt(project, key))
  return own?.title ?? node?.title ?? String(key.at(-1))
}

/** "A, B, C and 4 more". */
export function listed(names: readonly string[], most = 3): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '')
}
