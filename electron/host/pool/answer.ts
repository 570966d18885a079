import { encode } from '../codec'
import { packagePath } from '../paths'
import { failureOf } from '../protocol'
import { enableThreads } from '../threads/team'
import { contextOf } from './context'
import type { JobContext, Reply, WorkerMessage, WorkerRequest } from './messages'

type Operation = (input: never, job: JobContext) => unknown

async function encodedReply(operation: Operation, request: WorkerRequest): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return encode({ value: await operation(request.input as never, contextOf(request)) } satisfies Reply<unknown>)
  } catch (error) {
    if (process.env.CAMBER_DEBUG) console.error(error)
    return encode({ failure: failureOf(error) } satisfies Reply<unknown>)
  }
}

/** In a worker: runs the operation that a request names, and posts the reply after the last of its progress. */
export async function answer(operations: Readonly<Record<string, Operation>>, request: WorkerRequest): Promise<void> {
  const { operation, port, cores, load } = request
  // The requests under way share the cores, so that the solver's threads never outnumber them.
  enableThreads(packagePath('dist', 'thread-helper.js'), () => cores / Math.max(1, Atomics.load(load, 0)))
  try {
    const reply = await encodedReply(operations[operation], request)
    port.postMessage({ reply } satisfies WorkerMessage, [reply.buffer])
  } finally {
    port.close()
  }
}
