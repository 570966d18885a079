import type { SparseMatrix, Symmetry } from './sparse'

/**
 * Collects entries in any order and sums those in one place. Add the whole matrix even when it is symmetric or
 * Hermitian: what lies above the diagonal is then skipped. So is a negative index.
 */
export class TripletBuilder {
  private count = 0
  private rowOf = new Int32Array(64)
  private columnOf = new Int32Array(64)
  private re = new Float64Array(64)
  private im?: Float64Array

  constructor(
    readonly rows: number,
    readonly symmetry: Symmetry,
    readonly columns: number = rows,
  ) {}

  add(row: number, column: number, re: number, im = 0): void {
    if (row < 0 || column < 0 || (column > row && this.symmetry !== 'general')) return
    if (!(row < this.rows && column < this.columns)) {
      throw new RangeError(`Entry (${row}, ${column}) lies outside a ${this.rows} × ${this.columns} matrix.`)
    }
    if (this.count === this.re.length) this.grow()
    this.rowOf[this.count] = row
    this.columnOf[this.count] = column
    this.re[this.count] = re
    if (im !== 0) (this.im ??= new Float64Array(this.re.length))[this.count] = im
    this.count++
  }

  /** Adds a square row-major element matrix. */
  addBlock(indices: ArrayLike<number>, re: ArrayLike<number>, im?: ArrayLike<number>): void {
    const n = indices.length
    for (let a = 0; a < n; a++) {
      for (let b = 0; b < n; b++) this.add(indices[a], indices[b], re[a * n + b], im ? im[a * n + b] : 0)
    }
  }

  toMatrix(): SparseMatrix {
    const { rows, columns, symmetry, rowOf, columnOf } = this
    const order = sortBy(rowOf, rows, this.count, sortBy(columnOf, columns, this.count))
    const isNew = (k: number): boolean =>
      k === 0 || rowOf[order[k]] !== rowOf[order[k - 1]] || columnOf[order[k]] !== columnOf[order[k - 1]]
    const start = new Int32Array(rows + 1)
    for (let k = 0; k < order.length; k++) if (isNew(k)) start[rowOf[order[k]] + 1]++
    for (let i = 0; i < rows; i++) start[i + 1] += start[i]
    const index = new Int32Array(start[rows])
    const re = new Float64Array(index.length)
    const im = this.im && new Float64Array(index.length)
    for (let k = 0, at = -1; k < order.length; k++) {
      if (isNew(k)) index[++at] = columnOf[order[k]]
      re[at] += this.re[order[k]]
      if (im) im[at] += this.im![order[k]]
    }
    return { rows, columns, symmetry, start, index, re, ...(im && { im }) }
  }

  private grow(): void {
    const doubled = <T extends Int32Array | Float64Array>(old: T, Kind: new (length: number) => T): T => {
      const larger = new Kind(2 * old.length)
      larger.set(old)
      return larger
    }
    this.rowOf = doubled(this.rowOf, Int32Array)
    this.columnOf = doubled(this.columnOf, Int32Array)
    this.re = doubled(this.re, Float64Array)
    this.im &&= doubled(this.im, Float64Array)
  }
}

/** A stable counting sort of entry numbers, taken in the order `given` if there is one. */
function sortBy(keys: Int32Array, range: number, count: number, given?: Int32Array): Int32Array {
  const next = new Int32Array(range + 1)
  for (let k = 0; k < count; k++) next[keys[k] + 1]++
  for (let i = 0; i < range; i++) next[i + 1] += next[i]
  const order = new Int32Array(count)
  for (let k = 0; k < count; k++) {
    const entry = given ? given[k] : k
    order[next[keys[entry]]++] = entry
  }
  return order
}
