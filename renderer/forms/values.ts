/** Values as text, both ways: for a field, and for a cell of a table. */
import { InputError } from '../../solver/errors'
import type { NumberInput } from '../../solver/model/fields'
import type { Project } from '../../solver/model/project'
import { readTypedValue } from '../../solver/model/typed-input'
import { convert, unitLabel, type UnitSystem } from '../../solver/model/unit-systems'
import { formatNumber, withUnit } from '../../solver/results/format'
import { refusal } from '../editing/entities'
import { namesOf, namesValue, valueAt } from '../editing/keys'
import { LENGTH, NUMBER_KINDS, specOf, type SchemaNode } from '../schema/node'

export interface Reading {
  readonly project: Project
  readonly units: UnitSystem
  readonly displayUnits: UnitSystem
}

const isScalar = (value: unknown): boolean => value === undefined || typeof value !== 'object'

export function isNumeric(node: SchemaNode): boolean {
  return node.kind
    ? NUMBER_KINDS.includes(node.kind) && node.kind !== 'coordinates'
    : node.type === 'number' || node.type === 'integer'
}

/** The parts of a value that is written as `a; b`. */
function partsOf(node: SchemaNode): readonly SchemaNode[] | undefined {
  if (node.kind === 'position') return [LENGTH, LENGTH, LENGTH]
  return node.kind === 'coordinates' ? Array(3).fill({ ...node, kind: 'quantity' }) : node.prefixItems
}

/** Whether one line of text can hold the value. */
export function fitsInCell(node: SchemaNode, value: unknown): boolean {
  if (node.kind === 'names') return true
  const parts = partsOf(node)
  if (parts) return parts.every(isNumeric) && [value].flat().every(isScalar)
  return (isNumeric(node) || node.type === 'string' || node.type === 'boolean') && isScalar(value)
}

export function unitOf(node: SchemaNode, units: UnitSystem): string {
  const { dimension } = partsOf(node)?.[0] ?? node
  return dimension ? unitLabel(dimension, units) : ''
}

export function textOf(node: SchemaNode, value: unknown, reading: Reading): string {
  if (value === undefined) return ''
  if (node.kind === 'names') return namesOf(value).join(', ')
  if (Array.isArray(value)) return value.map((part, i) => textOf(partsOf(node)?.[i] ?? {}, part, reading)).join('; ')
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  if (typeof value !== 'number') return typeof value === 'string' ? value : JSON.stringify(value)
  const shown = convert(value, node.dimension ?? 'none', reading.units, reading.displayUnits)
  const rounded = shown === value ? value : Number(shown.toPrecision(9))
  return Math.abs(rounded) >= 1e7 ? rounded.toExponential().replace('e+', 'e') : String(rounded)
}

function readNumber(node: SchemaNode, text: string, { project, displayUnits }: Reading): NumberInput {
  const typed = readTypedValue(text, specOf(node), project, displayUnits)
  if (typed.refusal !== undefined) throw new InputError({}, typed.refusal, '')
  return node.kind ? typed.stored : typed.value!
}

/** What to store for the text; undefined for none. Throws an InputError if it cannot be read. */
export function valueOf(node: SchemaNode, typed: string, reading: Reading): unknown {
  const text = typed.trim()
  if (!text) return undefined
  if (node.kind === 'formula' && text.includes(';'))
    return text.split(';').map((part) => readNumber(node, part, reading))
  if (isNumeric(node)) return readNumber(node, text, reading)
  if (node.kind === 'names') return namesValue(text.split(/\s*[,;]\s*/).filter(Boolean))
  if (node.kind === 'position' && !text.includes(';')) {
    if (valueAt(reading.project, ['geometry', 'points', text]) || reading.project.mesh?.file) return text
    throw refusal(`There is no point "${text}".`, 'Type the name of one, or coordinates as in 3; 4.')
  }
  const parts = partsOf(node)
  if (parts) {
    const texts = text.split(';')
    const least = node.prefixItems?.length ?? 2
    if (texts.length < least || texts.length > parts.length)
      throw refusal(`It takes ${least} values.`, 'Part them with semicolons.')
    return texts.map((part, i) => readNumber(parts[i], part, reading))
  }
  const choices = node.type === 'boolean' ? ['yes', 'no'] : node.enum
  if (choices && !choices.includes(text))
    throw refusal(`"${text}" is not a choice here.`, `Use one of: ${choices.join(', ')}.`)
  return node.type === 'boolean' ? text === 'yes' : text
}

/** What stands after a number in its field: its unit, or what an expression comes to. */
export function suffixOf(node: SchemaNode, value: unknown, reading: Reading): string {
  const unit = unitOf(node, reading.displayUnits)
  if (typeof value !== 'string') return unit
  const typed = readTypedValue(value, specOf(node), reading.project)
  if (typed.refusal !== undefined || typed.value === undefined) return ''
  const figure = formatNumber(convert(typed.value, node.dimension ?? 'none', reading.units, reading.displayUnits))
  const worked = withUnit(figure, node.dimension === 'temperature' ? '°' : unit)
  return worked === value || (!node.dimension && /^[-+\d.]+ ?\p{L}/u.test(value)) ? '' : `= ${worked}`
}
