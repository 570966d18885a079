import { allocate, create, release } from '../runtime/heap'
import { Span, zeros } from '../runtime/span'

/** Larger pieces come from the shared heap, which stays quick while it has few holes. */
const SMALL: u64 = 131072

/** One thread's source of small pieces of memory, which needs no lock. */
@unmanaged
export class Arena {
  next: usize
  end: usize
  chunk: usize
  /** Returned pieces, as a linked list for each power of two. */
  spare: Span<usize>

  /** For good. */
  take(wanted: u64): usize {
    if (wanted > SMALL) return allocate(wanted)
    const bytes = (usize(wanted) + 15) & ~15
    if (this.end - this.next < bytes) {
      this.chunk = min<usize>(max<usize>(2 * this.chunk, bytes), 2097152)
      this.next = allocate(this.chunk)
      this.end = this.next + this.chunk
    }
    this.next += bytes
    return this.next - bytes
  }

  /** Until `giveBack`, which may be called on any thread's arena. */
  borrow(bytes: u64): usize {
    if (bytes > SMALL) return allocate(bytes)
    const power = powerAbove(bytes)
    const piece = this.spare[power]
    if (!piece) return this.take(1 << power)
    this.spare[power] = load<usize>(piece)
    return piece
  }

  giveBack(piece: usize, bytes: u64): void {
    if (bytes > SMALL) return release(piece)
    store<usize>(piece, this.spare[powerAbove(bytes)])
    this.spare[powerAbove(bytes)] = piece
  }
}

function powerAbove(bytes: u64): i32 {
  return 32 - clz<i32>(i32(bytes) - 1)
}

export function createArena(): Arena {
  const arena = create<Arena>()
  arena.chunk = 1024
  arena.spare = zeros<usize>(18)
  return arena
}
