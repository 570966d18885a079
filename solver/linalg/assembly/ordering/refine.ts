// Shrinks a separator by the moves of Fiduccia and Mattheyses, towards one side at a time: a vertex leaves the separator
// and pulls in its neighbours on the other side. Bad moves are tried too, and undone if nothing better follows.
import { create, destroy } from '../runtime/heap'
import { Ints, span } from '../runtime/span'
import { Dissection, LEFT, RIGHT, SEPARATOR, costOfCut } from './part'

const BUCKETS = 32
const PASSES = 8

@unmanaged
class Refinement {
  state: Dissection
  /** By side. */
  sizes: Ints
  separator: Ints
  /** v for a vertex that left the separator, ~v for one pulled in. */
  log: Ints
  /** Stacks of vertices by how many they would pull in, linked through pairs (vertex, next). Stale pairs are skipped. */
  heads: Ints
  pairs: Ints
  pairCount: i32
  pairLimit: i32
  filled: u32

  push(v: i32): void {
    if (this.pairCount === this.pairLimit) return
    const bucket = min(this.state.scratch[v], BUCKETS - 1)
    this.pairs[2 * this.pairCount] = v
    this.pairs[2 * this.pairCount + 1] = (this.filled >> bucket) & 1 ? this.heads[bucket] : -1
    this.heads[bucket] = this.pairCount++
    this.filled |= 1 << bucket
  }

  pop(): i32 {
    const bucket = ctz(this.filled)
    const pair = this.pairs.from(2 * this.heads[bucket])
    this.heads[bucket] = pair[1]
    if (pair[1] < 0) this.filled &= this.filled - 1
    return pair[0]
  }
}

export function refineSeparator(state: Dissection, part: Ints, count: i32): void {
  const work = create<Refinement>()
  work.state = state
  work.pairLimit = 4 * count
  work.sizes = span<i32>(3 + BUCKETS + 11 * i64(count))
  work.heads = work.sizes.from(3)
  work.separator = work.heads.from(BUCKETS)
  work.log = work.separator.from(count)
  work.pairs = work.log.from(2 * count)
  let right = 0
  let separator = 0
  for (let i = 0; i < count; i++) {
    const side = state.side[part[i]]
    right += i32(side === RIGHT)
    if (side === SEPARATOR) work.separator[separator++] = part[i]
  }
  work.sizes[LEFT] = count - right - separator
  work.sizes[RIGHT] = right
  work.sizes[SEPARATOR] = separator

  let to = work.sizes[LEFT] < right ? LEFT : RIGHT
  for (let pass = 0; pass < PASSES && (improve(work, to) || pass === 0); pass++) to ^= 1
  destroy(work.sizes)
  destroy(work)
}

function improve(work: Refinement, to: u8): bool {
  const side = work.state.side
  const start = work.state.graph.start
  const neighbours = work.state.graph.neighbours
  const sizes = work.sizes
  const other = to ^ 1
  const before = sizes[SEPARATOR]
  const patience = min(3 * before, 100 + before)
  work.pairCount = work.filled = 0
  for (let i = 0; i < before; i++) enter(work, work.separator[i], other, false)

  let lowest = costOfCut(sizes[LEFT], sizes[RIGHT], before)
  let logged = 0
  let kept = 0
  for (let idle = 0; work.filled && idle < patience;) {
    const v = work.pop()
    if (side[v] !== SEPARATOR) continue
    move(work, v, to)
    work.log[logged++] = v
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      const u = neighbours[k]
      if (side[u] !== other) continue
      move(work, u, SEPARATOR)
      work.log[logged++] = ~u
      enter(work, u, other, true)
    }
    const cost = costOfCut(sizes[LEFT], sizes[RIGHT], sizes[SEPARATOR])
    idle++
    if (cost >= lowest) continue
    lowest = cost
    kept = logged
    idle = 0
  }

  while (logged > kept) {
    const entry = work.log[--logged]
    if (entry < 0) move(work, ~entry, other)
    else move(work, entry, SEPARATOR)
  }
  let count = 0
  for (let i = 0; i < before + kept; i++) {
    const v = i < before ? work.separator[i] : ~work.log[i - before]
    if (v >= 0 && side[v] === SEPARATOR) work.separator[count++] = v
  }
  return kept > 0
}

function move(work: Refinement, v: i32, to: u8): void {
  work.sizes[work.state.side[v]] -= 1
  work.sizes[to] += 1
  work.state.side[v] = to
}

/** Queues a separator vertex. If it has just been `pulled` from the other side, its neighbours have one less to pull. */
function enter(work: Refinement, v: i32, other: u8, pulled: bool): void {
  const side = work.state.side
  const pulls = work.state.scratch
  const graph = work.state.graph
  let count = 0
  for (let k = graph.start[v], end = graph.start[v + 1]; k < end; k++) {
    const u = graph.neighbours[k]
    count += i32(side[u] === other)
    if (!pulled || side[u] !== SEPARATOR) continue
    pulls[u] -= 1
    work.push(u)
  }
  pulls[v] = count
  work.push(v)
}
