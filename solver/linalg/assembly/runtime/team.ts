// Loops shared among threads. The caller never waits for a helper to arrive: it takes whatever tasks are left.
import { CONTROL, CRASHED, Control, control, failure } from './control'

type Task = (context: usize, index: i32) => void

const SESSION: usize = CONTROL + offsetof<Control>('session')
const SIGNAL: usize = CONTROL + offsetof<Control>('signal')
const UNCLAIMED: usize = CONTROL + offsetof<Control>('unclaimed')
const BUSY: usize = CONTROL + offsetof<Control>('busyHelpers')
/** Looks before sleeping: some tens of microseconds, the usual gap between two loops. */
const SPINS = 60000

/** 0 in the calling thread. */
export let threadIndex = 0
let mayShare = false

/** Runs task(context, 0 … count − 1), on the whole team if that is `worthwhile` and this is not itself a shared task. */
export function parallelFor<Context>(
  context: Context,
  count: i32,
  worthwhile: bool,
  task: (context: Context, index: i32) => void,
): void {
  if (!mayShare || !worthwhile || count < 2) {
    for (let i = 0; i < count; i++) task(context, i)
    return
  }
  control().task = changetype<usize>(task)
  control().context = changetype<usize>(context)
  control().taskCount = count
  atomic.store<i32>(UNCLAIMED, count)
  signal()
  mayShare = false
  work()
  mayShare = true
  awaitHelpers()
  if (failure()) unreachable()
}

/** How many pieces of `size` cover `count`. */
export function pieces(count: i32, size: i32): i32 {
  return (count + size - 1) / size
}

function work(): void {
  for (let left = atomic.load<i32>(UNCLAIMED); left > 0; left = atomic.load<i32>(UNCLAIMED)) {
    if (atomic.cmpxchg<i32>(UNCLAIMED, left, left - 1) !== left) continue
    const task = changetype<Task>(control().task)
    task(control().context, control().taskCount - left)
  }
}

function signal(): void {
  atomic.add<i32>(SIGNAL, 1)
  atomic.notify(SIGNAL, -1)
}

function awaitChange(address: usize, seen: i32): void {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i32>(address) !== seen) return
  atomic.wait<i32>(address, seen, -1)
}

function awaitHelpers(): void {
  for (let busy = atomic.load<i32>(BUSY); busy > 0; busy = atomic.load<i32>(BUSY)) awaitChange(BUSY, busy)
}

function rest(): void {
  atomic.sub<i32>(BUSY, 1)
  atomic.notify(BUSY, -1)
}

export function openSession(session: i32): void {
  mayShare = true
  atomic.store<i32>(SESSION, session)
}

/** Also after a trap: returns once no helper touches the heap. */
export function closeSession(): void {
  mayShare = false
  atomic.store<i32>(UNCLAIMED, 0)
  atomic.store<i32>(SESSION, 0)
  control().endOfPages = 0
  signal()
  awaitHelpers()
}

/** Fresh pages are slow, so a helper takes the faults of the next `bytes` while the caller works alone. */
export function expectGrowth(bytes: u32): void {
  control().nextPage = control().heapTop
  control().endOfPages = control().heapTop + min<usize>(bytes, control().heapLimit - control().heapTop)
}

function touchPages(seen: i32): void {
  for (; control().nextPage < control().endOfPages && atomic.load<i32>(SIGNAL) === seen; control().nextPage += 4096) {
    atomic.add<i32>(control().nextPage, 0)
  }
}

/** A helper's whole part in one session. In a session that is not open it only touches the pages that are expected. */
export function help(session: i32, index: i32): void {
  threadIndex = index
  while (true) {
    const seen = atomic.load<i32>(SIGNAL)
    atomic.add<i32>(BUSY, 1)
    const open = atomic.load<i32>(SESSION) === session
    if (open) work()
    rest()
    if (index === 1) touchPages(seen)
    if (!open) return
    awaitChange(SIGNAL, seen)
  }
}

/** Called by a helper whose task trapped. */
export function abandon(): void {
  atomic.cmpxchg<i32>(CONTROL + offsetof<Control>('failure'), 0, CRASHED)
  rest()
}
