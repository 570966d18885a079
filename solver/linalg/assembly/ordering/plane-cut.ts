// Tries planes through the middle of a part, normal to the axes and their diagonals, all in one pass over its edges.
import { destroy } from '../runtime/heap'
import { Ints, Span, span, zeros } from '../runtime/span'
import { Dissection, LEFT, RIGHT, SEPARATOR, costOfCut } from './part'

/** Each plane is its normal and its offset, stored by component so that four planes are tested at once. */
const PLANES = 16
const OFFSET = 3 * PLANES

/** Sets the side of each vertex of the part; false if no plane leaves something on both sides. */
export function cutByPlane(state: Dissection, part: Ints, count: i32): bool {
  const planes = zeros<f32>(4 * PLANES)
  const planeCount = choosePlanes(state, part, count, planes)
  // For each plane: how many vertices are left of it, then how many on its left and on its right touch the other side.
  const tally = zeros<i32>(3 * PLANES)
  classify(state, part, count, planes, planeCount, tally)
  findTouching(state, part, count, tally.from(PLANES))

  let best = -1
  let lowest = Infinity
  for (let bit = 0; bit < 2 * PLANES; bit++) {
    if (bit % PLANES >= planeCount) continue
    const own = bit < PLANES ? tally[bit] : count - tally[bit - PLANES]
    const cost = costOfCut(own - tally[PLANES + bit], count - own, tally[PLANES + bit])
    if (cost >= lowest) continue
    lowest = cost
    best = bit
  }
  for (let i = 0; best >= 0 && i < count; i++) {
    const v = part[i]
    const side = (state.trialSides[v] >> (best % PLANES)) & 1 ? LEFT : RIGHT
    state.side[v] = (state.scratch[v] >> best) & 1 ? SEPARATOR : side
  }
  destroy(tally)
  destroy(planes)
  return best >= 0
}

function height(planes: Span<f32>, k: i32, place: Span<f32>): f32 {
  return planes[k] * place[0] + planes[PLANES + k] * place[1] + planes[2 * PLANES + k] * place[2]
}

/** Normals have components −1, 0 or 1 along the axes in which the part extends. Offsets are medians of a sample. */
function choosePlanes(state: Dissection, part: Ints, count: i32, planes: Span<f32>): i32 {
  const samples = min(count, 15 + 2 * i32(sqrt(f64(count))))
  const places = span<f32>(4 * samples)
  const heights = places.from(3 * samples)
  let extended = 0
  for (let s = 0; s < samples; s++) {
    // Multiples of the golden ratio keep out of step with any regular numbering.
    const v = part[i32((u64(u32(s) * 0x9e3779b9) * u64(count)) >> 32)]
    for (let axis = 0; axis < 3; axis++) {
      places[3 * s + axis] = state.coordinates[3 * v + axis]
      if (places[3 * s + axis] !== places[axis]) extended |= 1 << axis
    }
  }
  let k = 0
  for (let code = 14; code < 27; code++) {
    const x = code / 9 - 1
    const y = ((code / 3) % 3) - 1
    const z = (code % 3) - 1
    if ((abs(x) | (abs(y) << 1) | (abs(z) << 2)) & ~extended) continue
    planes[k] = f32(x)
    planes[PLANES + k] = f32(y)
    planes[2 * PLANES + k] = f32(z)
    for (let s = 0; s < samples; s++) heights[s] = height(planes, k, places.from(3 * s))
    planes[OFFSET + k] = median(heights, samples)
    k++
  }
  destroy(places)
  return k
}

/** Hoare's selection. */
function median(values: Span<f32>, count: i32): f32 {
  const middle = (count - 1) >> 1
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[middle]
    let i = low
    let j = high
    while (i <= j) {
      while (values[i] < pivot) i++
      while (values[j] > pivot) j--
      if (i <= j) values.swap(i++, j--)
    }
    if (j < middle) low = i
    if (i > middle) high = j
  }
  return values[middle]
}

function classify(
  state: Dissection,
  part: Ints,
  count: i32,
  planes: Span<f32>,
  planeCount: i32,
  leftCount: Ints,
): void {
  const coordinates = state.coordinates
  const trialSides = state.trialSides
  for (let k = 0; k < planeCount; k += 4) {
    const x = v128.load(planes.from(k).address)
    const y = v128.load(planes.from(PLANES + k).address)
    const z = v128.load(planes.from(2 * PLANES + k).address)
    const offset = v128.load(planes.from(OFFSET + k).address)
    let lefts = i32x4.splat(0)
    for (let i = 0; i < count; i++) {
      const v = part[i]
      const place = coordinates.from(3 * v).address
      const inPlane = f32x4.add(f32x4.mul(x, v128.load32_splat(place)), f32x4.mul(y, v128.load32_splat(place, 4)))
      const isLeft = f32x4.le(f32x4.add(inPlane, f32x4.mul(z, v128.load32_splat(place, 8))), offset)
      const bits = u32(i32x4.bitmask(isLeft))
      trialSides[v] = (k ? trialSides[v] : 0) | ((bits | ((bits ^ 15) << 16)) << k)
      lefts = i32x4.sub(lefts, isLeft)
    }
    v128.store(leftCount.from(k).address, lefts)
  }
}

/** Leaves in the scratch of each vertex those of its side bits for which a neighbour is on the other side. */
function findTouching(state: Dissection, part: Ints, count: i32, touchingCount: Ints): void {
  const start = state.graph.start
  const neighbours = state.graph.neighbours
  const trialSides = state.trialSides
  for (let i = 0; i < count; i++) {
    const v = part[i]
    let around: u32 = 0
    for (let k = start[v], end = start[v + 1]; k < end; k++) around |= trialSides[neighbours[k]]
    let touching = trialSides[v] & rotl<u32>(around, 16)
    state.scratch[v] = touching
    for (; touching; touching &= touching - 1) touchingCount[ctz(touching)] += 1
  }
}
