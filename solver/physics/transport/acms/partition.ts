/** The coarse cells, as sets of the elements of a fine mesh. Nodes are those of its linear space. */
import type { Space } from '../../../fem/space'
import type { CellBlock } from '../../../mesh/mesh'
import { CELLS } from '../../../mesh/topology'

/** The lattice point at each corner of a linear element. */
const LATTICE = { triangle: [0, 1, 2], quad: [0, 1, 3, 2] }

/** The elements of all blocks in one list. */
export class FineMesh {
  readonly count: number
  /** The corners of element e, anticlockwise, are `nodes[start[e]]` to `nodes[start[e + 1] − 1]`. */
  readonly start: Int32Array
  readonly nodes: Int32Array
  /** The element beyond the side that leaves each of those corners, or −1. */
  readonly beyond: Int32Array
  private readonly firsts = new Map<CellBlock, number>()

  constructor(
    readonly space: Space,
    /** x, y, z of each node. */
    readonly coordinates: Float64Array,
  ) {
    const { blocks } = space.domain
    this.count = blocks.reduce((sum, { shape, vertices }) => sum + vertices.length / CELLS[shape].corners.length, 0)
    this.start = new Int32Array(this.count + 1)
    this.nodes = new Int32Array(blocks.reduce((sum, { vertices }) => sum + vertices.length, 0))
    let [element, at] = [0, 0]
    for (const block of blocks) {
      const order = LATTICE[block.shape as keyof typeof LATTICE]
      const own = space.nodesOf(block)
      this.firsts.set(block, element)
      for (let first = 0; first < own.length; first += order.length) {
        for (let c = 0; c < order.length; c++) this.nodes[at++] = own[first + order[c]]
        this.start[++element] = at
      }
    }
    this.beyond = this.neighbours()
  }

  /** The corner after this one, as a place in `nodes`. */
  next(element: number, at: number): number {
    return at + 1 === this.start[element + 1] ? this.start[element] : at + 1
  }

  elementOf(block: CellBlock, cell: number): number {
    return this.firsts.get(block)! + cell
  }

  blockOf(element: number): CellBlock {
    return this.space.domain.blocks.findLast((block) => this.firsts.get(block)! <= element)!
  }

  /** One coordinate of the mean of an element's corners. */
  centre(element: number, axis: number): number {
    const [from, to] = [this.start[element], this.start[element + 1]]
    let sum = 0
    for (let at = from; at < to; at++) sum += this.coordinates[3 * this.nodes[at] + axis]
    return sum / (to - from)
  }

  /** Each side waits in a list at its lower node for the side that matches it. */
  private neighbours(): Int32Array {
    const { nodes, start } = this
    const beyond = new Int32Array(nodes.length).fill(-1)
    const head = new Int32Array(this.space.size).fill(-1)
    const [link, upper, owner] = [0, 1, 2].map(() => new Int32Array(nodes.length))
    for (let element = 0; element < this.count; element++) {
      for (let at = start[element]; at < start[element + 1]; at++) {
        const end = nodes[this.next(element, at)]
        const lower = Math.min(nodes[at], end)
        upper[at] = Math.max(nodes[at], end)
        owner[at] = element
        let other = head[lower]
        while (other >= 0 && upper[other] !== upper[at]) other = link[other]
        link[at] = head[lower]
        head[lower] = at
        if (other < 0) continue
        beyond[at] = owner[other]
        beyond[other] = element
      }
    }
    return beyond
  }
}

export interface Partition {
  readonly fine: FineMesh
  /** The elements of each coarse cell, and the coarse cell of each element. */
  readonly members: readonly Int32Array[]
  readonly owner: Int32Array
  /** Whether each cell is a cell of the user's mesh, whose corners are then its vertices. */
  readonly regular: boolean
}

/** For a fine mesh in which each coarse cell's pieces stand together. */
export function partitionInTurn(fine: FineMesh, piecesPerCell: number): Partition {
  const all = new Int32Array(fine.count).map((_, element) => element)
  const members = Array.from({ length: fine.count / piecesPerCell }, (_, cell) =>
    all.subarray(cell * piecesPerCell, (cell + 1) * piecesPerCell),
  )
  return { fine, members, owner: all.map((element) => Math.floor(element / piecesPerCell)), regular: true }
}

/** A coarse cell is a connected set of elements whose centres lie in one box of a grid over the model. */
export function partitionByGrid(fine: FineMesh, size: number): Partition {
  const [columns, rows] = [0, 1].map((axis) => {
    let [low, high] = [Infinity, -Infinity]
    for (let at = axis; at < fine.coordinates.length; at += 3) {
      low = Math.min(low, fine.coordinates[at])
      high = Math.max(high, fine.coordinates[at])
    }
    const step = (high - low) / Math.max(1, Math.round((high - low) / size))
    return new Int32Array(fine.count).map((_, element) => (fine.centre(element, axis) - low) / step)
  })
  const owner = new Int32Array(fine.count).fill(-1)
  const members: Int32Array[] = []
  for (let seed = 0; seed < fine.count; seed++) {
    if (owner[seed] >= 0) continue
    owner[seed] = members.length
    const found = [seed]
    for (const element of found) {
      for (const other of fine.beyond.subarray(fine.start[element], fine.start[element + 1])) {
        if (other < 0 || owner[other] >= 0 || columns[other] !== columns[seed] || rows[other] !== rows[seed]) continue
        owner[other] = members.length
        found.push(other)
      }
    }
    members.push(Int32Array.from(found).sort())
  }
  return { fine, members, owner, regular: false }
}

/** The nodes of a coarse cell, each kind in the order in which its elements meet them, which is the same in congruent cells. */
export interface CellNodes {
  readonly inner: Int32Array
  readonly rim: Int32Array
}

export function cellNodesOf({ fine, members }: Partition, onRim: Uint8Array): CellNodes[] {
  const seenIn = new Int32Array(onRim.length).fill(-1)
  return members.map((elements, cell) => {
    const [inner, rim]: number[][] = [[], []]
    for (const element of elements) {
      for (let at = fine.start[element]; at < fine.start[element + 1]; at++) {
        const node = fine.nodes[at]
        if (seenIn[node] !== cell) (onRim[node] ? rim : inner).push(node)
        seenIn[node] = cell
      }
    }
    return { inner: Int32Array.from(inner), rim: Int32Array.from(rim) }
  })
}
