// The entry of a thread that helps with large solves.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { parentPort, workerData } from 'node:worker_threads'
import type { Kernels } from '../../../solver/linalg/wasm/kernels'
import { accept, instantiate, type Invitation, type Order } from '../../../solver/linalg/wasm/team'
import type { HelperData } from './team'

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

function join(invitation: Invitation): void {
  const { edition, module, memory } = invitation
  if (!instances.has(edition)) {
    if (instances.size >= 16) letGo()
    instances.set(edition, instantiate(module, memory))
  }
  accept(instances.get(edition)!, invitation)
}

/** The code of the chores is loaded with the first order, so that a plain solve does not wait for it. */
async function deliver(order: Order): Promise<void> {
  const { port, bell } = workerData as HelperData
  port.postMessage((await import('./chores')).deliveryOf(order))
  Atomics.add(bell, 0, 1)
  Atomics.notify(bell, 0)
}

parentPort?.on('message', async (message: Invitation | Order) => {
  if ('chore' in message) await deliver(message)
  else join(message)
  idle.refresh()
})
