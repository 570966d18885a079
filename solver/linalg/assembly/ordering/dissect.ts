// Nested dissection: George, "Nested dissection of a regular finite element mesh".
import { create, destroy } from '../runtime/heap'
import { Ints, Span, span, zeros } from '../runtime/span'
import { parallelFor } from '../runtime/team'
import { placeByDistances, splitComponents } from './distances'
import { Graph } from './graph'
import { LEAF, orderByMinimumDegree } from './minimum-degree'
import { Dissection, LEFT, OUTSIDE, RIGHT, SEPARATOR } from './part'
import { cutByPlane } from './plane-cut'
import { refineSeparator } from './refine'

/** The parts of these levels are tasks of their own; below them a task is a whole subtree. */
const SHARED_LEVELS = 5

export function dissect(graph: Graph, coordinates: Span<f32>): Ints {
  const size = graph.size
  const order = span<i32>(size)
  for (let v = 0; v < size; v++) order[v] = v
  const state = create<Dissection>()
  state.graph = graph
  state.order = order
  state.side = zeros<u8>(size)
  state.placed = coordinates.address !== 0
  state.coordinates = state.placed ? coordinates : span<f32>(3 * size)
  state.trialSides = span<u32>(size)
  state.scratch = span<i32>(size)
  state.ranges = zeros<i32>(4 << SHARED_LEVELS)
  state.ranges[3] = size

  for (state.firstRange = 1; state.firstRange < 1 << SHARED_LEVELS; state.firstRange *= 2) {
    parallelFor<Dissection>(state, state.firstRange, true, (state: Dissection, i: i32): void => {
      const at = state.firstRange + i
      divide(state, state.ranges[2 * at], state.ranges[2 * at + 1], state.ranges.from(4 * at))
    })
  }
  parallelFor<Dissection>(state, state.firstRange, true, (state: Dissection, i: i32): void => {
    const at = state.firstRange + i
    divideFully(state, state.ranges[2 * at], state.ranges[2 * at + 1])
  })

  destroy(state.ranges)
  destroy(state.scratch)
  destroy(state.trialSides)
  if (!state.placed) destroy(state.coordinates)
  destroy(state.side)
  destroy(state)
  return order
}

/** Recurses into the smaller half only, so that uneven cuts cannot exhaust the stack. */
function divideFully(state: Dissection, begin: i32, end: i32): void {
  const halves = span<i32>(4)
  while (divide(state, begin, end, halves)) {
    const smaller = halves[1] - halves[0] < halves[3] - halves[2] ? 0 : 2
    divideFully(state, halves[smaller], halves[smaller + 1])
    begin = halves[2 - smaller]
    end = halves[3 - smaller]
  }
  destroy(halves)
}

/** Arranges a part as left, right, separator and gives the ranges of the first two; or orders it for good. */
function divide(state: Dissection, begin: i32, end: i32, halves: Ints): bool {
  const part = state.order.from(begin)
  const count = end - begin
  if (count <= LEAF) {
    if (count > 1) orderByMinimumDegree(state, part, count)
    return false
  }
  if (!cut(state, part, count)) return false
  refineSeparator(state, part, count)

  const arranged = span<i32>(count)
  let placed = 0
  for (let side = LEFT; side <= SEPARATOR; side++) {
    if (side <= RIGHT) halves[2 * side] = begin + placed
    for (let i = 0; i < count && placed < count; i++) {
      arranged[placed] = part[i]
      placed += i32(state.side[part[i]] === side)
    }
    if (side <= RIGHT) halves[2 * side + 1] = begin + placed
  }
  part.copy(arranged, count)
  destroy(arranged)
  for (let i = halves[3]; i < end; i++) {
    state.side[state.order[i]] = OUTSIDE
    state.trialSides[state.order[i]] = 0
  }
  return true
}

/** False if the part has no separator, as when nearly all its vertices are neighbours. */
function cut(state: Dissection, part: Ints, count: i32): bool {
  if (state.placed && cutByPlane(state, part, count)) return true
  if (splitComponents(state, part, count)) return true
  placeByDistances(state, part, count)
  return cutByPlane(state, part, count)
}
