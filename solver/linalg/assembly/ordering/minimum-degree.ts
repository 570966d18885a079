// Minimum degree on a part small enough for each vertex's neighbours to be two words of bits: those in the part, and those
// in the separators around it.
import { destroy } from '../runtime/heap'
import { Ints, span, unset } from '../runtime/span'
import { Dissection, OUTSIDE } from './part'

export const LEAF = 64

export function orderByMinimumDegree(state: Dissection, part: Ints, count: i32): void {
  const inner = span<u64>(3 * LEAF)
  const outer = inner.from(LEAF)
  const degree = changetype<Ints>(outer.from(LEAF))
  const vertices = degree.from(LEAF)
  // A hash table of pairs (vertex, bit). A clash, or more than 64 vertices around, only blurs the degrees.
  const around = unset(512)
  let aroundCount = 0
  for (let i = 0; i < count; i++) state.scratch[part[i]] = i
  for (let i = 0; i < count; i++) {
    const v = part[i]
    let within: u64 = 0
    let without: u64 = 0
    for (let k = state.graph.start[v], end = state.graph.start[v + 1]; k < end; k++) {
      const u = state.graph.neighbours[k]
      if (state.side[u] !== OUTSIDE) {
        within |= u64(1) << state.scratch[u]
        continue
      }
      const pair = around.from(2 * ((u32(u) * 0x9e3779b9) >> 24))
      if (pair[0] !== u) pair[1] = aroundCount++ & 63
      pair[0] = u
      without |= u64(1) << pair[1]
    }
    vertices[i] = v
    inner[i] = within
    outer[i] = without
    degree[i] = rank(within, without, i)
  }
  for (let i = count; i < LEAF; i++) degree[i] = i32.MAX_VALUE

  for (let step = 0; step < count; step++) {
    const best = smallest(degree) & (LEAF - 1)
    part[step] = vertices[best]
    degree[best] = i32.MAX_VALUE
    for (let left = inner[best]; left; left &= left - 1) {
      const i = i32(ctz(left))
      inner[i] = (inner[i] | inner[best]) & ~((u64(1) << i) | (u64(1) << best))
      outer[i] |= outer[best]
      degree[i] = rank(inner[i], outer[i], i)
    }
  }
  destroy(around)
  destroy(inner)
}

/** The degree, with the vertex in the low bits. */
function rank(within: u64, without: u64, i: i32): i32 {
  return i32(popcnt(within) + popcnt(without)) * LEAF + i
}

function smallest(values: Ints): i32 {
  let least = v128.load(values.address)
  for (let i = 4; i < LEAF; i += 4) least = i32x4.min_s(least, v128.load(values.from(i).address))
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1))
  return min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1))
}
