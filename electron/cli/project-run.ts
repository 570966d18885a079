/** What the commands that read a project share: the file, the pool, and the way that faults are told. */
import { dirname, join, resolve } from 'node:path'
import { InputError } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { readProjectText } from '../host/files'
import { scratchFolder } from '../host/paths'
import { Pool, type Job } from '../host/pool/pool'
import { solveStudy, type StudyJob } from '../host/pool/solve-study'
import type { PackedResult } from '../host/results/pack'
import type { ProjectOptions } from './arguments'
import { reportFailure, reportFault, say, showProgress, type Source } from './messages'

export interface ProjectRun {
  readonly source: Source
  /** With `--set` applied. */
  readonly project: Project
  readonly pool: Pool
  readonly job: Job
}

export async function withProject(
  file: string,
  { set }: ProjectOptions,
  work: (run: ProjectRun) => Promise<void>,
): Promise<void> {
  const source = { file, text: readProjectText(file) }
  const pool = new Pool()
  const job = { folder: dirname(resolve(file)) }
  try {
    await work({ source, pool, job, project: await pool.run('parse', { text: source.text, parameters: set }, job) })
  } catch (error) {
    await reportFailure(error, source)
  } finally {
    await pool.close()
  }
}

/** The one that was asked for, or all. */
export function chosenStudies({ project, pool, job }: ProjectRun, study: string | undefined): Promise<string[]> {
  return pool.run('studies', { project, study }, job)
}

/** Solves each study in turn and tells its warnings and faults. One that has no answer does not stop the rest. */
export async function solveStudies(
  { source, project, pool, job }: ProjectRun,
  studies: readonly string[],
  { pictures, solveTask }: { readonly pictures: boolean } & Pick<StudyJob, 'solveTask'>,
): Promise<PackedResult[]> {
  const solved: PackedResult[] = []
  for (const [index, study] of studies.entries()) {
    try {
      const packed = await solveStudy(pool, project, study, {
        ...job,
        solveTask,
        snapshotFolder: pictures ? join(scratchFolder(), String(index)) : undefined,
        onProgress: (progress) => showProgress(study, progress),
      })
      solved.push(packed)
      for (const warning of packed.result.warnings) say(`Warning (${study}): ${warning}`)
      if (packed.result.failure) await reportFault(packed.result.failure, 3, source)
    } catch (error) {
      await reportFailure(error, source)
      if (error instanceof InputError) break
    }
  }
  return solved
}
