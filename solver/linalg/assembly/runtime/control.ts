/** Why a kernel gave up. The host reads it after the trap; see Failure in ../../wasm/kernels.ts. */
export const OUT_OF_MEMORY = 1
export const NOT_DEFINITE = 2
export const CRASHED = 3

/** What the threads share, at a fixed address. Module-level variables, by contrast, belong to one thread. */
@unmanaged
export class Control {
  failure: i32
  heapLock: i32
  heapTop: usize
  heapLimit: usize
  firstHole: usize
  /** The number of the call that helpers may join, or 0. */
  session: i32
  /** Changes whenever helpers should look again. */
  signal: i32
  unclaimed: i32
  busyHelpers: i32
  taskCount: i32
  task: usize
  context: usize
  /** The pages that the first helper touches when it has nothing else to do. */
  nextPage: usize
  endOfPages: usize
}

export const CONTROL: usize = 4096
export const HEAP_START: usize = 4352

export function control(): Control {
  return changetype<Control>(CONTROL)
}

/** Unwinds to the host. */
export function fail(reason: i32): void {
  atomic.cmpxchg<i32>(CONTROL + offsetof<Control>('failure'), 0, reason)
  unreachable()
}

export function failure(): i32 {
  return atomic.load<i32>(CONTROL + offsetof<Control>('failure'))
}

export function clearFailure(): void {
  control().failure = 0
}
