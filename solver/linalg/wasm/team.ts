import type { Kernels } from './kernels'

/** What a helper thread needs to join one call of the kernels. It can be posted to a worker. */
export interface Invitation {
  readonly module: WebAssembly.Module
  readonly memory: WebAssembly.Memory
  /** Changes when the memory is another one, or has grown. */
  readonly edition: number
  readonly session: number
  /** From 1. */
  readonly index: number
}

/** Some inputs of a chore, for a helper to work through. It can be posted to a worker. */
export interface Order {
  readonly chore: string
  readonly module: WebAssembly.Module
  readonly inputs: readonly unknown[]
  /** Tells this order from all others of the calling thread. */
  readonly id: number
  /** Shared: it turns 1 when a thread takes the order on. */
  readonly taken: Int32Array
}

export interface Delivery {
  readonly id: number
  /** Absent if the work failed. */
  readonly outputs?: readonly unknown[]
}

/** The way to the helpers and back for chores. */
export interface Courier {
  /** Has a helper, counted from 1, pass this to `fulfil`. It must not wait, and a helper that never comes does no harm. */
  send(helper: number, order: Order): void
  /** All that has come back. If nothing has, it waits at most so long. */
  collect(milliseconds: number): Delivery[]
}

/** What the host lends to large problems. */
export interface Team {
  /** The threads that one solve may use, its own included. */
  threads(): number
  /** Has helper `invitation.index` pass this to `accept`. It must not wait, and a helper that never comes does no harm. */
  invite(invitation: Invitation): void
  /** The bytes of memory that a solve may take. */
  memory(): number
  readonly courier?: Courier
}

const alone: Team = { threads: () => 1, invite: () => {}, memory: () => Infinity }
let current = alone

export function useTeam(team: Team = alone): void {
  current = team
}

export function team(): Team {
  return current
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernels {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels
}

/** In a helper thread: works until the call ends. A failure is reported by the thread that made the call. */
export function accept(kernels: Kernels, { session, index }: Invitation): void {
  try {
    kernels.help(session, index)
  } catch {
    kernels.abandon()
  }
}
