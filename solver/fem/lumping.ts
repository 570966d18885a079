import { CellPoints, forEachPiece } from './cell-points'
import type { Coefficient } from './coefficient'
import type { Patch } from './domain'
import { isTensorCell, lobattoRule } from './quadrature'
import type { Space } from './space'

/** Whether the lumped mass converges as fast as the consistent one. */
export function lumpingKeepsOrder({ domain, order }: Space): boolean {
  return order === 1 || (!domain.axisymmetric && domain.blocks.every(({ shape }) => isTensorCell(shape)))
}

/**
 * The diagonal of ∫ density·u·v, alike for every component. Lines, quadrilaterals and hexahedra take the Gauss-Lobatto
 * rule, and first-order cells their row sums. Elsewhere the consistent diagonal is scaled to the cell's mass (Hinton,
 * Rock and Zienkiewicz), which is positive but less accurate.
 */
export function lumpedMass(
  space: Space,
  patches: readonly Patch[],
  densityOf: (patch: Patch) => Coefficient,
  diagonal: Float64Array = new Float64Array(space.size),
): Float64Array {
  const { domain, order, components } = space
  const add = (unknowns: Int32Array, i: number, mass: number): void => {
    for (let c = 0; c < components; c++) diagonal[unknowns[components * i + c]] += mass
  }
  for (const patch of patches) {
    const density = densityOf(patch)
    if (isTensorCell(patch.shape) && !domain.axisymmetric) {
      const points = new CellPoints(domain, patch, lobattoRule(patch.shape, order))
      for (let piece = 0; piece < patch.count; piece++) {
        const { unknowns, onPiece } = space.at(points.moveTo(piece))
        for (let q = 0; q < points.count; q++) add(unknowns, onPiece[q], points.weights[q] * points.inCell(density, q))
      }
      continue
    }
    let shares: Float64Array | undefined
    forEachPiece(domain, [patch], 2 * order, (points) => {
      const { size, values, unknowns } = space.at(points)
      shares = (shares ?? new Float64Array(size)).fill(0)
      let mass = 0
      let total = 0
      for (let q = 0; q < points.count; q++) {
        const weight = points.weights[q] * points.inCell(density, q)
        mass += weight
        for (let i = 0; i < size; i++)
          shares[i] += weight * values[q * size + i] * (order === 1 ? 1 : values[q * size + i])
      }
      for (let i = 0; i < size; i++) total += shares[i]
      if (total > 0) for (let i = 0; i < size; i++) add(unknowns, i, (mass * shares[i]) / total)
    })
  }
  return diagonal
}
