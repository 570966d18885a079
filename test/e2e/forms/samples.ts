/** Values that, between them, hold every key and every member of every union of a schema, other than its default. */
import { isSame } from '../../../renderer/editing/keys'
import { controlFor } from '../../../renderer/forms/controls-for'
import { isNumeric } from '../../../renderer/forms/values'
import { branchesOf, entryNode, inProject, type SchemaNode } from '../../../renderer/schema/node'

const TABLE = {
  of: 's',
  table: [
    [0, 5],
    [1, 6],
    [2, 7],
  ],
  interpolation: 'smooth',
}
const NAMES = { point: 'A', curve: 'edge', region: 'area', solid: 'block' }

function numberFor({ range = {}, kind, type, default: usual }: SchemaNode): number {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = range
  const fractions = kind === 'count' || type === 'integer' ? [] : [0.3, 0.03, 0.6, 1.5]
  return [3, 2, 1, 4, 8, 16, 64, ...fractions].find(
    (x) => x >= min && x <= max && x > above && x < below && x !== usual,
  )
}

/** As many of the first as cover all of each. */
function zipped(lists: unknown[][]): unknown[][] {
  const count = Math.max(1, ...lists.map(({ length }) => length))
  return Array.from({ length: count }, (_, i) => lists.map((list) => list[i] ?? list[0]))
}

/** A part of the schema that occurs again gives only its first value then. */
export function sampler(project): (node: SchemaNode) => unknown[] {
  const seen = new Set<string>()

  function once(id: string, values: unknown[]): unknown[] {
    return seen.has(id) || !seen.add(id) ? values.slice(0, 1) : values
  }

  function all(node: SchemaNode): unknown[] {
    if (node.const !== undefined) return [node.const]
    switch (controlFor(node)) {
      case 'text':
        return [isNumeric(node) ? numberFor(node) : 'words']
      case 'varying':
        return once(node.kind, [
          numberFor(node),
          'a*x',
          TABLE,
          { of: 'x', file: 'rows.csv' },
          ...(node.kind === 'complex' ? [[1, 2]] : []),
        ])
      case 'coordinates':
        return [[1, 2, 3]]
      case 'position':
        return once('position', [[1, 'a'], 'A'])
      case 'names':
        return [node.targets.length > 1 ? node.targets.map((target) => NAMES[target]) : NAMES[node.targets[0]]]
      case 'choice':
        return [
          node.table
            ? Object.keys(project[node.table])[0]
            : (node.enum?.findLast((value) => value !== node.default) ?? 'ux'),
        ]
      case 'flag':
        return [!node.default]
      case 'file':
        return ['rows.csv']
      case 'variant':
      case 'union':
        return branchesOf(node)
          .flatMap(samples)
          .filter((value) => !isSame(value, node.default))
      case 'record':
        return samples(entryNode(node)).map((value) => ({ key: value }))
      case 'object': {
        const keys = Object.keys(node.properties)
        return zipped(Object.values(node.properties).map(samples)).map((values) =>
          Object.fromEntries(keys.map((key, i) => [key, values[i]])),
        )
      }
      default: {
        if (node.prefixItems) return zipped(node.prefixItems.map(samples))
        const items = samples(node.items)
        const length = Math.max(node.minItems ?? 1, node.default?.length ?? 1, node.items.kind === 'position' ? 3 : 1)
        return items.map((item) => Array(length).fill(item))
      }
    }
  }

  function samples(declared: SchemaNode): unknown[] {
    const node = inProject(declared, project)
    return once(JSON.stringify(node), all(node))
  }

  return samples
}
