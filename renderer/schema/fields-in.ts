import { current, isDraft } from 'immer'
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { valueAt } from '../editing/keys'
import { NUMBER_KINDS, branchFor, childNode, inProject, nodeAt, type SchemaNode } from './node'

export interface Field {
  readonly key: KeyPath
  readonly node: SchemaNode
  readonly value: unknown
}

const LEAVES = new Set([...NUMBER_KINDS, 'names', 'position', 'reference', 'file', 'quantity-name'])

/** Every value that the project holds, or that lies under one of its keys, whose schema passes the test. */
export function fieldsWhere(project: Project, test: (node: SchemaNode) => boolean, under: KeyPath = []): Field[] {
  const found: Field[] = []

  function collect(declared: SchemaNode | undefined, value: unknown, key: KeyPath): void {
    if (!declared || value === undefined) return
    const node = inProject(declared, project)
    if (test(node)) found.push({ key, node, value })
    if (LEAVES.has(node.kind!)) return
    const branch = branchFor(node, value)
    if (branch) return collect(branch, value, key)
    if (value === null || typeof value !== 'object') return
    for (const [step, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      collect(childNode(node, value, step), item, [...key, step])
    }
  }

  const value = valueAt(project, under)
  collect(nodeAt(project, under), isDraft(value) ? current(value) : value, under)
  return found
}

export function fieldsIn(project: Project, kinds: readonly string[], under: KeyPath = []): Field[] {
  return fieldsWhere(project, ({ kind }) => kinds.includes(kind!), under)
}

/** The positions in the model, by name or by coordinates; directions and a pattern's spacing are left out. */
export function positionsIn(project: Project, under: KeyPath = []): Field[] {
  return fieldsIn(project, ['position', 'coordinates'], under).filter(
    ({ node, key }) => node.kind === 'position' || (node.dimension === 'length' && key.at(-1) !== 'spacing'),
  )
}
