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

/** What the host lends to large problems. */
export interface Team {
  /** The threads that one solve may use, its own included. */
  threads(): number
  /** Has helper `invitation.index` pass this to `accept`. It must not wait, and a helper that never comes does no harm. */
  invite(invitation: Invitation): void
  /** The bytes of memory that a solve may take. */
  memory(): number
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
