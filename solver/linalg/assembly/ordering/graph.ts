import { create, destroy } from '../runtime/heap'
import { Ints, accumulate, span, unset, zeros } from '../runtime/span'

/** The neighbours of v are neighbours[start[v]] to neighbours[start[v + 1] − 1]. */
@unmanaged
export class Graph {
  size: i32
  start: Ints
  neighbours: Ints

  @inline
  degree(v: i32): i32 {
    return this.start[v + 1] - this.start[v]
  }
}

export function destroyGraph(graph: Graph): void {
  destroy(graph.neighbours)
  destroy(graph.start)
  destroy(graph)
}

/** The graph of A + Aᵀ, from compressed rows. */
export function graphOf(size: i32, start: Ints, index: Ints, general: bool): Graph {
  const graph = create<Graph>()
  graph.size = size
  graph.start = zeros<i32>(size + 2)
  // Filling moves each offset on to the next vertex's, so they are kept one place along.
  const next = graph.start.from(1)
  for (let i = 0; i < size; i++) countRow(i, start, index, next)
  accumulate(next, size)
  graph.neighbours = span<i32>(next[size])
  for (let i = 0; i < size; i++) fillRow(i, start, index, next, graph.neighbours)
  if (general) dropRepeats(graph)
  return graph
}

function countRow(i: i32, start: Ints, index: Ints, counts: Ints): void {
  let own = 0
  for (let k = start[i], end = start[i + 1]; k < end; k++) {
    const j = index[k]
    if (j === i) continue
    counts[j] += 1
    own++
  }
  counts[i] += own
}

function fillRow(i: i32, start: Ints, index: Ints, next: Ints, neighbours: Ints): void {
  let own = next[i]
  for (let k = start[i], end = start[i + 1]; k < end; k++) {
    const j = index[k]
    if (j === i) continue
    neighbours[own++] = j
    neighbours[next[j]] = i
    next[j] += 1
  }
  next[i] = own
}

function dropRepeats(graph: Graph): void {
  const seenBy = unset(graph.size)
  for (let v = 0, k = 0, kept = 0; v < graph.size; v++) {
    for (const end = graph.start[v + 1]; k < end; k++) {
      const u = graph.neighbours[k]
      if (seenBy[u] !== v) graph.neighbours[kept++] = u
      seenBy[u] = v
    }
    graph.start[v + 1] = kept
  }
  destroy(seenBy)
}
