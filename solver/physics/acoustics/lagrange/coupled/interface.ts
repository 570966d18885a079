import type { Patch } from '../../../../fem/domain'
import { addSideMass } from '../../../../fem/forms'
import { Space } from '../../../../fem/space'
import { TripletBuilder, type SparseMatrix } from '../../../../linalg'

/**
 * L = ∮ (w·n) q over the wet sides, with n out of the fluid. L has the rows of the solid and the columns of the fluid,
 * and it and its transpose are given in a system of both. `toLocal` turns a vector to the solid's own unknowns.
 */
export function interfaceMatrices(
  fluid: Space,
  solid: Space,
  wet: readonly Patch[],
  toLocal: (vector: Float64Array) => Float64Array,
): { push: SparseMatrix; sweep: SparseMatrix } {
  const { components, offset, size } = solid
  const twins = solidTwins(fluid, solid)
  const [push, sweep] = [0, 1].map(() => new TripletBuilder(size, 'general'))
  for (let axis = 0; axis < components; axis++) {
    const cosines = toLocal(new Float64Array(size).map((_, i) => Number((i - offset) % components === axis)))
    const addBlock = (nodes: ArrayLike<number>, matrix: ArrayLike<number>): void => {
      for (let i = 0; i < nodes.length; i++) {
        for (let c = 0; c < components; c++) {
          const row = offset + components * twins[nodes[i]] + c
          for (let j = 0; cosines[row] && j < nodes.length; j++) {
            const entry = cosines[row] * matrix[i * nodes.length + j]
            push.add(row, nodes[j], entry)
            sweep.add(nodes[j], row, entry)
          }
        }
      }
    }
    addSideMass(fluid, { addBlock }, wet, ({ normals }, q) => normals[3 * q + axis])
  }
  return { push: push.toMatrix(), sweep: sweep.toMatrix() }
}

/** For each node of the fluid, the solid's node in the same place, or −1. */
function solidTwins(fluid: Space, solid: Space): Int32Array {
  const whole = new Space({ ...fluid.domain, blocks: [...fluid.domain.blocks, ...solid.domain.blocks] }, fluid.order)
  const inSolid = new Int32Array(whole.nodeCount).fill(-1)
  const twins = new Int32Array(fluid.nodeCount)
  const pair = (space: Space, visit: (own: number, shared: number) => void): void => {
    for (const block of space.domain.blocks) {
      const shared = whole.nodesOf(block)
      space.nodesOf(block).forEach((node, i) => visit(node, shared[i]))
    }
  }
  pair(solid, (node, shared) => (inSolid[shared] = node))
  pair(fluid, (node, shared) => (twins[node] = inSolid[shared]))
  return twins
}
