/** The entry of each thread of the pool. */
import { move, workerData } from 'piscina'
import { encode } from '../codec'
import { packagePath } from '../paths'
import { failureOf } from '../protocol'
import { enableThreads, setThreadCount } from '../threads/team'
import { contextOf } from './context'
import type { JobContext, Reply, WorkerData, WorkerRequest } from './messages'
import { operations, type Operations } from './operations'

const { cores, load } = workerData as WorkerData
enableThreads(packagePath('dist', 'thread-helper.js'), cores)

async function answer(request: WorkerRequest): Promise<Uint8Array<ArrayBuffer>> {
  const operation = operations[request.operation as keyof Operations] as (input: unknown, job: JobContext) => unknown
  // The requests under way share the cores, so that the sparse solver's threads never outnumber them.
  setThreadCount(Math.max(1, Math.floor(cores / Math.max(1, Atomics.load(load, 0)))))
  try {
    return encode({ value: await operation(request.input, contextOf(request)) } satisfies Reply<unknown>)
  } catch (error) {
    if (process.env.CAMBER_DEBUG) console.error(error)
    return encode({ failure: failureOf(error) } satisfies Reply<unknown>)
  } finally {
    request.port.close()
  }
}

export default async (request: WorkerRequest): Promise<unknown> => move(await answer(request))
