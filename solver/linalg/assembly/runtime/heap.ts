// A first-fit heap for all threads. Only the host grows the memory, between calls.
import { CONTROL, Control, HEAP_START, OUT_OF_MEMORY, control, fail } from './control'

@unmanaged
class Header {
  bytes: usize
  /** The next hole by address, while this one is free. */
  next: usize
}

const HEADER: usize = 16
const LOCK: usize = CONTROL + offsetof<Control>('heapLock')
const FIRST_HOLE: usize = CONTROL + offsetof<Control>('firstHole')

function lock(): void {
  for (let spin = 1; atomic.cmpxchg<i32>(LOCK, 0, 1) !== 0; spin++) {
    // On a busy machine the holder may be waiting for this very core.
    if (spin % 4096 === 0) atomic.wait<i32>(LOCK, 1, 50000)
  }
}

function unlock(): void {
  atomic.store<i32>(LOCK, 0)
}

export function resetHeap(): void {
  control().heapTop = HEAP_START
  control().firstHole = 0
}

export function heapTop(): usize {
  return control().heapTop
}

export function setHeapLimit(limit: usize): void {
  control().heapLimit = limit
}

export function allocate(wanted: u64): usize {
  if (wanted > 0xffff0000) fail(OUT_OF_MEMORY)
  const bytes = (usize(wanted) + HEADER + 15) & ~15
  lock()
  let link = FIRST_HOLE
  let at = load<usize>(link)
  while (at && changetype<Header>(at).bytes < bytes) {
    link = at + offsetof<Header>('next')
    at = load<usize>(link)
  }
  if (at) takeFromHole(link, at, bytes)
  else if (bytes <= control().heapLimit - control().heapTop) {
    at = control().heapTop
    control().heapTop += bytes
    changetype<Header>(at).bytes = bytes
  }
  unlock()
  if (!at) fail(OUT_OF_MEMORY)
  return at + HEADER
}

function takeFromHole(link: usize, at: usize, bytes: usize): void {
  const hole = changetype<Header>(at)
  if (hole.bytes - bytes < 256) {
    store<usize>(link, hole.next)
    return
  }
  const rest = changetype<Header>(at + bytes)
  rest.bytes = hole.bytes - bytes
  rest.next = hole.next
  hole.bytes = bytes
  store<usize>(link, at + bytes)
}

export function release(address: usize): void {
  if (!address) return
  let at = address - HEADER
  let bytes = changetype<Header>(at).bytes
  lock()
  let link = FIRST_HOLE
  let next = load<usize>(link)
  while (next && next < at) {
    const hole = changetype<Header>(next)
    if (next + hole.bytes === at) {
      at = next
      bytes += hole.bytes
    } else link = next + offsetof<Header>('next')
    next = hole.next
  }
  if (at + bytes === next) {
    bytes += changetype<Header>(next).bytes
    next = changetype<Header>(next).next
  }
  if (at + bytes === control().heapTop) {
    control().heapTop = at
    store<usize>(link, 0)
  } else {
    changetype<Header>(at).bytes = bytes
    changetype<Header>(at).next = next
    store<usize>(link, at)
  }
  unlock()
}

/** A record with every field zero. */
export function create<Record>(): Record {
  const address = allocate(offsetof<Record>())
  memory.fill(address, 0, offsetof<Record>())
  return changetype<Record>(address)
}

export function destroy<Record>(record: Record): void {
  release(changetype<usize>(record))
}
