import type { CellBlock, Mesh } from '../mesh/mesh'
import { CELLS, cellCount } from '../mesh/topology'
import { EntityTable } from './entity-table'
import { latticeOf, pieceShape, type Lattice } from './lattice'

export interface Numbering {
  readonly count: number
  /** The nodes of each cell of a block, in the order of its lattice. */
  readonly nodes: ReadonlyMap<CellBlock, Int32Array>
}

/** Numbers the lattice points of all cells so that neighbours share those on a common corner, edge or face. */
export function numberNodes(mesh: Mesh, blocks: readonly CellBlock[], order: number): Numbering {
  const numberer = new Numberer(mesh.coordinates.length / 3, order)
  const nodes = new Map(blocks.map((block) => [block, numberer.number(block)]))
  return { count: numberer.count, nodes }
}

class Numberer {
  count = 0
  private readonly ofVertex: Int32Array
  private readonly edges: EntityTable
  private readonly faces: EntityTable

  constructor(
    vertexCount: number,
    private readonly order: number,
  ) {
    this.ofVertex = new Int32Array(vertexCount).fill(-1)
    this.edges = new EntityTable(vertexCount)
    this.faces = new EntityTable(vertexCount)
  }

  number(block: CellBlock): Int32Array {
    const lattice = latticeOf(block.shape, this.order)
    const nodes = new Int32Array(cellCount(block) * lattice.points.length)
    const { dimension, corners, edges, faces } = CELLS[block.shape]
    const atCorner = Int32Array.from(corners, (_, corner) => lattice.on('point', [corner])[0])
    const inside = Int32Array.from(lattice.interior())
    const sharedEdges = (dimension > 1 ? edges : []).map((edge) => new Shared(lattice, edge)).filter(Shared.hasNodes)
    const sharedFaces = (dimension > 2 ? faces : []).map((face) => new Shared(lattice, face)).filter(Shared.hasNodes)
    const { vertices } = block
    for (let first = 0, at = 0; at < nodes.length; first += atCorner.length, at += lattice.points.length) {
      for (let corner = 0; corner < atCorner.length; corner++) {
        const vertex = vertices[first + corner]
        if (this.ofVertex[vertex] < 0) this.ofVertex[vertex] = this.count++
        nodes[at + atCorner[corner]] = this.ofVertex[vertex]
      }
      for (let e = 0; e < sharedEdges.length; e++) this.share(this.edges, sharedEdges[e], vertices, first, nodes, at)
      for (let f = 0; f < sharedFaces.length; f++) this.share(this.faces, sharedFaces[f], vertices, first, nodes, at)
      for (let i = 0; i < inside.length; i++) nodes[at + inside[i]] = this.count++
    }
    return nodes
  }

  /** Every cell reads an edge or face from its lowest vertex towards that vertex's lower neighbour. */
  private share(
    table: EntityTable,
    shared: Shared,
    vertices: Int32Array,
    first: number,
    nodes: Int32Array,
    at: number,
  ): void {
    const { corners } = shared
    const last = corners.length - 1
    let start = 0
    for (let c = 1; c <= last; c++) if (vertices[first + corners[c]] < vertices[first + corners[start]]) start = c
    const next = vertices[first + corners[start === last ? 0 : start + 1]]
    const previous = vertices[first + corners[start === 0 ? last : start - 1]]
    const local = shared.inner[2 * start + (previous < next ? 1 : 0)]
    const lowest = vertices[first + corners[start]]
    const base = table.findOrAdd(lowest, Math.min(next, previous), Math.max(next, previous), this.count)
    if (base === this.count) this.count += local.length
    for (let i = 0; i < local.length; i++) nodes[at + local[i]] = base + i
  }
}

/** An edge or face of the reference cell. */
class Shared {
  readonly corners: Int32Array
  /** The cell's nodes inside it, read from each corner forwards and then backwards. */
  readonly inner: Int32Array[]

  constructor(lattice: Lattice, corners: readonly number[]) {
    this.corners = Int32Array.from(corners)
    const count = corners.length
    const inside = latticeOf(pieceShape(count), lattice.order).interior()
    this.inner = corners.flatMap((_, start) =>
      [1, count - 1].map((step) => {
        const all = lattice.on(
          pieceShape(count),
          corners.map((_, c) => corners[(start + step * c) % count]),
        )
        return Int32Array.from(inside, (i) => all[i])
      }),
    )
  }

  static hasNodes(shared: Shared): boolean {
    return shared.inner[0].length > 0
  }
}
