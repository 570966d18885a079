/** How one study is spread over the pool: whole, in shares, or as the tasks of a composite. */
import { setMaxListeners } from 'node:events'
import { join } from 'node:path'
import type { Progress, Task } from '../../../solver/studies/study'
import { makeFolder } from '../files'
import { Checkpoints } from '../results/checkpoints'
import type { PackedResult } from '../results/pack'
import type { Job, Pool, TaskSolver } from './pool'

export interface StudyJob extends Job {
  /** A folder to make, for the snapshots. Without one, no pictures are sampled. */
  readonly snapshotFolder?: string
  /** Solves the tasks of a composite study somewhere other than on this pool. */
  readonly solveTask?: TaskSolver
}

/** Runs `work` with a signal that also fires when it ends, so that nothing that it started outlives it. */
async function scoped<Value>(job: Job, work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const ended = new AbortController()
  const cancel = (): void => ended.abort(job.signal?.reason)
  job.signal?.throwIfAborted()
  job.signal?.addEventListener('abort', cancel)
  setMaxListeners(0, ended.signal)
  try {
    return await work(ended.signal)
  } finally {
    job.signal?.removeEventListener('abort', cancel)
    ended.abort()
  }
}

/** Lets only so many calls run at once; the rest wait their turn in order. */
function limited(count: number, solve: TaskSolver): TaskSolver {
  const waiting: (() => void)[] = []
  let running = 0
  return async (task) => {
    if (running < count) running++
    else await new Promise<void>((start) => waiting.push(start))
    try {
      return await solve(task)
    } finally {
      const next = waiting.shift()
      if (next) next()
      else running--
    }
  }
}

const packIn = ({ snapshotFolder }: StudyJob, share: number): string | undefined =>
  snapshotFolder && join(snapshotFolder, `${share}.pack`)

async function solveComposite(pool: Pool, task: Task, job: StudyJob): Promise<PackedResult> {
  const checkpoints = new Checkpoints(job.folder)
  const solved = await scoped(job, (signal) => {
    const resumable =
      (solve: TaskSolver): TaskSolver =>
      (part) =>
        checkpoints.recallOrSolve(part, () => solve(part))
    const onPool: TaskSolver = (part) => pool.run('solve', { task: part }, { folder: job.folder, signal })
    // Enough tasks are let in to keep the pool busy while others are written, and few enough for other jobs to get by.
    const solveTask = job.solveTask ? resumable(job.solveTask) : limited(3 * pool.cores, resumable(onPool))
    return pool.coordinate({ task, pack: packIn(job, 0) }, { ...job, signal }, solveTask)
  })
  await checkpoints.clear()
  return solved
}

async function solveInShares(pool: Pool, task: Task, count: number, job: StudyJob): Promise<PackedResult> {
  const fractions = new Array<number>(count).fill(0)
  const progressOf = (index: number) => (progress: Progress) => {
    fractions[index] = progress.fraction ?? fractions[index]
    job.onProgress?.({ ...progress, fraction: fractions.reduce((sum, fraction) => sum + fraction) / count })
  }
  const solveShare = (index: number, signal: AbortSignal): Promise<PackedResult> =>
    pool.run(
      'solve',
      { task: { ...task, share: { index, count } }, pack: packIn(job, index) },
      { folder: job.folder, signal, onProgress: progressOf(index) },
    )
  const shares = await scoped(job, (signal) => Promise.all(fractions.map((_, index) => solveShare(index, signal))))
  return pool.run('join', shares, job)
}

export async function solveStudy(
  pool: Pool,
  project: Task['project'],
  study: string,
  job: StudyJob,
): Promise<PackedResult> {
  const task: Task = { project, study, pictures: job.snapshotFolder !== undefined }
  const { composite, pieces } = await pool.run('plan', task, job)
  if (job.snapshotFolder) await makeFolder(job.snapshotFolder)
  if (composite) return solveComposite(pool, task, job)
  const count = Math.min(pieces, pool.cores)
  return count > 1 ? solveInShares(pool, task, count, job) : pool.run('solve', { task, pack: packIn(job, 0) }, job)
}
