/** The tree of the project, as its schema lays it out. */
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { entriesAt, hasEntries, itemsAt, namesOf, valueAt } from '../editing/keys'
import { bodyTarget, drawsRegions } from '../editing/parts'
import { branchesOf, entryNode, isFields, nodeAt, resolved, type SchemaNode } from '../schema/node'
import { listed, titleAt } from '../schema/titles'

const isCollection = (node: SchemaNode): boolean =>
  Boolean(entryNode(node) ?? node.items?.properties ?? (node.items && branchesOf(node.items)[0]?.properties))

/** The keys under this one that have a row of their own in the tree, and so no field in its form. */
export function branchKeys(project: Project, key: KeyPath): string[] {
  const node = key.length < 2 && key[0] !== 'report' ? nodeAt(project, key) : undefined
  const properties = Object.entries((node && resolved(node, valueAt(project, key)).properties) ?? {})
  return properties.flatMap(([name, child]) =>
    isCollection(child) || (!key.length && (child.properties ?? child.oneOf)) ? [name] : [],
  )
}

/** A row that holds entries, which can be added to it. */
export function isFolder(project: Project, key: KeyPath): boolean {
  const isInTree =
    key.length > 0 && key.length < 3 && branchKeys(project, key.slice(0, -1)).includes(key.at(-1) as string)
  return isInTree && isCollection(nodeAt(project, key)!)
}

/** Folders that only clutter the tree while they are empty: they fill by drawing, or this model has no use for them. */
export function isIdle(project: Project, key: KeyPath): boolean {
  const hasNoUse = key[0] === 'sections' && key.length === 1 && drawsRegions(project) && bodyTarget(project) !== 'curve'
  const fillsItself = (key[0] === 'views' && key.length === 1) || (key[0] === 'geometry' && key.length === 2)
  return (hasNoUse || fillsItself) && !hasEntries(project, key)
}

export function childKeys(project: Project, key: KeyPath): KeyPath[] {
  if (key[0] === 'parameters') return []
  const steps = isFolder(project, key)
    ? [...entriesAt(project, key).map(([name]) => name), ...itemsAt(project, key).keys()]
    : branchKeys(project, key)
  return steps.map((step) => [...key, step])
}

/** The row that holds a key: that of the condition, for one of its values. */
export function rowKeyOf(project: Project, key: KeyPath): KeyPath {
  let row: KeyPath = []
  for (const step of key) {
    const isEntry = isFolder(project, row) && row[0] !== 'parameters' && valueAt(project, [...row, step]) !== undefined
    if (!isEntry && !branchKeys(project, row).includes(step as string)) break
    row = [...row, step]
  }
  return row
}

interface RowText {
  readonly label: string
  readonly detail: string
}

/** `scale` takes a length of the project to the units on display. */
export function rowText(project: Project, key: KeyPath, scale = 1): RowText {
  const length = (input: unknown): string =>
    String(typeof input === 'number' ? Number((scale * input).toPrecision(5)) : input)
  if (!key.length) return { label: (typeof project.title === 'string' && project.title) || 'Project', detail: '' }
  const value = valueAt(project, key)
  const title = titleAt(project, key)
  if (isFolder(project, key)) return { label: title, detail: String(Object.keys(value ?? {}).length || '') }
  if (!isFolder(project, key.slice(0, -1))) return { label: title, detail: '' }
  const fields = isFields(value) ? value : {}
  if (typeof key.at(-1) === 'number') {
    const gist = namesOf([fields.material, fields.section])
    const place = listed(gist.length ? gist : namesOf(fields.on ?? fields.at))
    const station = fields.z === undefined ? '' : `z = ${length(fields.z)}`
    return { label: title, detail: [...namesOf(fields.case), place, station].filter(Boolean).join(' · ') }
  }
  const label = key.at(-1) as string
  if (Array.isArray(value))
    return { label, detail: key[1] === 'points' ? value.map(length).join('; ') : listed(namesOf(value)) }
  const kind = fields.void
    ? 'hole'
    : (fields.type ?? fields.shape)
      ? title.replace(/^\p{Lu}\p{Ll}/u, (start) => start.toLowerCase())
      : String(fields.quantity ?? '')
  return { label, detail: label.toLowerCase().startsWith(kind) ? '' : kind }
}
