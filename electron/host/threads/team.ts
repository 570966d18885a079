import { availableParallelism, totalmem } from 'node:os'
import { setFlagsFromString } from 'node:v8'
import { MessageChannel, Worker, receiveMessageOnPort, type MessagePort } from 'node:worker_threads'
import { useTeam, type Delivery } from '../../../solver/linalg/wasm/team'

/** More threads than this gain little on one factorisation, which the speed of memory then limits. */
const MOST_THREADS = 16

export interface HelperData {
  /** For deliveries, which the solving thread reads without returning to its event loop. */
  readonly port: MessagePort
  /** Shared: it counts the deliveries of all helpers. */
  readonly bell: Int32Array
}

/** A function is asked at each use, so that a solve under way makes room for another. */
type ThreadCount = number | (() => number)

let threadCount: ThreadCount = 1
const helpers: Worker[] = []
const ports: MessagePort[] = []
const bell = new Int32Array(new SharedArrayBuffer(4))

/** How many threads one solve may use from now on, its own included. */
export function setThreadCount(count: ThreadCount): void {
  threadCount = count
}

/** Lets large solves on this thread use helpers, which run `script` (the bundle of helper.ts) and start when first needed. */
export function enableThreads(script: URL | string, count: ThreadCount = availableParallelism()): void {
  // Relaxed SIMD is on by default from V8 11.4.
  if (Number.parseInt(process.versions.v8) < 12) setFlagsFromString('--experimental-wasm-relaxed-simd')
  setThreadCount(count)
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity)
  const send = (index: number, message: unknown): void => (helpers[index] ??= startHelper(script)).postMessage(message)
  useTeam({
    threads,
    invite: (invitation) => send(invitation.index, invitation),
    memory: () => memory,
    courier: { send, collect },
  })
}

function threads(): number {
  return Math.max(1, Math.min(MOST_THREADS, Math.floor(typeof threadCount === 'number' ? threadCount : threadCount())))
}

function collect(milliseconds: number): Delivery[] {
  const deliveries: Delivery[] = []
  for (const end = performance.now() + milliseconds; ;) {
    const rung = Atomics.load(bell, 0)
    for (const port of ports) for (let next; (next = receiveMessageOnPort(port));) deliveries.push(next.message)
    if (deliveries.length > 0 || Atomics.wait(bell, 0, rung, end - performance.now()) === 'timed-out') return deliveries
  }
}

function startHelper(script: URL | string): Worker {
  const { port1, port2: port } = new MessageChannel()
  const helper = new Worker(script, { workerData: { port, bell } satisfies HelperData, transferList: [port] })
  ports.push(port1)
  helper.on('error', (error) =>
    process.emitWarning(`A solver thread stopped, so large solves will be slower: ${error.message}`),
  )
  helper.unref()
  return helper
}
