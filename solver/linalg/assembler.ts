import type { Pattern } from './pattern'
import type { SparseMatrix } from './sparse'

/**
 * Sums element matrices into a fixed pattern (see `patternOf`) without allocating. Matrices on one pattern share its
 * arrays, which makes them cheap to combine and lets them share an analysis. Add whole element matrices: if the pattern
 * is symmetric, what lies above the diagonal is skipped. So is a negative index.
 */
export class Assembler {
  private re: Float64Array
  private im?: Float64Array

  constructor(readonly pattern: Pattern) {
    this.re = new Float64Array(pattern.index.length)
  }

  add(row: number, column: number, re: number, im = 0): void {
    if (row < 0 || column < 0 || (column > row && this.pattern.symmetry !== 'general')) return
    const at = find(this.pattern.start, this.pattern.index, row, column)
    this.re[at] += re
    if (im !== 0) (this.im ??= new Float64Array(this.re.length))[at] += im
  }

  /** Adds a square row-major element matrix on the first `count` indices. */
  addBlock(
    indices: ArrayLike<number>,
    re: ArrayLike<number>,
    im?: ArrayLike<number>,
    count: number = indices.length,
  ): void {
    const { start, index, columns, symmetry } = this.pattern
    const sumRe = this.re
    const sumIm = im && (this.im ??= new Float64Array(sumRe.length))
    const general = symmetry === 'general'
    for (let a = 0; a < count; a++) {
      const row = indices[a]
      if (row < 0) continue
      const last = general ? columns : row
      for (let b = 0; b < count; b++) {
        const column = indices[b]
        if (column < 0 || column > last) continue
        const at = find(start, index, row, column)
        sumRe[at] += re[a * count + b]
        if (sumIm) sumIm[at] += im[a * count + b]
      }
    }
  }

  /** The sums so far, not copied. */
  toMatrix(): SparseMatrix {
    const { rows, columns, symmetry, start, index } = this.pattern
    return { rows, columns, symmetry, start, index, re: this.re, ...(this.im && { im: this.im }) }
  }

  /** Starts a new matrix; those handed out keep their values. */
  reset(): void {
    this.re = new Float64Array(this.re.length)
    this.im = undefined
  }
}

function find(start: Int32Array, index: Int32Array, row: number, column: number): number {
  let low = start[row]
  let high = start[row + 1] - 1
  while (high - low > 8) {
    const middle = (low + high) >>> 1
    if (index[middle] < column) low = middle + 1
    else high = middle
  }
  for (let at = high; at >= low; at--) if (index[at] === column) return at
  throw new RangeError(`Entry (${row}, ${column}) is not in the pattern.`)
}
