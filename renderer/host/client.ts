import type { Host, HostCalls, HostEvents } from '../../electron/host/api'
import { decode, encode } from '../../electron/host/codec'
import { callNames, errorOf, type CallMessage, type HostMessage } from '../../electron/host/protocol'
import { SolveError } from '../../solver/errors'

export interface Client {
  readonly calls: HostCalls
  readonly on: Host['on']
  /** The transport calls these. */
  receive(message: Uint8Array): void
  disconnect(): void
}

const hostGone = (): SolveError =>
  new SolveError({}, 'The window has lost its host.', 'Start Camber again: it will offer to recover unsaved work.')

/** The window's end of the protocol, over any transport that carries bytes. */
export function createClient(send: (message: Uint8Array<ArrayBuffer>) => void): Client {
  const waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>()
  const listeners = new Map<keyof HostEvents, Set<(detail: never) => void>>()
  let lastId = 0
  let connected = true

  function call(name: keyof HostCalls, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (!connected) return reject(hostGone())
      const id = ++lastId
      waiting.set(id, { resolve, reject })
      send(encode({ id, call: name, args } satisfies CallMessage))
    })
  }

  function emit(name: keyof HostEvents, detail: unknown): void {
    for (const listener of listeners.get(name) ?? []) listener(detail as never)
  }

  const stubs = callNames.map((name) => [name, (...args: unknown[]) => call(name, args)])
  return {
    calls: Object.fromEntries(stubs) as HostCalls,
    on(name, listener) {
      const set = listeners.get(name) ?? new Set()
      listeners.set(name, set.add(listener))
      return () => set.delete(listener)
    },
    receive(bytes) {
      const message = decode<HostMessage>(bytes)
      if ('event' in message) return emit(message.event, message.detail)
      const caller = waiting.get(message.id)
      waiting.delete(message.id)
      if (message.failure) caller?.reject(errorOf(message.failure))
      else caller?.resolve(message.value)
    },
    disconnect() {
      connected = false
      for (const caller of waiting.values()) caller.reject(hostGone())
      waiting.clear()
      emit('disconnected', {})
    },
  }
}
