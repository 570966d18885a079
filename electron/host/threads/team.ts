import { availableParallelism, totalmem } from 'node:os'
import { setFlagsFromString } from 'node:v8'
import { Worker } from 'node:worker_threads'
import { useTeam, type Invitation } from '../../../solver/linalg/wasm/team'

/** More threads than this gain little on one factorisation, which the speed of memory then limits. */
const MOST_THREADS = 16

let threadCount = 1
const helpers: Worker[] = []

/** How many threads one solve may use from now on, its own included. */
export function setThreadCount(count: number): void {
  threadCount = Math.max(1, Math.min(MOST_THREADS, Math.floor(count)))
}

/** Lets large solves on this thread use helpers, which run `script` (the bundle of helper.ts) and start when first needed. */
export function enableThreads(script: URL | string, count: number = availableParallelism()): void {
  // Relaxed SIMD is on by default from V8 11.4.
  if (Number.parseInt(process.versions.v8) < 12) setFlagsFromString('--experimental-wasm-relaxed-simd')
  setThreadCount(count)
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity)
  const invite = (invitation: Invitation): void =>
    (helpers[invitation.index] ??= startHelper(script)).postMessage(invitation)
  useTeam({ threads: () => threadCount, invite, memory: () => memory })
}

function startHelper(script: URL | string): Worker {
  const helper = new Worker(script)
  helper.on('error', (error) =>
    process.emitWarning(`A solver thread stopped, so large solves will be slower: ${error.message}`),
  )
  helper.unref()
  return helper
}
