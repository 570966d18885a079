import type { MessagePort } from 'node:worker_threads'
import type { Progress } from '../../../solver/studies/study'
import type { NamedFiles } from '../api'
import { decode } from '../codec'
import { readLimited, sha256 } from '../files'
import { findGmsh } from '../gmsh'
import { packagePath } from '../paths'
import { errorOf } from '../protocol'
import { noteFiles, pathOfNamed } from '../results/named-files'
import type { PackedResult } from '../results/pack'
import type { JobContext, Reply, TaskAnswer, WorkerMessage, WorkerRequest } from './messages'

const PROGRESS_INTERVAL_MS = 50
/** A curve's first points all go through; later ones are thinned like other progress. */
const UNTHINNED_POINTS = 1000

const gmsh = findGmsh(packagePath('dist', 'gmsh'))

function throttledProgress(port: MessagePort): JobContext['progress'] {
  let [lastTime, lastTask, points] = [-Infinity, '', 0]
  return (progress: Progress) => {
    const now = performance.now()
    const urgent = progress.point
      ? ++points <= UNTHINNED_POINTS
      : progress.fraction === undefined && progress.task !== lastTask
    if (!urgent && now - lastTime < PROGRESS_INTERVAL_MS) return
    ;[lastTime, lastTask] = [now, progress.task]
    port.postMessage({ progress } satisfies WorkerMessage)
  }
}

function delegate(port: MessagePort, files: NamedFiles): JobContext['solveOther'] {
  const waiting = new Map<number, (reply: Uint8Array) => void>()
  let lastId = 0
  port.on('message', ({ id, reply }: TaskAnswer) => {
    waiting.get(id)?.(reply)
    waiting.delete(id)
  })
  return async (task) => {
    const id = ++lastId
    port.postMessage({ id, task } satisfies WorkerMessage)
    const reply = decode<Reply<PackedResult>>(await new Promise((answer) => waiting.set(id, answer)))
    if (reply.failure) throw errorOf(reply.failure)
    noteFiles(files, reply.value.files)
    return reply.value.result
  }
}

/** A worker's view of the world during one request. */
export function contextOf({ folder, port, delegates }: WorkerRequest): JobContext {
  const files: NamedFiles = {}
  function readFile(name: string): Uint8Array {
    const bytes = readLimited(pathOfNamed(folder, name), name)
    noteFiles(files, { [name]: sha256(bytes) })
    return bytes
  }
  return {
    environment: { readFile, gmsh },
    files,
    progress: throttledProgress(port),
    solveOther: delegates ? delegate(port, files) : undefined,
  }
}
