import { create, destroy } from '../runtime/heap'
import { span, zeros } from '../runtime/span'
import { Branch, Factors } from './factors'
import { Structure } from './structure'

/** Cuts the tree of fronts into branches for single threads, dearest first, and a trunk that the team works on together. */
export function schedule(structure: Structure, threads: i32, factors: Factors): void {
  const count = structure.frontCount
  const cost = zeros<f64>(count)
  let total = 0.0
  for (let f = 0; f < count; f++) {
    const pivots = f64(structure.pivotStart[f + 1] - structure.pivotStart[f])
    const rows = f64(structure.rowStart[f + 1] - structure.rowStart[f])
    // Operations, and what moving the front through memory is worth in operations.
    cost[f] += pivots * (pivots * (pivots / 3 + rows) + rows * rows) + 15 * (pivots + rows) * (pivots + rows) + 3000
    if (structure.parent[f] < 0) total += cost[f]
    else cost[structure.parent[f]] += cost[f]
  }
  const limit = threads > 1 ? total / f64(5 * threads) : 0
  factors.trunk = span<i32>(count)
  factors.branches = span<Branch>(100 * threads)
  let first = 0
  let gathered = 0.0
  for (let f = 0; f < count; f++) {
    const parent = structure.parent[f]
    if (cost[f] > limit) {
      closeRun(factors, first, f, gathered, limit)
      factors.trunk[factors.trunkCount++] = f
    } else {
      if (parent < 0 || cost[parent] > limit) gathered += cost[f]
      if (gathered < limit / 4 && f + 1 < count) continue
      closeRun(factors, first, f + 1, gathered, limit)
    }
    first = f + 1
    gathered = 0
  }
  destroy(cost)
}

function closeRun(factors: Factors, first: i32, end: i32, cost: f64, limit: f64): void {
  if (cost <= limit / 16) {
    for (let f = first; f < end; f++) factors.trunk[factors.trunkCount++] = f
    return
  }
  const branch = create<Branch>()
  branch.firstFront = first
  branch.endFront = end
  branch.cost = cost
  let at = factors.branchCount++
  for (; at > 0 && factors.branches[at - 1].cost < cost; at--) factors.branches[at] = factors.branches[at - 1]
  factors.branches[at] = branch
}
