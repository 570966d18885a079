import { current, isDraft } from 'immer'
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { valueAt } from '../editing/keys'
import { NUMBER_KINDS, branchFor, childNode, nodeAt, type SchemaNode } from './node'

export interface Field {
  readonly key: KeyPath
  readonly node: SchemaNode
  readonly value: unknown
}

const LEAVES = new Set([...NUMBER_KINDS, 'names', 'position', 'reference', 'file', 'quantity-name'])

function collect(node: SchemaNode, value: unknown, key: KeyPath, found: Field[]): void {
  if (value === undefined) return
  if (LEAVES.has(node.kind!)) return void found.push({ key, node, value })
  const branch = branchFor(node, value)
  if (branch) return collect(branch, value, key, found)
  if (value === null || typeof value !== 'object') return
  for (const [step, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const child = childNode(node, value, step)
    if (child) collect(child, item, [...key, step], found)
  }
}

/** Every value of these kinds that the project holds, or that lies under one of its keys. */
export function fieldsIn(project: Project, kinds: readonly string[], under: KeyPath = []): Field[] {
  const node = nodeAt(project, under)
  const value = valueAt(project, under)
  const found: Field[] = []
  if (node) collect(node, isDraft(value) ? current(value) : value, under, found)
  return found.filter((field) => kinds.includes(field.node.kind!))
}

/** The positions in the model, by name or by coordinates; directions and a pattern's spacing are left out. */
export function positionsIn(project: Project, under: KeyPath = []): Field[] {
  return fieldsIn(project, ['position', 'coordinates'], under).filter(
    ({ node, key }) => node.kind === 'position' || (node.dimension === 'length' && key.at(-1) !== 'spacing'),
  )
}
