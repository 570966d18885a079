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

/** Every value in a value of this schema whose own schema passes the test, with its key counted on from `under`. */
export function fieldsOf(
  project: Project,
  schema: SchemaNode | undefined,
  whole: unknown,
  test: (node: SchemaNode) => boolean = ({ kind }) => LEAVES.has(kind!),
  under: KeyPath = [],
): Field[] {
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

  collect(schema, whole, under)
  return found
}

/** Of the project, or of what lies under one of its keys. */
export function fieldsWhere(project: Project, test: (node: SchemaNode) => boolean, under: KeyPath = []): Field[] {
  return fieldsOf(project, nodeAt(project, under), valueAt(project, under), test, under)
}

export function fieldsIn(project: Project, kinds: readonly string[], under: KeyPath = []): Field[] {
  return fieldsWhere(project, ({ kind }) => kinds.includes(kind!), under)
}

/** By name or by coordinates; a direction and a pattern's spacing are none. */
export function isPosition({ node, key }: Field): boolean {
  return (
    node.kind === 'position' || (node.kind === 'coordinates' && node.dimension === 'length' && key.at(-1) !== 'spacing')
  )
}

export function positionsIn(project: Project, under: KeyPath = []): Field[] {
  return fieldsIn(project, ['position', 'coordinates'], under).filter(isPosition)
}
