import { cornerWeights } from '../../mesh/bends'
import type { CellShape, CurvedCells } from '../../mesh/mesh'
import { CELLS, lattice } from '../../mesh/topology'
import type { ElementType, LatticeNode } from './element-types'
import type { NamedSet } from './named-sets'

/** A position as a weighted sum of an element's nodes. */
type Stencil = readonly (readonly [node: number, weight: number])[]

/** Nodes this close to the straight cell, as a fraction of its first edge, are on it. */
const STRAIGHT = 1e-9

/** The weight of each corner at a lattice node of a straight cell. */
export function latticeWeights(shape: CellShape, order: number, [i, j, k]: LatticeNode): number[] {
  return cornerWeights(shape, [i / order, j / order, k / order])
}

/** A node that a serendipity element lacks is blended from its edges (Coons): Σ edges − (d − 1) Σ corners. */
function latticeStencil({ shape, order, nodes }: ElementType, target: LatticeNode): Stencil {
  const find = (wanted: LatticeNode): number => nodes.findIndex((node) => node.every((i, axis) => i === wanted[axis]))
  if (find(target) >= 0) return [[find(target), 1]]
  const { corners, dimension } = CELLS[shape]
  return latticeWeights(shape, order, target).flatMap((weight, corner): Stencil => {
    const onEdge = (along: number): number =>
      find(corners[corner].map((end, axis) => (axis === along ? target[axis] : end * order)))
    const edges = Array.from({ length: dimension }, (_, along) => [onEdge(along), weight] as const)
    return [...edges, [corner, (1 - dimension) * weight]]
  })
}

/** The lattices of those high-order cells that are not straight. */
export function curvedCells({ type, nodes, tags }: NamedSet, xyz: readonly number[]): CurvedCells | undefined {
  if (type.order === 1) return undefined
  const straight = type.nodes.map((node): Stencil => [...latticeWeights(type.shape, type.order, node).entries()])
  const stencils = lattice(type.shape, type.order).map((node) => latticeStencil(type, node))
  const slot = new Int32Array(tags.length).fill(-1)
  const coordinates: number[] = []
  let count = 0
  for (let cell = 0; cell < tags.length; cell++) {
    const at = (node: number, axis: number): number => xyz[3 * nodes[cell * type.nodes.length + node] + axis]
    const sum = (stencil: Stencil, axis: number): number =>
      stencil.reduce((x, [node, weight]) => x + weight * at(node, axis), 0)
    const tolerance = STRAIGHT * Math.hypot(at(1, 0) - at(0, 0), at(1, 1) - at(0, 1), at(1, 2) - at(0, 2))
    const isOn = (stencil: Stencil, node: number): boolean =>
      [0, 1, 2].every((axis) => Math.abs(sum(stencil, axis) - at(node, axis)) <= tolerance)
    if (straight.every(isOn)) continue
    slot[cell] = count++
    for (const stencil of stencils) coordinates.push(sum(stencil, 0), sum(stencil, 1), sum(stencil, 2))
  }
  return count ? { order: type.order, slot, coordinates: Float64Array.from(coordinates) } : undefined
}
