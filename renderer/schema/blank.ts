import type { Project } from '../../solver/model/project'
import { entriesAt } from '../editing/keys'
import { branchesOf, entryNode, inProject, isFields, type Fields, type SchemaNode } from './node'

/** A value to start from. A physical quantity is never made up: it stays absent, and the problem strip asks for it. */
export function blank(node: SchemaNode, project: Project): unknown {
  if (node.const !== undefined) return node.const
  if (node.default !== undefined) return structuredClone(node.default)
  if (node.enum) return node.enum[0]
  if (node.kind === 'names') return []
  if (node.kind === 'position' || node.kind === 'coordinates') return node.dimension === 'none' ? [1, 0] : [0, 0]
  if (node.kind === 'count') return Math.min(node.range?.max ?? Infinity, Math.max(node.range?.min ?? 1, 4))
  if (node.kind === 'reference') return entriesAt(project, [node.table!])[0]?.[0]
  if (node.kind === 'parameter' || node.kind === 'formula') return 0
  if (node.kind === 'method') return blank(inProject(node, project), project)
  if (node.dimension) return undefined
  if (branchesOf(node).length) return blank(branchesOf(node)[0], project)
  if (node.prefixItems) return node.prefixItems.map((item) => blank(item, project) ?? 0)
  if (node.items) {
    const item = node.minItems ? blank(node.items, project) : undefined
    return item === undefined ? [] : Array.from({ length: node.minItems! }, () => structuredClone(item))
  }
  if (entryNode(node)) return {}
  if (!node.properties) return node.type === 'boolean' ? false : undefined
  const required = (node.required ?? []).map((key) => [key, blank(node.properties![key], project)])
  return Object.fromEntries(required.filter(([, value]) => value !== undefined))
}

/** Another member of a union, with those of the old values that mean the same there. */
export function recast(value: unknown, from: SchemaNode | undefined, to: SchemaNode, project: Project): Fields {
  const kept = Object.entries(isFields(value) ? value : {}).filter(([key, item]) => {
    const [before, after] = [from?.properties?.[key], to.properties?.[key]]
    if (!before || !after || after.const !== undefined) return false
    return (
      before.kind === after.kind &&
      before.dimension === after.dimension &&
      after.enum?.includes(item as string) !== false
    )
  })
  return { ...(blank(to, project) as Fields), ...Object.fromEntries(kept) }
}
