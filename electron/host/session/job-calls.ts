import { resolve } from 'node:path'
import { InputError } from '../../../solver/errors'
import type { HostCalls, JobOutcome } from '../api'
import type { Job } from '../pool/pool'
import { solveStudy } from '../pool/solve-study'
import type { Written } from '../pool/writers'
import { readSnapshot } from '../results/pack'
import { filesNamedIn } from './attachments'
import type { Workspace } from './workspace'

type JobCalls = Pick<
  HostCalls,
  'solve' | 'mesh' | 'report' | 'exportResult' | 'exportModel' | 'cancel' | 'snapshot' | 'keptResults'
>

/** The calls that run on the pool, and those that read their results. */
export function jobCalls(workspace: Workspace): JobCalls {
  const { jobs, shelf, document, namedFiles, emit } = workspace
  const { pool } = workspace.options
  const target = (path: string): string => resolve(workspace.browsingFolder, path)

  function start<Value>(name: string, work: (job: Job) => Promise<Value>): Promise<JobOutcome<Value>> {
    const { folder } = document.whereabouts
    const onProgress: Job['onProgress'] = (progress) => emit('progress', { job: name, progress })
    return jobs.run(name, (signal) => work({ folder, signal, onProgress }))
  }

  function write(name: string, work: (job: Job) => Promise<Written>): Promise<JobOutcome<string[]>> {
    return start(name, async (job) => {
      const { paths, warnings } = await work(job)
      for (const message of warnings) emit('notice', { message })
      return paths
    })
  }

  return {
    solve: (name, project, study) =>
      start(name, async (job) => {
        const id = shelf.newId()
        try {
          const packed = await solveStudy(pool, project, study, { ...job, snapshotFolder: shelf.folderOf(id) })
          await namedFiles.add(Object.keys(packed.files))
          job.signal?.throwIfAborted()
          workspace.keepResultsSoon()
          return shelf.put(id, packed, project)
        } catch (error) {
          await shelf.remove(id)
          throw error
        }
      }),
    mesh: (name, project, study) =>
      start(name, async (job) => {
        const files = await namedFiles.add(filesNamedIn({ ...project, studies: undefined }))
        return { ...(await pool.run('mesh', { project, study }, job)), files }
      }),
    report: (name, { project, resultIds, path, units }) =>
      write(name, (job) => {
        const results = resultIds.map((id) => shelf.getCurrent(id, project, job.folder))
        return pool.run(
          'report',
          { project, results, units, path: target(path), fileName: document.whereabouts.name },
          job,
        )
      }),
    exportResult: (name, { resultId, path, request }) =>
      write(name, (job) => pool.run('exportResult', { packed: shelf.get(resultId), path: target(path), request }, job)),
    exportModel: (name, project, path) =>
      write(name, (job) => pool.run('exportModel', { project, path: target(path) }, job)),
    cancel: async (name) => jobs.cancel(name),
    async snapshot(resultId, frame) {
      const extent = shelf.get(resultId).snapshots[frame]
      if (!extent) throw new InputError({}, `The result has no frame ${frame + 1}.`, 'Choose an earlier one.')
      return readSnapshot(extent)
    },
    async keptResults(project) {
      const { path } = document.whereabouts
      const kept = path ? await shelf.loadFrom(path, project) : { results: [], notices: [] }
      await namedFiles.add(shelf.filesRead())
      return kept
    },
  }
}
