import { availableParallelism, totalmem } from 'node:os'
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads'
import { Piscina } from 'piscina'
import { SolveError } from '../../../solver/errors'
import type { Progress, Task } from '../../../solver/studies/study'
import { decode, encode } from '../codec'
import { packagePath } from '../paths'
import { errorOf, failureOf } from '../protocol'
import type { PackedResult } from '../results/pack'
import type { Load, Reply, TaskAnswer, WorkerMessage, WorkerRequest } from './messages'
import type { Operations as Solvers } from './operations'
import type { Writers } from './writer-worker'

export interface Job {
  /** The project's folder. */
  readonly folder: string
  readonly signal?: AbortSignal
  readonly onProgress?: (progress: Progress) => void
}

export type TaskSolver = (task: Task) => Promise<PackedResult>
type Operations = Solvers & Writers
type InputOf<Name extends keyof Operations> = Parameters<Operations[Name]>[0]
type OutputOf<Name extends keyof Operations> = Awaited<ReturnType<Operations[Name]>>

const IDLE_MS = 60_000
const WRITERS: Record<keyof Writers, true> = { report: true, exportResult: true, exportModel: true }

function setting(name: string): number | undefined {
  const value = Math.floor(Number(process.env[name]))
  return value >= 1 && Number.isFinite(value) ? value : undefined
}

/** A container may be allowed less than the machine has. */
const memoryMb = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20

function deathOf(error: unknown): Error {
  if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') return errorOf(failureOf(error))
  const reason = error instanceof Error ? error.message.split('\n')[0] : String(error)
  const remedy = 'Try again, with a coarser mesh if the model is large.'
  return new SolveError({}, `The thread that ran the job stopped unexpectedly (${reason}).`, remedy)
}

async function answerTask(port: MessagePort, id: number, solving: Promise<PackedResult>): Promise<void> {
  const reply = encode(
    await solving.then(
      (value): Reply<PackedResult> => ({ value }),
      (error) => ({ failure: failureOf(error) }),
    ),
  )
  port.postMessage({ id, reply } satisfies TaskAnswer, [reply.buffer])
}

/** Runs operations on worker threads. A thread that dies fails its own job, and is replaced. */
export class Pool implements Load {
  readonly load = new Int32Array(new SharedArrayBuffer(4))
  private readonly workers: Piscina

  constructor(
    readonly cores = setting('CAMBER_THREADS') ?? availableParallelism(),
    private readonly script = packagePath('dist', 'job-worker.cjs'),
  ) {
    this.workers = this.startWorkers(cores)
  }

  /** Rejects with a `CamberError`, or with the signal's reason once the job is cancelled. */
  async run<Name extends keyof Operations>(name: Name, input: InputOf<Name>, job: Job): Promise<OutputOf<Name>> {
    Atomics.add(this.load, 0, 1)
    try {
      return await request<OutputOf<Name>>(this.workers, this, name, input, job)
    } finally {
      Atomics.sub(this.load, 0, 1)
    }
  }

  /** A composite study mostly waits for its tasks, so it has a thread of its own and leaves them the whole pool. */
  async coordinate(input: InputOf<'solve'>, job: Job, solveTask: TaskSolver): Promise<PackedResult> {
    const coordinator = this.startWorkers(1)
    try {
      return await request(coordinator, this, 'solve', input, job, solveTask)
    } finally {
      await coordinator.destroy()
    }
  }

  close(): Promise<void> {
    return this.workers.destroy()
  }

  private startWorkers(maxThreads: number): Piscina {
    const workers = new Piscina({
      filename: this.script,
      // With no minimum, nothing would take up the queue after the last thread died.
      minThreads: 1,
      maxThreads,
      idleTimeout: IDLE_MS,
      atomics: 'disabled',
      stricterFIFO: true,
      recordTiming: false,
      resourceLimits: {
        maxOldGenerationSizeMb: setting('CAMBER_HEAP_MB') ?? Math.floor(memoryMb() / 2),
        stackSizeMb: 16,
      },
    })
    // The death of an idle thread harms no job.
    return workers.on('error', () => undefined)
  }
}

async function request<Value>(
  workers: Piscina,
  { cores, load }: Load,
  operation: keyof Operations,
  input: unknown,
  { folder, signal, onProgress }: Job,
  solveTask?: TaskSolver,
): Promise<Value> {
  const { port1, port2: port } = new MessageChannel()
  let bytes: Uint8Array | undefined
  const hear = (message: WorkerMessage): void => {
    if ('reply' in message) bytes = message.reply
    else if ('progress' in message) onProgress?.(message.progress)
    else if (solveTask) void answerTask(port1, message.id, solveTask(message.task))
  }
  port1.on('message', hear)
  try {
    const message: WorkerRequest = { operation, input, folder, port, cores, load, delegates: solveTask !== undefined }
    const filename = operation in WRITERS ? packagePath('dist', 'writer-worker.js') : undefined
    await workers.run(message, { filename, transferList: [port], signal }).catch((error) => {
      throw signal?.aborted ? signal.reason : deathOf(error)
    })
    // The end of the task is told by another channel, and may overtake the last messages.
    for (let late; (late = receiveMessageOnPort(port1));) hear(late.message)
    const reply = decode<Reply<Value>>(bytes!)
    if (reply.failure) throw errorOf(reply.failure)
    return reply.value
  } finally {
    port1.close()
  }
}
