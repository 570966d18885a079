import { rm } from 'node:fs/promises'
import { resolve } from 'node:path'
import { InputError, SolveError } from '../../../solver/errors'
import type { Project } from '../../../solver/model/project'
import type { Task } from '../../../solver/studies/study'
import { makeFolder } from '../../host/files'
import { errorOf } from '../../host/protocol'
import { changedFile } from '../../host/results/named-files'
import type { PackedResult } from '../../host/results/pack'
import { solve, type SolveOptions } from '../commands/solve'
import { say } from '../messages'
import { withProject, type ProjectRun } from '../project-run'
import { Exchange } from './exchange'
import { runJobArray } from './slurm'

export interface SweepOptions extends SolveOptions {
  readonly slurm?: boolean
  readonly jobs: number
  readonly sbatch?: readonly string[]
}

function sweepName({ studies = {} }: Project, chosen?: string): string {
  const sweeps = Object.keys(studies).filter((name) => studies[name]?.type === 'sweep')
  if (chosen === undefined ? sweeps.length === 1 : sweeps.includes(chosen)) return chosen ?? sweeps[0]
  if (sweeps.length === 0)
    throw new InputError({ key: ['studies'] }, 'The project has no sweep.', 'Add a study of type "sweep".')
  throw new InputError(
    { key: ['studies'] },
    chosen ? `"${chosen}" is not a sweep.` : 'The project has several sweeps.',
    `Pass --study with one of: ${sweeps.join(', ')}.`,
  )
}

/** Sends out the points that an earlier run has not answered. */
async function submit(
  { project, pool, job }: ProjectRun,
  study: string,
  exchange: Exchange,
  options: SweepOptions,
): Promise<void> {
  const all = await pool.run('sweepTasks', { project, study }, job)
  const open: Task[] = []
  for (const task of all) {
    const reply = await exchange.readAnswer(task)
    if (!reply || reply.failure || changedFile(reply.value.files, job.folder)) {
      await exchange.dropAnswer(task)
      open.push(task)
    }
  }
  const jobs = Math.min(options.jobs, open.length)
  if (jobs === 0) return
  await makeFolder(exchange.folder)
  for (let i = 0; i < jobs; i++)
    await exchange.writeOrder(i, { projectFolder: job.folder, tasks: open.filter((_, point) => point % jobs === i) })
  say(`Submitting ${open.length} of ${all.length} points to Slurm as ${jobs} jobs.`)
  await runJobArray(exchange.folder, jobs, options.sbatch ?? [])
}

export async function sweep(file: string, options: SweepOptions): Promise<void> {
  if (options.sbatch && !options.slurm)
    throw new InputError({}, '--sbatch is for a sweep on Slurm.', 'Add --slurm, or leave it out.')
  const exchange = new Exchange(resolve(`${file}.slurm`))
  let study: string | undefined
  await withProject(file, options, async (run) => {
    const name = sweepName(run.project, options.study)
    if (options.slurm) await submit(run, name, exchange, options)
    study = name
  })
  if (study === undefined) return
  if (!options.slurm) return solve(file, { ...options, study })
  let complete = true
  const gather = async (task: Task): Promise<PackedResult> => {
    const reply = await exchange.readAnswer(task)
    complete &&= reply !== undefined
    if (!reply)
      throw new SolveError(
        {},
        'Its Slurm job ended without an answer.',
        `See the logs in ${exchange.folder}; the same command again solves only what is missing.`,
      )
    if (reply.failure) throw errorOf(reply.failure)
    return reply.value
  }
  await solve(file, { ...options, study, solveTask: gather })
  if (!complete) process.exitCode ??= 3
  if (!process.exitCode) await rm(exchange.folder, { recursive: true, force: true })
}
