/** Entries of a project in words, with the titles and dimensions that the schema gives their keys. */
import type { UnitSystem } from '../../../solver/model/unit-systems'
import { unitLabel } from '../../../solver/model/unit-systems'
import type { Display } from '../../../solver/results/display'
import { formatNumber, withUnit } from '../../../solver/results/format'

/** What is read here of a JSON Schema. */
export interface Schema {
  readonly title?: string
  readonly kind?: string
  readonly dimension?: string
  readonly const?: unknown
  readonly default?: unknown
  readonly properties?: Readonly<Record<string, Schema>>
  readonly additionalProperties?: Schema | boolean
  readonly items?: Schema
  readonly anyOf?: readonly Schema[]
  readonly oneOf?: readonly Schema[]
}

/** A value as it was typed, as it was evaluated, and its schema. */
export interface Node {
  readonly typed: unknown
  readonly value: unknown
  readonly schema: Schema
}

export interface Units {
  readonly display: Display
  readonly own: UnitSystem
}

type Keys = Readonly<Record<string, unknown>>

const DIGITS = 7
const MOST_TABLE_ROWS = 12
const NUMBER_WITH_UNIT = /^\s*[+-]?[\d.]+(e[+-]?\d+)?\s+[\p{L}°%]/iu

const isKeys = (value: unknown): value is Keys => typeof value === 'object' && value !== null && !Array.isArray(value)
const keyOf = (value: unknown, key: string | number): unknown => (value as Keys | undefined)?.[key]

/** The member of a union that the value belongs to. */
function narrow(schema: Schema, typed: unknown): Schema {
  const options = schema.anyOf ?? schema.oneOf
  if (!options || schema.dimension) return schema
  const fits = ({ properties, items, dimension }: Schema): boolean => {
    if (!isKeys(typed)) return Array.isArray(typed) ? Boolean(items) : Boolean(dimension) && !items
    if (!properties) return 'of' in typed && Boolean(dimension)
    return Object.entries(typed).every(
      ([key, value]) => key in properties && (properties[key].const ?? value) === value,
    )
  }
  return options.map((option) => narrow(option, typed)).find(fits) ?? schema
}

export function child(node: Node, key: string | number): Node {
  const { properties, items, additionalProperties } = node.schema
  const schema =
    (Object.hasOwn(properties ?? {}, key) && properties?.[key]) ||
    items ||
    (isKeys(additionalProperties) ? additionalProperties : {})
  const typed = keyOf(node.typed, key) ?? schema.default
  return { typed, value: keyOf(node.value, key), schema: narrow(schema, typed) }
}

/** The entries of a list or a table, by number or by name. */
export function entriesOf(node: Node): [name: string, node: Node][] {
  if (Array.isArray(node.typed)) return node.typed.map((_, i) => [String(i + 1), child(node, i)])
  return Object.keys(node.typed ?? {}).map((name) => [name, child(node, name)])
}

function numberText(typed: unknown, value: unknown, dimension: string, { display, own }: Units): string {
  const constant = typeof value === 'number' ? value : (keyOf(value, 'constant') as number | undefined)
  const inOwnUnit = (text: string): string =>
    unitLabel(dimension, own) ? `${text} [${unitLabel(dimension, own)}]` : text
  if (typeof typed === 'number') return display.text(typed, dimension, DIGITS)
  if (isKeys(typed)) {
    const rows = (typed.table as unknown[][] | undefined)?.map((row) => row.join(' → ')) ?? []
    const more = rows.length > MOST_TABLE_ROWS ? ` and ${rows.length - MOST_TABLE_ROWS} more rows` : ''
    const source = typed.file ?? rows.slice(0, MOST_TABLE_ROWS).join(', ') + more
    return inOwnUnit(`${typed.interpolation ?? 'linear'} table of ${typed.of}: ${source}`)
  }
  if (constant === undefined) return inOwnUnit(String(typed))
  return NUMBER_WITH_UNIT.test(String(typed))
    ? String(typed)
    : `${display.text(constant, dimension, DIGITS)} (${typed})`
}

function quantityText({ typed, value, schema }: Node, dimension: string, units: Units): string {
  if (schema.kind === 'complex') {
    const parts = [typed]
      .flat()
      .map((part, i) => numberText(part, keyOf(value, i ? 'im' : 're') ?? 0, dimension, units))
    return parts.join(' + i·')
  }
  if (!Array.isArray(typed)) return numberText(typed, value, dimension, units)
  const shown = typed.map((_, i) => formatNumber(Number(keyOf(value, i)) * units.display.factor(dimension), DIGITS))
  return withUnit(`(${shown.join(', ')})`, units.display.unit(dimension))
}

/** Every key of an entry but those left out, defaults included. */
export function settingsText(node: Node, units: Units, leftOut: readonly string[] = []): string {
  const { properties } = node.schema
  const settings = Object.keys({ ...properties, ...(node.typed as Keys | undefined) }).flatMap((key) => {
    const setting = child(node, key)
    const { typed, schema } = setting
    const isEmpty =
      typed === undefined || (key === 'case' && typed === 'default') || (Array.isArray(typed) && !typed.length)
    if (isEmpty || schema.const !== undefined || leftOut.includes(key)) return []
    const [title, text] = [properties?.[key]?.title ?? key, valueText(setting, units)]
    return text
      ? `${title}: ${isKeys(typed) && !schema.dimension && !text.endsWith(')') && text.includes(':') ? `(${text})` : text}`
      : []
  })
  return settings.join('; ')
}

/** The title of the variant that an entry is, as "Line load"; empty for an entry of one kind only. */
export function kindOf({ schema }: Node): string {
  return Object.values(schema.properties ?? {}).some((key) => key.const !== undefined) ? (schema.title ?? '') : ''
}

export function valueText(node: Node, units: Units): string {
  const { typed, schema } = node
  if (schema.dimension) return quantityText(node, schema.dimension, units)
  if (typeof typed === 'boolean') return typed ? 'yes' : 'no'
  if (Array.isArray(typed))
    return entriesOf(node)
      .map(([, item]) => (isKeys(item.typed) ? `[${valueText(item, units)}]` : valueText(item, units)))
      .join(', ')
  if (!isKeys(typed)) return String(typed ?? '')
  const [kind, settings] = [kindOf(node), settingsText(node, units)]
  return kind && settings ? `${kind} (${settings})` : kind || settings
}
