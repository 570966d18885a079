/** The problems inside the coarse cells. */
import { dot, factorise, type Factorisation, type SparseMatrix } from '../../../linalg'
import type { Partition } from './partition'

/** Loads that share one pass over the factors. */
const AT_ONCE = 8

/** The nodes of a coarse cell in the order in which its elements meet them, which is the same in congruent cells. */
export interface CellNodes {
  readonly inner: Int32Array
  readonly rim: Int32Array
}

/** The rows of a matrix that belong to the inner nodes of a cell: their columns of inner nodes, and of the rim. */
export interface CellRows {
  readonly inner: SparseMatrix
  readonly rim: SparseMatrix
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
    // No other cell has met an inner node before, so the space numbers these in the same order.
    return { inner: Int32Array.from(inner).sort(), rim: Int32Array.from(rim) }
  })
}

/** `A` is symmetric, with both triangles stored. */
export function rowsOfCells(A: SparseMatrix, cells: readonly CellNodes[]): CellRows[] {
  const place = new Int32Array(A.rows)
  return cells.map(({ inner, rim }) => {
    let entries = 0
    rim.forEach((node, i) => (place[node] = ~i))
    inner.forEach((node, i) => {
      place[node] = i
      entries += A.start[node + 1] - A.start[node]
    })
    const part = (ofRim: boolean): SparseMatrix => {
      const [start, index, re] = [new Int32Array(inner.length + 1), new Int32Array(entries), new Float64Array(entries)]
      let count = 0
      for (let i = 0; i < inner.length; start[++i] = count) {
        for (let k = A.start[inner[i]]; k < A.start[inner[i] + 1]; k++) {
          const column = ofRim ? ~place[A.index[k]] : place[A.index[k]]
          if (column < 0 || (!ofRim && column > i)) continue
          let at = count++
          for (; at > start[i] && index[at - 1] > column; at--) {
            index[at] = index[at - 1]
            re[at] = re[at - 1]
          }
          index[at] = column
          re[at] = A.re[k]
        }
      }
      const [columns, symmetry] = ofRim ? [rim.length, 'general' as const] : [inner.length, 'symmetric' as const]
      return { rows: inner.length, columns, symmetry, start, index: index.slice(0, count), re: re.slice(0, count) }
    }
    return { inner: part(false), rim: part(true) }
  })
}

/** Whether two matrices are the same but for round-off. */
export function areAlike(A: SparseMatrix, B: SparseMatrix, scale: SparseMatrix): boolean {
  if (A.rows !== B.rows || A.columns !== B.columns || A.index.length !== B.index.length) return false
  for (let i = 0; i < A.rows; i++) {
    if (A.start[i + 1] !== B.start[i + 1]) return false
    const tolerance = 1e-11 * scale.re[scale.start[i + 1] - 1]
    for (let k = A.start[i]; k < A.start[i + 1]; k++)
      if (A.index[k] !== B.index[k] || !(Math.abs(A.re[k] - B.re[k]) <= tolerance)) return false
  }
  return true
}

/** A number on which alike matrices agree. */
export function fingerprint({ re }: SparseMatrix): string {
  return `${re.length} ${dot(re, re).toPrecision(7)}`
}

/**
 * The inner problems of several cells as one block-diagonal matrix. Its blocks are independent branches of one
 * factorisation, so the solver's threads share them out, in factorising and in every solve.
 */
export class Interiors {
  /** Where each cell's nodes start in a vector of all. */
  readonly offsets: number[] = [0]
  readonly size: number
  private readonly factors?: Factorisation

  constructor(blocks: readonly SparseMatrix[], cells: readonly CellNodes[], coordinates: Float64Array) {
    for (const { rows } of blocks) this.offsets.push(this.offsets.at(-1)! + rows)
    const size = (this.size = this.offsets.at(-1)!)
    if (size === 0) return
    const entries = blocks.reduce((sum, { re }) => sum + re.length, 0)
    const [start, index, re] = [new Int32Array(size + 1), new Int32Array(entries), new Float64Array(entries)]
    const positions = new Float64Array(3 * size)
    blocks.forEach((block, b) => {
      const offset = this.offsets[b]
      const before = start[offset]
      re.set(block.re, before)
      for (let k = 0; k < block.index.length; k++) index[before + k] = offset + block.index[k]
      for (let i = 0; i < block.rows; i++) {
        start[offset + i + 1] = before + block.start[i + 1]
        for (let d = 0; d < 2; d++) positions[3 * (offset + i) + d] = coordinates[3 * cells[b].inner[i] + d]
      }
    })
    const matrix: SparseMatrix = { rows: size, columns: size, symmetry: 'symmetric', start, index, re }
    this.factors = factorise(matrix, { definite: true, coordinates: positions, solves: 100 })
  }

  /** One cell's share of a vector of all, as a view. */
  part(vector: Float64Array, cell: number): Float64Array {
    return vector.subarray(this.offsets[cell], this.offsets[cell + 1])
  }

  /** Solves for `counts[cell]` loads in each cell, which `fill` writes and `take` is handed the solutions of. */
  solveEach(
    counts: readonly number[],
    fill: (cell: number, column: number, load: Float64Array) => void,
    take: (cell: number, column: number, solution: Float64Array) => void,
  ): void {
    const most = counts.reduce((a, b) => Math.max(a, b), 0)
    for (let first = 0; first < most; first += AT_ONCE) {
      const loads = Array.from({ length: Math.min(AT_ONCE, most - first) }, () => ({ re: new Float64Array(this.size) }))
      const forEach = (vectors: readonly { re: Float64Array }[], visit: typeof fill): void =>
        counts.forEach((count, cell) => {
          for (let j = first; j < Math.min(count, first + AT_ONCE); j++)
            visit(cell, j, this.part(vectors[j - first].re, cell))
        })
      forEach(loads, fill)
      forEach(this.factors?.solveMany(loads) ?? loads, take)
    }
  }

  solveInPlace(vector: Float64Array): void {
    this.factors?.solveInPlace(vector)
  }

  dispose(): void {
    this.factors?.dispose()
  }
}
