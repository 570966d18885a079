/** From a project as it is typed to a model of numbers and compiled formulas. */
import { z } from 'zod'
import type { Environment } from '../environment'
import { InputError, type Fault, type KeyPath, type Place } from '../errors'
import type { Scope } from './expression/compile'
import { evaluateFormula, evaluateNumber } from './field-value'
import { Pending, type NumberInput, type NumberSpec, type TableInput, type VaryingInput } from './fields'
import type { Model } from './model'
import { rememberKey } from './place'
import { projectSchema, type Project } from './project'
import { parseWithFaults } from './schema-faults'
import { atPlace, createScope } from './scope'
import { suggest } from './suggest'
import { evaluateTable } from './tabulated'
import type { UnitSystem } from './unit-systems'
import { ValueError } from './value-error'
import type { Varying } from './values'

const MOST_FAULTS = 100
const EVALUATED = ['geometry', 'materials', 'sections', 'physics', 'mesh', 'studies', 'outputs'] as const
const REFERENCES = new Map<unknown, 'materials' | 'sections'>([
  ['material', 'materials'],
  ['section', 'sections'],
])

export type ModelKey = (typeof EVALUATED)[number]

const outline = projectSchema.extend(Object.fromEntries(EVALUATED.map((key) => [key, z.unknown().optional()])))

interface Context {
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
function attempt<T>(place: Place, faults: Fault[], work: () => T): T | undefined {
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

function resolve(value: unknown, key: KeyPath, context: Context): unknown {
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

function constantParameters({ scope, faults }: Context): Record<string, number> {
  const values = scope.parameterNames.flatMap((name) => {
    const term = attempt({}, faults, () => scope.parameter(name))
    return term?.constant === undefined ? [] : [[name, term.constant] as const]
  })
  return Object.fromEntries(values)
}

export interface Evaluation {
  /** The keys of the model that had no fault. */
  readonly parts: Partial<Model>
  readonly faults: readonly Fault[]
}

/** Evaluates each top-level key on its own, so that a fault in a load does not hide the drawing. */
export function evaluateParts(
  project: Project,
  environment: Environment = {},
  keys: readonly ModelKey[] = EVALUATED,
): Evaluation {
  const head = parseWithFaults(outline, project, [])
  if (head.faults) return { parts: {}, faults: head.faults }
  const { title, units } = head.value as { title?: string; units: UnitSystem }
  const context: Context = { project, scope: createScope(project.parameters ?? {}, units), environment, faults: [] }
  const parts: Record<string, unknown> = { title, units, parameters: constantParameters(context) }
  for (const key of keys) {
    const input = project[key] === undefined && key !== 'physics' ? {} : project[key]
    const parsed = parseWithFaults(projectSchema.shape[key], input, [key])
    const faults = parsed.faults ?? []
    const value = parsed.faults ? undefined : resolve(parsed.value, [key], { ...context, faults })
    if (faults.length === 0) parts[key] = value
    context.faults.push(...faults.slice(0, MOST_FAULTS))
  }
  return { parts, faults: [...new Map(context.faults.map((fault) => [JSON.stringify(fault), fault])).values()] }
}

/** Throws an InputError for the first fault. */
export function evaluateProject(project: Project, environment: Environment = {}): Model {
  const { parts, faults } = evaluateParts(project, environment)
  refuseFirst(faults)
  return parts as Model
}

/** An entry of the given type with every default filled in; undefined if it needs more than its type. */
export function withDefaults(schema: z.ZodType, type: string, units: UnitSystem): unknown {
  const parsed = schema.safeParse({ type })
  const context: Context = { project: {} as Project, scope: createScope({}, units), environment: {}, faults: [] }
  return parsed.success ? resolve(parsed.data, [], context) : undefined
}

export function refuseFirst([fault]: readonly Fault[]): void {
  if (fault) throw new InputError(fault.place, fault.cause, fault.remedy)
}
