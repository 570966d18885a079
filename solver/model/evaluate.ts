/** From a project as it is typed to a model of numbers and compiled formulas. */
import { z } from 'zod'
import type { Environment } from '../environment'
import { InputError, type Fault } from '../errors'
import type { Model } from './model'
import { projectSchema, type Project } from './project'
import { MOST_FAULTS, attempt, resolve, type Context } from './resolve'
import { parseWithFaults } from './schema-faults'
import { createScope } from './scope'
import type { UnitSystem } from './unit-systems'

const EVALUATED = ['geometry', 'materials', 'sections', 'physics', 'mesh', 'studies', 'outputs'] as const

export type ModelKey = (typeof EVALUATED)[number]

const outline = projectSchema.extend(Object.fromEntries(EVALUATED.map((key) => [key, z.unknown().optional()])))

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

export function refuseFirst([fault]: readonly Fault[]): void {
  if (fault) throw new InputError(fault.place, fault.cause, fault.remedy)
}
