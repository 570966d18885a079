import { branchesOf, entryNode, isFields, tagOf, type SchemaNode } from '../schema/node'
import { isNumeric } from './values'

export type ControlName =
  | 'text'
  | 'varying'
  | 'coordinates'
  | 'position'
  | 'names'
  | 'choice'
  | 'flag'
  | 'file'
  | 'rows'
  | 'list'
  | 'record'
  | 'object'
  | 'variant'
  | 'union'

const BY_KIND: Readonly<Record<string, ControlName>> = {
  varying: 'varying',
  'time-varying': 'varying',
  complex: 'varying',
  coordinates: 'coordinates',
  position: 'position',
  names: 'names',
  reference: 'choice',
  'quantity-name': 'choice',
  file: 'file',
}

export function controlFor(node: SchemaNode): ControlName {
  if (BY_KIND[node.kind!]) return BY_KIND[node.kind!]
  if (isNumeric(node)) return 'text'
  if (node.enum) return 'choice'
  if (branchesOf(node).length) return tagOf(node) ? 'variant' : 'union'
  if (node.type === 'boolean') return 'flag'
  if (node.type === 'array') return node.items?.properties ? 'rows' : 'list'
  if (entryNode(node)) return 'record'
  return node.properties ? 'object' : 'text'
}

/** Whether the field needs the whole width, under its label. */
export function isWide(node: SchemaNode, value: unknown): boolean {
  const control = controlFor(node)
  if (value === undefined) return false
  if (control === 'varying' || control === 'union')
    return [value].flat().some(isFields) || (control === 'union' && Array.isArray(value))
  return ['rows', 'record', 'object', 'variant'].includes(control) || (control === 'list' && !node.prefixItems)
}
