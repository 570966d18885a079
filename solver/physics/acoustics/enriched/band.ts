/** Gaussian elimination with row exchanges in a narrow band, which a sweep of a small network repeats thousands of times. */
import { SingularMatrixError, type Factorisation, type Pattern, type SparseMatrix, type Vector } from '../../../linalg'

/** A pivot this small, in rows whose largest entry was 1, stands for one that vanished. */
const VANISHED = 1e-13

/** The place of each unknown in Cuthill and McKee's order, from a far end of each connected piece. */
function narrowOrder({ rows, start, index }: Pattern): Int32Array {
  const neighbours = Array.from({ length: rows }, (): number[] => [])
  for (let i = 0; i < rows; i++) {
    for (const j of index.subarray(start[i], start[i + 1])) {
      neighbours[i].push(j)
      neighbours[j].push(i)
    }
  }
  for (const list of neighbours) list.sort((a, b) => neighbours[a].length - neighbours[b].length)
  const reachedFrom = (root: number): number[] => {
    const reached = new Set([root])
    for (const i of reached) for (const j of neighbours[i]) reached.add(j)
    return [...reached]
  }
  const places = new Int32Array(rows).fill(-1)
  for (let root = 0, next = 0; root < rows; root++) {
    if (places[root] < 0) for (const i of reachedFrom(reachedFrom(root).at(-1)!)) places[i] = next++
  }
  return places
}

/** For complex symmetric matrices of one pattern. It holds the factors of the last one. */
export class BandSolver implements Pick<Factorisation, 'dispose'> {
  /** The most that an entry lies from the diagonal. */
  readonly width: number = 0
  private readonly places: Int32Array
  private readonly pivots: Int32Array
  private readonly scales: Float64Array
  private readonly work: Float64Array
  /** Real and imaginary parts in turn. Row i holds the columns from i − width to i + 2·width. */
  private entries?: Float64Array

  constructor(private readonly pattern: Pattern) {
    const { rows, start, index } = pattern
    this.places = narrowOrder(pattern)
    for (let i = 0; i < rows; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        this.width = Math.max(this.width, Math.abs(this.places[i] - this.places[index[k]]))
      }
    }
    this.pivots = new Int32Array(rows)
    this.scales = new Float64Array(rows)
    this.work = new Float64Array(2 * rows)
  }

  factorise(matrix: SparseMatrix): this {
    const { width, pivots } = this
    const { rows } = this.pattern
    const a = this.load(matrix)
    for (let k = 0; k < rows; k++) {
      const lastRow = Math.min(rows - 1, k + width)
      const length = 2 * (Math.min(rows - 1, k + 2 * width) - k + 1)
      let largest = 0
      for (let i = k; i <= lastRow; i++) {
        const size = Math.abs(a[this.at(i, k)]) + Math.abs(a[this.at(i, k) + 1])
        if (size <= largest) continue
        largest = size
        pivots[k] = i
      }
      if (!(largest > VANISHED)) throw new SingularMatrixError(new Float64Array(rows))
      const top = this.at(k, k)
      if (pivots[k] !== k) exchange(a, top, this.at(pivots[k], k), length)
      const square = a[top] ** 2 + a[top + 1] ** 2
      const inverseRe = (a[top] = a[top] / square)
      const inverseIm = (a[top + 1] = -a[top + 1] / square)
      for (let i = k + 1; i <= lastRow; i++) {
        const row = this.at(i, k)
        const re = a[row] * inverseRe - a[row + 1] * inverseIm
        const im = a[row] * inverseIm + a[row + 1] * inverseRe
        a[row] = re
        a[row + 1] = im
        if (re === 0 && im === 0) continue
        for (let j = 2; j < length; j += 2) subtractProduct(a, row + j, re, im, a[top + j], a[top + j + 1])
      }
    }
    return this
  }

  solve(load: Vector): Vector {
    const { width, pivots, places, scales, work: x } = this
    const { rows } = this.pattern
    const a = this.entries!
    for (let i = 0; i < rows; i++) {
      x[2 * places[i]] = scales[i] * load.re[i]
      x[2 * places[i] + 1] = load.im ? scales[i] * load.im[i] : 0
    }
    for (let k = 0; k < rows; k++) {
      exchange(x, 2 * k, 2 * pivots[k], 2)
      for (let i = Math.min(rows - 1, k + width); i > k; i--) {
        subtractProduct(x, 2 * i, a[this.at(i, k)], a[this.at(i, k) + 1], x[2 * k], x[2 * k + 1])
      }
    }
    for (let k = rows - 1; k >= 0; k--) {
      for (let j = Math.min(rows - 1, k + 2 * width); j > k; j--) {
        subtractProduct(x, 2 * k, a[this.at(k, j)], a[this.at(k, j) + 1], x[2 * j], x[2 * j + 1])
      }
      const top = this.at(k, k)
      const re = x[2 * k] * a[top] - x[2 * k + 1] * a[top + 1]
      x[2 * k + 1] = x[2 * k] * a[top + 1] + x[2 * k + 1] * a[top]
      x[2 * k] = re
    }
    const [re, im] = [new Float64Array(rows), new Float64Array(rows)]
    for (let i = 0; i < rows; i++) {
      re[i] = x[2 * places[i]]
      im[i] = x[2 * places[i] + 1]
    }
    return { re, im }
  }

  /** Its storage serves the next matrix. */
  dispose(): void {}

  private at(row: number, column: number): number {
    return 2 * (3 * this.width * row + this.width + column)
  }

  /** Puts both triangles into the band, with each row scaled by its largest entry. */
  private load({ rows, start, index, re, im }: SparseMatrix): Float64Array {
    const { places, scales } = this
    const a = (this.entries ??= new Float64Array(2 * (3 * this.width + 1) * rows)).fill(0)
    scales.fill(Infinity)
    for (let i = 0; i < rows; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        const scale = 1 / (Math.abs(re[k]) + (im ? Math.abs(im[k]) : 0))
        if (scale < scales[i]) scales[i] = scale
        if (scale < scales[index[k]]) scales[index[k]] = scale
      }
    }
    for (let i = 0; i < rows; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        const j = index[k]
        const lower = this.at(places[i], places[j])
        const upper = this.at(places[j], places[i])
        a[lower] = scales[i] * re[k]
        a[upper] = scales[j] * re[k]
        if (!im) continue
        a[lower + 1] = scales[i] * im[k]
        a[upper + 1] = scales[j] * im[k]
      }
    }
    return a
  }
}

function exchange(values: Float64Array, first: number, second: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const kept = values[first + i]
    values[first + i] = values[second + i]
    values[second + i] = kept
  }
}

function subtractProduct(values: Float64Array, at: number, aRe: number, aIm: number, bRe: number, bIm: number): void {
  values[at] -= aRe * bRe - aIm * bIm
  values[at + 1] -= aRe * bIm + aIm * bRe
}
