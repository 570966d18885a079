// Stand-in coordinates for a graph that has none: the distances from three vertices that lie far apart.
import { destroy } from '../runtime/heap'
import { Ints, span } from '../runtime/span'
import { Dissection, LEFT, OUTSIDE, RIGHT } from './part'

function forget(state: Dissection, part: Ints, count: i32): void {
  for (let i = 0; i < count; i++) state.scratch[part[i]] = -1
}

/** Breadth-first search, which leaves distances in the scratch. Returns how many vertices it put in the queue. */
function search(state: Dissection, root: i32, queue: Ints): i32 {
  const start = state.graph.start
  const neighbours = state.graph.neighbours
  const distance = state.scratch
  const side = state.side
  let length = 1
  queue[0] = root
  distance[root] = 0
  for (let head = 0; head < length; head++) {
    const v = queue[head]
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      const u = neighbours[k]
      if (distance[u] >= 0 || side[u] === OUTSIDE) continue
      distance[u] = distance[v] + 1
      queue[length++] = u
    }
  }
  return length
}

/** Deals the components of a part to two sides, if there are several. Otherwise moves a far vertex to its head. */
export function splitComponents(state: Dissection, part: Ints, count: i32): bool {
  const queue = span<i32>(count)
  forget(state, part, count)
  let left = 0
  let right = 0
  for (let i = 0; i < count; i++) {
    if (state.scratch[part[i]] >= 0) continue
    const size = search(state, part[i], queue)
    const side = left <= right ? LEFT : RIGHT
    for (let k = 0; k < size; k++) state.side[queue[k]] = side
    if (side === LEFT) left += size
    else right += size
  }
  if (right === 0) for (let i = 0; i < count; i++) part[i] = queue[count - 1 - i]
  destroy(queue)
  return right > 0
}

/** For a connected part, starting from its first vertex. Each later root is the farthest from those before it. */
export function placeByDistances(state: Dissection, part: Ints, count: i32): void {
  const queue = span<i32>(count)
  for (let axis = 0, root = part[0]; axis < 3; axis++) {
    forget(state, part, count)
    search(state, root, queue)
    let farthest: f32 = -1
    for (let i = 0; i < count; i++) {
      const place = state.coordinates.from(3 * part[i])
      place[axis] = f32(state.scratch[part[i]])
      const apart = place[0] * place[axis]
      if (apart <= farthest) continue
      farthest = apart
      root = part[i]
    }
  }
  destroy(queue)
}
