/** The project's JSON Schema as the forms and the editing operations read it. */
import type { KeyPath } from '../../solver/errors'
import type { NumberSpec, Range, Target } from '../../solver/model/fields'
import { projectJsonSchema } from '../../solver/model/json-schema'
import type { Project } from '../../solver/model/project'

export interface SchemaNode {
  readonly type?: string | readonly string[]
  readonly title?: string
  readonly description?: string
  readonly default?: unknown
  readonly const?: unknown
  readonly enum?: readonly (string | number)[]
  readonly properties?: Readonly<Record<string, SchemaNode>>
  readonly required?: readonly string[]
  readonly additionalProperties?: SchemaNode | boolean
  readonly items?: SchemaNode
  readonly prefixItems?: readonly SchemaNode[]
  readonly minItems?: number
  readonly maxItems?: number
  readonly oneOf?: readonly SchemaNode[]
  readonly anyOf?: readonly SchemaNode[]
  /** The meta data of the format's fields. */
  readonly kind?: string
  readonly dimension?: string
  readonly range?: Range
  readonly targets?: readonly Target[]
  readonly table?: string
  /** Of a record whose keys are the names of another table's entries. */
  readonly keys?: string
}

export type Fields = Record<string, unknown>

export const NUMBER_KINDS = [
  'quantity',
  'count',
  'parameter',
  'varying',
  'time-varying',
  'complex',
  'formula',
  'coordinates',
]

export function isFields(value: unknown): value is Fields {
  return value !== null && typeof value === 'object' && !Array.isArray(value)
}

export function rootNode(): SchemaNode {
  return projectJsonSchema() as SchemaNode
}

export function branchesOf(node: SchemaNode): readonly SchemaNode[] {
  return node.oneOf ?? node.anyOf ?? []
}

const tags = new WeakMap<readonly SchemaNode[], string | undefined>()

/** The key that tells the members of a union apart: `type`, or a section's `shape`. */
export function tagOf(node: SchemaNode): string | undefined {
  const branches = branchesOf(node)
  if (!branches.length) return undefined
  const isTag = (key: string): boolean => branches.every((branch) => branch.properties?.[key]?.const !== undefined)
  if (!tags.has(branches)) tags.set(branches, Object.keys(branches[0].properties ?? {}).find(isTag))
  return tags.get(branches)
}

export function tagValue(union: SchemaNode, branch: SchemaNode): string {
  return String(branch.properties![tagOf(union)!].const)
}

/** The schema of each value of a table of named entries. */
export function entryNode(node: SchemaNode): SchemaNode | undefined {
  return typeof node.additionalProperties === 'object' && !node.properties ? node.additionalProperties : undefined
}

function fits(node: SchemaNode, value: unknown): boolean {
  // A table always names its variable, so an object that is still empty is some other member.
  if (NUMBER_KINDS.includes(node.kind!) && isFields(value)) return 'of' in value
  if (branchesOf(node).length) return branchFor(node, value) !== undefined
  if (node.const !== undefined) return node.const === value
  if (node.enum) return node.enum.includes(value as string)
  if (isFields(value)) {
    return node.type === 'object' && (!node.properties || Object.keys(value).every((key) => key in node.properties!))
  }
  const type = Array.isArray(value) ? 'array' : typeof value
  return [node.type].flat().some((own) => (own === 'integer' ? 'number' : own) === type)
}

/** The member of a union that the value is. */
export function branchFor(node: SchemaNode, value: unknown): SchemaNode | undefined {
  const tag = tagOf(node)
  if (!tag) return branchesOf(node).find((branch) => fits(branch, value))
  return isFields(value) ? branchesOf(node).find((branch) => branch.properties![tag].const === value[tag]) : undefined
}

/** The node itself, unless it is a union of which the value picks a member. */
export function resolved(node: SchemaNode, value: unknown): SchemaNode {
  const branch = branchFor(node, value)
  return branch ? resolved(branch, value) : node
}

export function childNode(node: SchemaNode, value: unknown, step: string | number): SchemaNode | undefined {
  const own = resolved(node, value)
  if (typeof step === 'number') return own.prefixItems?.[step] ?? own.items
  return own.properties && Object.hasOwn(own.properties, step) ? own.properties[step] : entryNode(own)
}

export function nodeAt(project: Project, key: KeyPath): SchemaNode | undefined {
  let node: SchemaNode | undefined = rootNode()
  let value: unknown = project
  for (const step of key) {
    node = node && childNode(node, value, step)
    value = (value as Fields | undefined)?.[step]
  }
  return node
}

/** A field that takes a method of the project's physics stands for the list of those methods. */
export function inProject(node: SchemaNode, project: Project): SchemaNode {
  const methods = node.kind === 'method' ? nodeAt(project, ['physics', 'parts', 0, 'method']) : undefined
  return methods ? { oneOf: branchesOf(methods), title: node.title, description: node.description } : node
}

/** Undefined for a parameter or a formula, which may have any dimension. */
export function specOf({ kind, dimension = 'none', range }: SchemaNode): NumberSpec | undefined {
  return kind === 'parameter' || kind === 'formula'
    ? undefined
    : { kind: (kind ?? 'quantity') as NumberSpec['kind'], dimension, range }
}

export const LENGTH: SchemaNode = { kind: 'quantity', dimension: 'length' }
