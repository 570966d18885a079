import type { LinearState } from '../../../algorithms/operators'
import { forEachPiece } from '../../../fem/cell-points'
import type { Patch } from '../../../fem/domain'
import { workArray } from '../../../fem/field'
import type { Space } from '../../../fem/space'
import type { CellBlock } from '../../../mesh/mesh'
import { normalPart, type VectorField } from '../quantities'
import type { Transport } from '../resolve'

/**
 * What leaves by each block on which u is fixed: minus the reactions of its nodes. Where blocks meet at a node, each
 * side first takes what its own gradient shows, and the small rest is shared evenly.
 */
export function flowsAtFixed(
  { fixed }: Transport,
  space: Space,
  flux: VectorField<LinearState>,
  state: LinearState,
): Map<CellBlock, number> {
  const flows = new Map<CellBlock, number>()
  if (fixed.length === 0) return flows
  const patchesOf = new Map<CellBlock, Patch[]>()
  for (const { patches } of fixed) {
    for (const named of new Set(patches.map((patch) => patch.named!))) {
      patchesOf.set(
        named,
        patches.filter((patch) => patch.named === named),
      )
    }
  }
  const reactions = state.residual().re
  const nodes = new Map<number, { rest: number; blocks: Set<CellBlock> }>()
  const work = workArray()
  for (const [block, patches] of patchesOf) {
    let flow = 0
    forEachPiece(space.domain, patches, 2 * space.order, (points) => {
      const { size, values, onPiece, unknowns } = space.at(points)
      const { corners, inner, shape, counted } = points.patch
      const isOuterSide = corners && !inner && !counted && (shape !== 'line' || space.domain.mesh.dimension === 2)
      const vectors = work(3 * points.count)
      if (isOuterSide) flux(state, points, vectors)
      for (const i of onPiece) {
        if (!nodes.has(unknowns[i])) nodes.set(unknowns[i], { rest: -reactions[unknowns[i]], blocks: new Set() })
        const node = nodes.get(unknowns[i])!
        node.blocks.add(block)
        for (let q = 0; isOuterSide && q < points.count; q++) {
          const share = points.weights[q] * normalPart(vectors, points, q) * values[q * size + i]
          node.rest -= share
          flow += share
        }
      }
    })
    flows.set(block, flow)
  }
  for (const { rest, blocks } of nodes.values()) {
    for (const block of blocks) flows.set(block, flows.get(block)! + rest / blocks.size)
  }
  return flows
}
