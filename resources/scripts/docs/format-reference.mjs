/** The format reference, as Markdown, from the project's JSON Schema. */

const KINDS = {
  quantity: 'number',
  count: 'whole number',
  varying: 'number, formula or table',
  'time-varying': 'number, formula or table; may use t',
  complex: 'number, formula, table or [re, im]; may use t',
  coordinates: '[x, y] or [x, y, z]',
  position: "point's name or coordinates",
  parameter: 'number or expression',
  formula: 'number, formula or [re, im]',
  'load-factors': '{case: factor}',
  file: 'path',
  method: 'a method of the physics',
  'quantity-name': "quantity's name",
}
const BOUNDS = { above: '>', min: '≥', below: '<', max: '≤' }

const code = (value) => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``
const cell = (text) => text.replaceAll('|', '\\|').replaceAll('<', '&lt;')
const branches = (node) => node.oneOf ?? node.anyOf
const tagOf = (node) => Object.entries(node.properties ?? {}).find(([, field]) => typeof field.const === 'string')

function describe(node) {
  if (node.kind === 'names') return `names of ${node.targets.map((target) => `${target}s`).join(', ')}`
  if (node.kind === 'reference') return `name in ${code(node.table)}`
  if (KINDS[node.kind]) {
    const bounds = Object.entries(node.range ?? {}).map(([bound, value]) => `${BOUNDS[bound]} ${value}`)
    const notes = [...(node.dimension && node.dimension !== 'none' ? [code(node.dimension)] : []), ...bounds]
    return KINDS[node.kind] + (notes.length ? ` (${notes.join(', ')})` : '')
  }
  if (node.const !== undefined) return code(node.const)
  if (node.enum) return node.enum.map(code).join(', ')
  if (branches(node))
    return [
      ...new Set(branches(node).map((branch) => (tagOf(branch) ? code(tagOf(branch)[1].const) : describe(branch)))),
    ].join(' or ')
  if (node.prefixItems) return `[${node.prefixItems.map(describe).join(', ')}]`
  if (node.type === 'array') return `list of: ${describe(node.items)}`
  if (node.properties) return 'object (below)'
  if (node.type === 'object') return `by name: ${describe(node.additionalProperties)}`
  return { string: 'text', boolean: 'true or false' }[node.type] ?? [node.type].flat().join(' or ')
}

/** The objects that a field may hold, each with its key path. */
function objectsIn(node, path) {
  if (KINDS[node.kind]) return []
  if (branches(node))
    return branches(node).flatMap((branch) =>
      objectsIn(branch, tagOf(branch) ? `${path}(${tagOf(branch)[1].const})` : path),
    )
  if (node.properties) return [{ node, path }]
  if (node.items) return objectsIn(node.items, `${path}[]`)
  return typeof node.additionalProperties === 'object' ? objectsIn(node.additionalProperties, `${path}.NAME`) : []
}

function section({ node, path }, depth, seen) {
  const heading = `${'#'.repeat(Math.min(depth, 4))} ${path ? `${code(path)}: ` : ''}${node.title ?? 'Keys'}`
  const earlier = seen.get(JSON.stringify(node.properties))
  if (earlier) return [heading, `As ${code(earlier)}.`]
  seen.set(JSON.stringify(node.properties), path)
  const fields = Object.entries(node.properties).filter(([name]) => name !== tagOf(node)?.[0])
  const rows = fields.map(([name, field]) => {
    const fallback = node.required?.includes(name) ? 'required' : field.default === undefined ? '' : code(field.default)
    return `| ${[code(name), describe(field), fallback, field.description ?? ''].map(cell).join(' | ')} |`
  })
  const table = rows.length ? [['| Key | Value | Default | Meaning |', '|---|---|---|---|', ...rows].join('\n')] : []
  const inner = fields.flatMap(([name, field]) => objectsIn(field, path ? `${path}.${name}` : name))
  return [
    heading,
    ...(node.description ? [node.description] : []),
    ...table,
    ...inner.flatMap((object) => section(object, path ? depth + 1 : depth, seen)),
  ]
}

export function formatReference(schema) {
  const introduction =
    'Every key of a project file. `npm run docs` writes this page and [camber.schema.json](camber.schema.json) from the schema. ' +
    '[The project file](format.md) explains values, units and formulas. In a heading, `(frame)` stands for `"type": "frame"`.'
  return `${['# Format reference', introduction, ...section({ node: schema, path: '' }, 2, new Map())].join('\n\n')}\n`
}
