// The fill-reducing order. A vertex whose neighbours are all neighbours of another, its leader, is best eliminated just
// before the first of its leaders. So only leaders are dissected: in a mesh of any order, with any number of unknowns a
// node, those are the corners of its cells. Unknowns inside a cell come first, which condenses them.
import { create, destroy } from '../runtime/heap'
import { Ints, Span, accumulate, span, unset, zeros } from '../runtime/span'
import { dissect } from './dissect'
import { Graph, destroyGraph } from './graph'

const UNDECIDED: u8 = 0
const LEADER: u8 = 1
const FOLLOWER: u8 = 2
/** So widely coupled that it is left out, and eliminated last. */
const HUB: u8 = 3

/** A vertex with this many times the neighbours of another does not lead it. */
const LEAD_RATIO = 32

/** The vertex at each place of the order. `coordinates` are three a vertex, or null. Reorders the graph's neighbours. */
export function fillReducingOrder(graph: Graph, coordinates: Span<f32>): Ints {
  const size = graph.size
  const byDegree = sortedByDegree(graph)
  const role = zeros<u8>(size)
  const followerCount = span<i32>(size)
  const marks = unset(size)
  const hubDegree = 200 + i32(10 * sqrt(f64(size)))
  for (let i = size - 1; i >= 0; i--) {
    const v = byDegree[i]
    if (graph.degree(v) > hubDegree) role[v] = HUB
    else if (role[v] === UNDECIDED) followerCount[v] = lead(graph, v, role, marks)
  }

  const leaders = span<i32>(size)
  const small = graphOfLeaders(graph, role, leaders, marks)
  for (let i = 0; coordinates.address && i < small.size; i++) {
    for (let axis = 0; axis < 3; axis++) coordinates[3 * i + axis] = coordinates[3 * leaders[i] + axis]
  }
  const leaderOrder = dissect(small, coordinates)

  // Each vertex joins the group of its first leader; hubs make a last group.
  const group = marks
  for (let v = 0; v < size; v++) group[v] = small.size
  for (let g = small.size - 1; g >= 0; g--) {
    const v = leaders[leaderOrder[g]]
    group[v] = g
    for (let k = graph.start[v], end = k + followerCount[v]; k < end; k++) group[graph.neighbours[k]] = g
  }
  const next = zeros<i32>(small.size + 2)
  for (let v = 0; v < size; v++) next[group[v]] += 1
  accumulate(next, small.size + 1)
  const order = leaders
  for (let i = 0; i < size; i++) {
    const v = byDegree[i]
    order[next[group[v]]] = v
    next[group[v]] += 1
  }

  destroy(next)
  destroy(leaderOrder)
  destroyGraph(small)
  destroy(marks)
  destroy(followerCount)
  destroy(role)
  destroy(byDegree)
  return order
}

function sortedByDegree(graph: Graph): Ints {
  const sorted = span<i32>(graph.size)
  const next = zeros<i32>(graph.size + 1)
  for (let v = 0; v < graph.size; v++) next[graph.degree(v)] += 1
  accumulate(next, graph.size)
  for (let v = 0; v < graph.size; v++) {
    sorted[next[graph.degree(v)]] = v
    next[graph.degree(v)] += 1
  }
  destroy(next)
  return sorted
}

/** Makes v a leader, moves its followers to the head of its neighbours, and returns how many they are. */
function lead(graph: Graph, v: i32, role: Span<u8>, marks: Ints): i32 {
  const start = graph.start
  const neighbours = graph.neighbours
  const begin = start[v]
  const end = start[v + 1]
  role[v] = LEADER
  marks[v] = v
  for (let k = begin; k < end; k++) marks[neighbours[k]] = v
  let count = 0
  for (let k = begin; k < end; k++) {
    const u = neighbours[k]
    const last = start[u + 1] - 1
    let at = start[u]
    if (role[u] === LEADER || last - at >= end - begin || LEAD_RATIO * (last + 1 - at) < end - begin) continue
    if (marks[neighbours[last]] !== v) continue
    while (at < last && marks[neighbours[at]] === v) at++
    if (at < last) continue
    role[u] = FOLLOWER
    neighbours.swap(k, begin + count++)
  }
  return count
}

/** Lists the leaders, and returns the graph among them. `renumbered` is scratch. */
function graphOfLeaders(graph: Graph, role: Span<u8>, leaders: Ints, renumbered: Ints): Graph {
  const small = create<Graph>()
  let bound = 1
  for (let v = 0; v < graph.size; v++) {
    renumbered[v] = role[v] === LEADER ? small.size : -1
    if (role[v] !== LEADER) continue
    leaders[small.size++] = v
    bound += graph.degree(v)
  }
  small.start = span<i32>(small.size + 1)
  small.neighbours = span<i32>(bound)
  small.start[0] = 0
  for (let i = 0, count = 0; i < small.size; i++) {
    for (let k = graph.start[leaders[i]], end = graph.start[leaders[i] + 1]; k < end; k++) {
      const u = renumbered[graph.neighbours[k]]
      small.neighbours[count] = u
      count += i32(u >= 0)
    }
    small.start[i + 1] = count
  }
  return small
}
