/** What the studies that repeat another study have in common. */
import { CamberError, InputError, formatFault, type Fault } from '../../errors'
import { reference } from '../../model/fields'
import { placeOf } from '../../model/place'
import type { Project, TypedInput } from '../../model/project'
import { suggest } from '../../model/suggest'
import type { StudyResult } from '../../results/result'
import type { CompositeRun } from '../study'

const REPEATING = ['sweep', 'convergence', 'compare']

export const innerStudyKey = {
  study: reference('studies', 'Study', 'The study to repeat; the first one, unless set.').optional(),
}

export function innerStudyName({
  model,
  settings,
}: Pick<CompositeRun<{ study?: string }>, 'model' | 'settings'>): string {
  const plain = Object.keys(model.studies).filter((name) => !REPEATING.includes(model.studies[name].type))
  const name = settings.study ?? plain[0]
  if (plain.includes(name)) return name
  if (name === undefined)
    throw new InputError(placeOf(settings), 'There is no study to repeat.', 'Add one, such as a static study.')
  const cause = Object.hasOwn(model.studies, name)
    ? `"${name}" itself repeats a study.`
    : `There is no study "${name}".`
  throw new InputError(placeOf(settings, 'study'), cause, suggest(name, plain))
}

/** The project with only this study, so that a run depends on nothing that it does not use. */
export function withOnlyStudy(project: Project, name: string, changes: object = {}): Project {
  const { views: _views, report: _report, ...rest } = project
  return { ...rest, studies: { [name]: { ...project.studies![name], ...changes } } }
}

export function withMethods(
  project: Project,
  change: (method: TypedInput | undefined, part: number) => TypedInput,
): Project {
  const parts = (project.physics.parts as { method?: TypedInput }[] | undefined) ?? []
  return {
    ...project,
    physics: { ...project.physics, parts: parts.map((part, i) => ({ ...part, method: change(part.method, i) })) },
  }
}

export function refined(project: Project, factor: number, present = 1): Project {
  return factor === 1 ? project : { ...project, mesh: { ...project.mesh, refine: present * factor } }
}

export type Outcome =
  | { readonly result: StudyResult; readonly error?: undefined }
  | { readonly error: CamberError; readonly result?: undefined }

/** A fault of the model is an outcome; a cancellation or a fault of the program is not. */
export async function outcomeOf(run: Promise<StudyResult>): Promise<Outcome> {
  try {
    return { result: await run }
  } catch (error) {
    if (error instanceof CamberError) return { error }
    throw error
  }
}

export function faultOf({ result, error }: Outcome): Fault | undefined {
  return error?.fault ?? result?.failure
}

export function describeFailure(outcome: Outcome): string | undefined {
  const fault = faultOf(outcome)
  return fault && formatFault(fault)
}

const MOST_WARNINGS = 20
const MOST_NAMED = 4

/** Each kind of warning once, from the first run that gave it; warnings that differ only in figures are of one kind. */
export function gatherWarnings(runs: readonly { label: string; result?: StudyResult }[]): string[] {
  const kinds = new Map<string, { first: string; labels: Set<string> }>()
  for (const { label, result } of runs) {
    for (const warning of result?.warnings ?? []) {
      const kind = warning.replace(/-?\d[\d.]*(e[-+]?\d+)?/g, '')
      if (!kinds.has(kind)) kinds.set(kind, { first: `${label}: ${warning}`, labels: new Set() })
      kinds.get(kind)!.labels.add(label)
    }
  }
  const all = [...kinds.values()].map(({ first, labels: [, ...others] }) =>
    others.length
      ? `${first} Likewise: ${others.slice(0, MOST_NAMED).join('; ')}${others.length > MOST_NAMED ? `; and ${others.length - MOST_NAMED} more` : ''}.`
      : first,
  )
  return all.length > MOST_WARNINGS
    ? [...all.slice(0, MOST_WARNINGS), `There are ${all.length - MOST_WARNINGS} more warnings.`]
    : all
}
