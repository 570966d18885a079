/** What passes between the pool and a worker. Results go as one encoded buffer, which is transferred. */
import type { MessagePort } from 'node:worker_threads'
import type { Environment } from '../../../solver/environment'
import type { StudyResult } from '../../../solver/results/result'
import type { Progress, Task } from '../../../solver/studies/study'
import type { Failure } from '../protocol'
import type { NamedFiles } from '../api'

/** How busy the pool is. */
export interface Load {
  readonly cores: number
  /** Shared: how many requests are running or waiting. */
  readonly load: Int32Array
}

export interface WorkerRequest extends Load {
  readonly operation: string
  readonly input: unknown
  /** The project's folder, which the files that it names are relative to. */
  readonly folder: string
  readonly port: MessagePort
  /** Whether the pool solves the tasks of a composite study. */
  readonly delegates: boolean
}

export type Reply<Value> = { readonly value: Value; readonly failure?: undefined } | { readonly failure: Failure }

/** From the worker; the encoded `Reply` comes last. */
export type WorkerMessage =
  { readonly progress: Progress } | { readonly id: number; readonly task: Task } | { readonly reply: Uint8Array }

/** To the worker: the encoded `Reply<PackedResult>` to a task that it delegated. */
export interface TaskAnswer {
  readonly id: number
  readonly reply: Uint8Array
}

/** What an operation is given, beside its input. */
export interface JobContext {
  readonly environment: Environment
  /** Grows as the environment reads. */
  readonly files: NamedFiles
  readonly progress: (progress: Progress) => void
  readonly solveOther?: (task: Task) => Promise<StudyResult>
}
