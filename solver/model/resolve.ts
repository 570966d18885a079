/** Replaces the pending values of a parsed entry by numbers and compiled formulas. */
import type { z } from 'zod'
import type { Environment } from '../environment'
import { InputError, type Fault, type KeyPath, type Place } from '../errors'
import type { Scope } from './expression/compile'
import { evaluateFormula, evaluateNumber } from './field-value'
import { Pending, type NumberInput, type NumberSpec, type TableInput, type VaryingInput } from './fields'
import { rememberKey } from './place'
import type { Project } from './project'
import { atPlace, createScope } from './scope'
import { suggest } from './suggest'
import { evaluateTable } from './tabulated'
import type { UnitSystem } from './unit-systems'
import { ValueError } from './value-error'
import type { Varying } from './values'

export const MOST_FAULTS = 100
const REFERENCES = new Map<unknown, 'materials' | 'sections'>([
  ['material', 'materials'],
  ['section', 'sections'],
])

export interface Context {
  readonly project: Project
  readonly scope: Scope
  readonly environment: Environment
  readonly faults: Fault[]
}

function evaluateVarying(
  input: VaryingInput,
  spec: NumberSpec,
  place: Place,
  { scope, environment }: Context,
): Varying {
  return typeof input === 'object'
    ? evaluateTable(input as TableInput, spec, scope, place, environment)
    : evaluateFormula(input, spec, scope, place)
}

function evaluatePending({ input, spec }: Pending, place: Place, context: Context): unknown {
  switch (spec.kind) {
    case 'quantity':
    case 'count':
      return evaluateNumber(input as NumberInput, spec, context.scope)
    case 'coordinates': {
      const [x, y, z = 0] = (input as NumberInput[]).map((value) => evaluateNumber(value, spec, context.scope))
      return [x, y, z]
    }
    case 'complex': {
      const [re, im] = ([input].flat() as VaryingInput[]).map((part) => evaluateVarying(part, spec, place, context))
      return im && im.constant !== 0 ? { re, im } : { re }
    }
    default:
      return evaluateVarying(input as VaryingInput, spec, place, context)
  }
}

/** Notes a fault and goes on, so that the window can list them all. */
export function attempt<T>(place: Place, faults: Fault[], work: () => T): T | undefined {
  try {
    return atPlace(place, work)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    faults.push(error.fault)
  }
}

function requireEntry(table: 'materials' | 'sections', name: string, project: Project): string {
  const entries = project[table] ?? {}
  if (Object.hasOwn(entries, name)) return name
  throw new ValueError(`There is no "${name}" in "${table}".`, suggest(name, Object.keys(entries)))
}

export function resolve(value: unknown, key: KeyPath, context: Context): unknown {
  if (context.faults.length >= MOST_FAULTS) return undefined
  if (value instanceof Pending) return attempt({ key }, context.faults, () => evaluatePending(value, { key }, context))
  const table = key[0] === 'geometry' ? undefined : REFERENCES.get(key.at(-1))
  if (table && typeof value === 'string')
    return attempt({ key }, context.faults, () => requireEntry(table, value, context.project))
  if (value === null || typeof value !== 'object') return value
  const resolved = Array.isArray(value)
    ? value.map((item, i) => resolve(item, [...key, i], context))
    : Object.fromEntries(Object.entries(value).map(([name, item]) => [name, resolve(item, [...key, name], context)]))
  rememberKey(resolved, key)
  return resolved
}

/** An entry of the given type with every default filled in; undefined if it needs more than its type. */
export function withDefaults(schema: z.ZodType, type: string, units: UnitSystem): unknown {
  const parsed = schema.safeParse({ type })
  const context: Context = { project: {} as Project, scope: createScope({}, units), environment: {}, faults: [] }
  return parsed.success ? resolve(parsed.data, [], context) : undefined
}
