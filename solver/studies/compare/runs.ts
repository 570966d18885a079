import { InputError } from '../../errors'
import { placeOf } from '../../model/place'
import type { Project, TypedInput } from '../../model/project'
import type { StudyResult } from '../../results/result'
import {
  describeFailure,
  innerStudyName,
  outcomeOf,
  refined,
  withMethods,
  withOnlyStudy,
} from '../composite/inner-study'
import type { CompositeRun } from '../study'
import type { CompareSettings } from './settings'

export type CompareRun = CompositeRun<CompareSettings>

export interface Run {
  readonly label: string
  readonly refine: number
  readonly result?: StudyResult
  readonly failure?: string
}

export type Solved = Run & { readonly result: StudyResult }

interface Contender {
  readonly label?: string
  readonly method: TypedInput
  readonly mesh?: Project['mesh']
}

const WITH_SNAPSHOTS = ['harmonic', 'transient']

/** 'lagrange, order 1, locking none' */
function labelOf({ label, method: { type, ...options } }: Contender): string {
  return (
    label ??
    [
      type,
      ...Object.entries(options).map(
        ([name, value]) => `${name} ${typeof value === 'object' ? JSON.stringify(value) : value}`,
      ),
    ].join(', ')
  )
}

function contendersOf({ project, name, physics }: CompareRun): Contender[] {
  const listed = project.studies![name].runs as Contender[] | undefined
  return listed?.length ? listed : physics.methods.map(({ schema }) => ({ method: { type: schema.shape.type.value } }))
}

/** Every method at every refinement, coarsest first. A mistake in a listed method is the user's to mend, and is thrown. */
export async function solveRuns(run: CompareRun): Promise<Run[]> {
  const { project, settings, model, solve, progress } = run
  const study = innerStudyName(run)
  const base = withOnlyStudy(project, study, WITH_SNAPSHOTS.includes(model.studies[study].type) ? { snapshots: 1 } : {})
  const contenders = contendersOf(run)
  const factors = /\.msh$/i.test(model.mesh.file ?? '') ? [1] : [...new Set(settings.refine)].sort((a, b) => a - b)
  const labels = contenders
    .map(labelOf)
    .map((label, i, all) => (all.indexOf(label) < i ? `${label} (${i + 1})` : label))
  const pictures = run.pictures || settings.reference?.field !== undefined || Object.keys(model.outputs).length === 0
  let done = 0
  const runs = contenders.flatMap(({ method, mesh }, i) =>
    factors.map(async (refine): Promise<Run> => {
      const present = settings.runs?.[i]?.mesh?.refine ?? model.mesh.refine
      const changed = refined(
        { ...withMethods(base, () => method), mesh: { ...project.mesh, ...mesh } },
        refine,
        present,
      )
      const outcome = await outcomeOf(solve({ project: changed, study, pictures }))
      progress({ task: 'Comparing', fraction: ++done / (contenders.length * factors.length) })
      const { place, cause, remedy } = outcome.error?.fault ?? {}
      if (settings.runs?.[i] && place?.key?.[3] === 'method' && place.key.length > 4) {
        throw new InputError(placeOf(settings.runs[i], ...place.key.slice(3)), cause!, remedy!)
      }
      const failure = describeFailure(outcome)
      if (outcome.error && contenders.length * factors.length === 1) throw outcome.error
      return failure ? { label: labels[i], refine, failure } : { label: labels[i], refine, result: outcome.result }
    }),
  )
  return Promise.all(runs)
}
