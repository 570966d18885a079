// The entry of a thread that helps with large solves.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { parentPort } from 'node:worker_threads'
import type { Kernels } from '../../../solver/linalg/wasm/kernels'
import { accept, instantiate, type Invitation } from '../../../solver/linalg/wasm/team'

const IDLE_MILLISECONDS = 500

/** The instances made since the last pause, by edition of their memory. */
const instances = new Map<number, Kernels>()

/** A shared memory lives while any thread refers to it, and this one allocates too little ever to collect its garbage. */
function letGo(): void {
  instances.clear()
  setFlagsFromString('--expose-gc')
  runInNewContext('globalThis.gc?.()')
}

const idle = setTimeout(letGo, IDLE_MILLISECONDS)

parentPort?.on('message', (invitation: Invitation) => {
  const { edition, module, memory } = invitation
  if (!instances.has(edition)) {
    if (instances.size >= 16) letGo()
    instances.set(edition, instantiate(module, memory))
  }
  accept(instances.get(edition)!, invitation)
  idle.refresh()
})
