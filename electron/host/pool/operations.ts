/** What a worker can be asked to do with a project. */
import type { NumberInput } from '../../../solver/model/fields'
import { withParameters } from '../../../solver/model/parameters'
import type { Project } from '../../../solver/model/project'
import { parseProject } from '../../../solver/model/project-text'
import type { Snapshot } from '../../../solver/results/result'
import { checkProject } from '../../../solver/run/check'
import { meshProject } from '../../../solver/run/mesh-project'
import { studiesToRun } from '../../../solver/run/solve'
import { sweepTasks } from '../../../solver/run/sweep-tasks'
import { joinShares, planStudy, runTask } from '../../../solver/run/task'
import type { Task } from '../../../solver/studies/study'
import { noteFiles } from '../results/named-files'
import { packWriter, type Extent, type PackedResult } from '../results/pack'
import type { JobContext } from './messages'

interface StudyOfProject {
  readonly project: Project
  readonly study?: string
}

/** With a `pack`, the snapshots go to that file; without one they stay in the result. */
async function solve({ task, pack }: { task: Task; pack?: string }, job: JobContext): Promise<PackedResult> {
  const snapshots: Extent[] = []
  const append = pack === undefined ? undefined : packWriter(pack)
  const storeSnapshot =
    append && ((frame: number, snapshot: Snapshot): void => void (snapshots[frame] = append(snapshot)))
  const result = await runTask(task, job.environment, { progress: job.progress, storeSnapshot }, job.solveOther)
  return {
    study: task.study,
    result,
    snapshots: snapshots.slice(0, result.picture?.frames.length ?? 0),
    files: job.files,
  }
}

function join(shares: readonly PackedResult[]): PackedResult {
  const result = joinShares(shares.map((share) => share.result))
  const snapshots = shares.flatMap((share) => share.snapshots).slice(0, result.picture?.frames.length ?? 0)
  return { study: shares[0].study, result, snapshots, files: shares.map(({ files }) => files).reduce(noteFiles, {}) }
}

export const operations = {
  parse({ text, parameters }: { text: string; parameters?: Readonly<Record<string, NumberInput>> }) {
    const project = parseProject(text)
    return parameters ? withParameters(project, parameters) : project
  },
  studies: ({ project, study }: StudyOfProject, { environment }: JobContext) =>
    studiesToRun(project, study, environment),
  plan: ({ project, study }: Task, { environment }: JobContext) => planStudy(project, study, environment),
  solve,
  join,
  sweepTasks: ({ project, study }: Required<StudyOfProject>, { environment }: JobContext) =>
    sweepTasks(project, study, environment),
  mesh: ({ project, study }: StudyOfProject, { environment }: JobContext) => meshProject(project, study, environment),
  check: (project: Project, { environment }: JobContext) => checkProject(project, environment),
}

export type Operations = typeof operations
