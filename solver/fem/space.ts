import { patternOf, type Pattern } from '../linalg'
import { CellMap } from '../mesh/cell-map'
import type { CellBlock } from '../mesh/mesh'
import { CellBasis } from './cell-basis'
import { CellPoints } from './cell-points'
import { asDrawn, type Domain, type Patch } from './domain'
import { lagrangeElement } from './element'
import { numberNodes, type Numbering } from './numbering'

export interface SpaceLayout {
  /** Component c of node n is unknown offset + n·components + c. */
  readonly components?: number
  /** Where its unknowns start, in a system that holds several fields. */
  readonly offset?: number
}

/** The continuous piecewise polynomials of one order on a domain. */
export class Space {
  readonly components: number
  readonly offset: number
  readonly nodeCount: number
  /** One more than its last unknown. */
  readonly size: number
  private readonly numbering: Numbering
  private readonly bases = new WeakMap<CellPoints, CellBasis>()
  private lastBasis?: CellBasis

  constructor(
    readonly domain: Domain,
    readonly order: number,
    { components = 1, offset = 0 }: SpaceLayout = {},
  ) {
    this.components = components
    this.offset = offset
    this.numbering = numberNodes(domain.mesh, domain.blocks, order)
    this.nodeCount = this.numbering.count
    this.size = offset + components * this.nodeCount
  }

  /** The nodes of each cell of a block, end to end. */
  nodesOf(block: CellBlock): Int32Array {
    return this.numbering.nodes.get(block)!
  }

  /** The basis functions of the cell that the points are now in. */
  at(points: CellPoints): CellBasis {
    let basis = this.lastBasis?.points === points ? this.lastBasis : this.bases.get(points)
    if (!basis) this.bases.set(points, (basis = new CellBasis(this, points)))
    this.lastBasis = basis
    return basis.update()
  }

  /** The unknowns of each cell, for `patternOf`. */
  connectivity(): { indices: Int32Array; width: number }[] {
    const { components, offset } = this
    return this.domain.blocks.map((block) => {
      const nodes = this.nodesOf(block)
      const width = components * lagrangeElement(block.shape, this.order).size
      if (components === 1 && offset === 0) return { indices: nodes, width }
      const indices = new Int32Array(components * nodes.length)
      for (let i = 0, at = 0; i < nodes.length; i++) {
        for (let c = 0; c < components; c++) indices[at++] = offset + components * nodes[i] + c
      }
      return { indices, width }
    })
  }

  /** Where the matrices of its forms have entries, in a system of `size` unknowns. */
  pattern(symmetry: 'symmetric' | 'general', size = this.size): Pattern {
    return patternOf(size, symmetry, this.connectivity())
  }

  /** Visits the nodes of every piece; one that pieces share is visited for each. The node is at point q. */
  forEachNode(patches: readonly Patch[], visit: (node: number, points: CellPoints, q: number) => void): void {
    const plain = asDrawn(this.domain)
    for (const patch of patches) {
      const points = new CellPoints(plain, patch, lagrangeElement(patch.shape, this.order).nodes)
      for (let piece = 0; piece < patch.count; piece++) {
        const { nodes, onPiece } = this.at(points.moveTo(piece))
        for (let q = 0; q < onPiece.length; q++) visit(nodes[onPiece[q]], points, q)
      }
    }
  }

  /** x, y, z of each unknown, written into `coordinates` if that is given. */
  coordinates(coordinates: Float64Array = new Float64Array(3 * this.size)): Float64Array {
    const { components, offset } = this
    // Nodes are numbered as the cells first meet them, so those below `placed` are done.
    let placed = 0
    for (const block of this.domain.blocks) {
      const map = new CellMap(this.domain.mesh, block)
      const nodes = this.nodesOf(block)
      const { size, nodes: reference } = lagrangeElement(block.shape, this.order)
      const { points } = reference
      for (let cell = 0; cell * size < nodes.length; cell++) {
        const firstNew = placed
        map.setCell(cell)
        for (let i = 0; i < size; i++) {
          const node = nodes[cell * size + i]
          if (node < firstNew) continue
          placed++
          const { x } = map.evaluate(points[3 * i], points[3 * i + 1], points[3 * i + 2])
          for (let c = 0, at = 3 * (offset + components * node); c < components; c++) {
            for (let d = 0; d < 3; d++) coordinates[at++] = x[d]
          }
        }
      }
    }
    return coordinates
  }
}
