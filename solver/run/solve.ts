import type { Environment } from '../environment'
import { InputError } from '../errors'
import { evaluateProject } from '../model/evaluate'
import type { NumberInput } from '../model/fields'
import { withParameters } from '../model/parameters'
import type { Project } from '../model/project'
import type { StudyResult } from '../results/result'
import { runTask } from './task'

export interface SolveOptions extends Environment {
  /** Every study, unless one is named. */
  readonly study?: string
  /** Other values for the project's parameters. */
  readonly parameters?: Readonly<Record<string, NumberInput>>
  /** Also sample the fields, into each result's `picture`. */
  readonly pictures?: boolean
  readonly onProgress?: (task: string, fraction?: number) => void
}

/** The names of the studies to run. A fault anywhere in the project is named before the lack of a study. */
export function studiesToRun(project: Project, study: string | undefined, environment: Environment): string[] {
  const names = study === undefined ? Object.keys(project.studies ?? {}) : [study]
  if (names.length) return names
  evaluateProject(project, environment)
  throw new InputError(
    { key: ['studies'] },
    'The project has no study.',
    'Add one, such as "studies": { "static": { "type": "static" } }.',
  )
}

/** Solves a project's studies in this thread. Throws an InputError or a SolveError. */
export async function solve(given: Project, options: SolveOptions = {}): Promise<Record<string, StudyResult>> {
  const project = options.parameters ? withParameters(given, options.parameters) : given
  const results: Record<string, StudyResult> = {}
  for (const study of studiesToRun(project, options.study, options)) {
    results[study] = await runTask({ project, study, pictures: options.pictures ?? false }, options, {
      progress: ({ task, fraction }) => options.onProgress?.(task, fraction),
    })
  }
  return results
}
