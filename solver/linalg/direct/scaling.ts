import { SolveError } from '../../errors'
import { toGeneral } from '../reshape'
import type { SparseMatrix } from '../sparse'

/** diag(rows)·A·diag(columns) has entries near 1 at most, whatever the units of A. The factors are powers of two, so exact. */
export interface Scaling {
  readonly rows: Float64Array
  readonly columns: Float64Array
  /** Some diagonal entries were too small to scale by, so the scaled unknowns may be of very different sizes. */
  readonly weak?: boolean
}

/** How far above 1 a scaled entry may be before its row is looked at again. */
const TOLERATED = 8
/** A scaled entry below this is as good as a stored zero, and says nothing of its row's scale. */
const TELLING = 1e-3

const double = new Float64Array(1)
const words = new Int32Array(double.buffer)

/** The nearest power of two, by rounding away the mantissa. */
export function powerOfTwo(x: number): number {
  double[0] = x * Math.SQRT2
  words[0] = 0
  words[1] &= 0x7ff00000
  return double[0]
}

export function notFinite(): SolveError {
  return new SolveError(
    {},
    'The equations hold a value that is infinite or not a number.',
    'Check for a property that is zero or undefined somewhere, and for cells or members of no size.',
  )
}

function magnitude({ re, im }: SparseMatrix, k: number): number {
  return im ? Math.abs(re[k]) + Math.abs(im[k]) : Math.abs(re[k])
}

export function scalingOf(A: SparseMatrix): Scaling {
  const scale = new Float64Array(A.rows)
  const weak = !scaleByDiagonal(A, scale)
  if (weak) scaleWeakRows(toGeneral(A), scale)
  return { ...(A.symmetry === 'general' ? balance(A, scale) : { rows: scale, columns: scale }), weak }
}

/** Makes the diagonal 1, which is all that a definite matrix needs. False if that leaves large entries, or cannot be done. */
function scaleByDiagonal(A: SparseMatrix, scale: Float64Array): boolean {
  const { rows, start, index } = A
  let largest = 0
  for (let i = 0; i < rows; i++) {
    let inRow = 0
    scale[i] = Infinity
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const j = index[k]
      const size = magnitude(A, k)
      if (!(size < Infinity)) throw notFinite()
      if (j === i) scale[i] = powerOfTwo(1 / Math.sqrt(size))
      else if (j < i && size * scale[j] > inRow) inRow = size * scale[j]
    }
    largest = Math.max(largest, scale[i] < Infinity ? inRow * scale[i] : Infinity)
  }
  return largest <= TOLERATED
}

/**
 * Bunch's equilibration: each row in turn is scaled against those done before it. Rows go in the order of the share of their
 * entries that the diagonal scaling leaves large, so one with a tiny diagonal yields to its neighbours and not they to it.
 */
function scaleWeakRows(A: SparseMatrix, scale: Float64Array): void {
  const { rows, start, index } = A
  const weakness = new Float64Array(rows)
  let waiting: number[] = []
  for (let i = 0; i < rows; i++) {
    let [large, telling, roundOff] = [0, 0, 0]
    for (let k = start[i]; k < start[i + 1]; k++) roundOff = Math.max(roundOff, 4 * Number.EPSILON * magnitude(A, k))
    for (let k = start[i]; k < start[i + 1]; k++) {
      const other = scale[index[k]]
      const size = index[k] !== i && other < Infinity ? magnitude(A, k) * scale[i] * other : 0
      if (size > TOLERATED) large++
      if (size > TOLERATED || (size > TELLING && magnitude(A, k) > roundOff)) telling++
    }
    weakness[i] = scale[i] === Infinity ? 2 : large && large / telling
    if (weakness[i] > 0) waiting.push(i)
  }
  waiting.sort((a, b) => weakness[a] - weakness[b] || scale[a] - scale[b] || 0)
  for (let stuck = false; waiting.length > 0;) {
    const before = waiting.length
    waiting = waiting.filter((i) => {
      let largest = 1 / scale[i]
      for (let k = start[i]; k < start[i + 1]; k++) {
        const size = magnitude(A, k)
        if (weakness[index[k]] === 0) largest = Math.max(largest, size * scale[index[k]])
        else if (stuck) largest = Math.max(largest, Math.sqrt(size))
      }
      if (largest === 0 && !stuck) return true
      scale[i] = largest > 0 ? powerOfTwo(1 / largest) : 1
      weakness[i] = 0
      return false
    })
    stuck = waiting.length === before
  }
}

/** Sinkhorn and Knopp's iteration, for equations whose units are not those of their unknowns. */
function balance(A: SparseMatrix, first: Float64Array): Scaling {
  const { start, index } = A
  const rows = new Float64Array(A.rows)
  const columns = first
  const sums = new Float64Array(A.rows)
  for (let sweep = 0, uneven = true; uneven && sweep < 200; sweep++) {
    sums.fill(0)
    for (let i = 0; i < A.rows; i++) {
      let sum = 0
      for (let k = start[i]; k < start[i + 1]; k++) sum += magnitude(A, k) * columns[index[k]]
      rows[i] = sum > 0 ? 1 / sum : 1
      for (let k = start[i]; k < start[i + 1]; k++) sums[index[k]] += magnitude(A, k) * rows[i]
    }
    uneven = false
    for (let j = 0; j < A.rows; j++) {
      if (sums[j] === 0) continue
      uneven ||= Math.abs(Math.log2(sums[j] * columns[j])) > 0.4
      columns[j] = 1 / sums[j]
    }
  }
  return { rows: rows.map(powerOfTwo), columns: columns.map(powerOfTwo) }
}
