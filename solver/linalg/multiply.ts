import type { SparseMatrix, Vector } from './sparse'

/** A·x. The form with plain arrays is for a real matrix. `out` is overwritten, and must not be `x`. */
export function multiply(A: SparseMatrix, x: Float64Array, out?: Float64Array): Float64Array
export function multiply(A: SparseMatrix, x: Vector, out?: Vector): Vector
export function multiply(
  A: SparseMatrix,
  x: Float64Array | Vector,
  out?: Float64Array | Vector,
): Float64Array | Vector {
  return product(A, false, x, out)
}

/** Aᵀ·x, without conjugation. */
export function multiplyTransposed(A: SparseMatrix, x: Float64Array, out?: Float64Array): Float64Array
export function multiplyTransposed(A: SparseMatrix, x: Vector, out?: Vector): Vector
export function multiplyTransposed(
  A: SparseMatrix,
  x: Float64Array | Vector,
  out?: Float64Array | Vector,
): Float64Array | Vector {
  return product(A, true, x, out)
}

function product(
  A: SparseMatrix,
  transposed: boolean,
  x: Float64Array | Vector,
  out?: Float64Array | Vector,
): Float64Array | Vector {
  const length = transposed ? A.columns : A.rows
  const add = A.symmetry !== 'general' ? addMirrored : transposed ? addByColumns : addByRows
  if (x instanceof Float64Array) {
    if (A.im) throw new TypeError('A complex matrix multiplies a Vector, not a plain array.')
    const y = (out as Float64Array | undefined)?.fill(0) ?? new Float64Array(length)
    add(A, A.re, 1, x, y, 1)
    return y
  }
  const given = out as Vector | undefined
  const re = given?.re.fill(0) ?? new Float64Array(length)
  const im = given?.im?.fill(0) ?? (A.im || x.im ? new Float64Array(length) : undefined)
  add(A, A.re, 1, x.re, re, 1)
  if (!im) return { re }
  if (x.im) add(A, A.re, 1, x.im, im, 1)
  if (A.im) {
    // The imaginary part of a Hermitian matrix is skew.
    const mirror = A.symmetry === 'hermitian' ? -1 : 1
    const sign = transposed ? mirror : 1
    add(A, A.im, sign, x.re, im, mirror)
    if (x.im) add(A, A.im, -sign, x.im, re, mirror)
  }
  return { re, im }
}

function addByRows(
  { rows, start, index }: SparseMatrix,
  values: Float64Array,
  factor: number,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let i = 0; i < rows; i++) {
    let sum = 0
    for (let k = start[i], end = start[i + 1]; k < end; k++) sum += values[k] * x[index[k]]
    y[i] += factor * sum
  }
}

function addByColumns(
  { rows, start, index }: SparseMatrix,
  values: Float64Array,
  factor: number,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let i = 0; i < rows; i++) {
    const xi = factor * x[i]
    for (let k = start[i], end = start[i + 1]; k < end; k++) y[index[k]] += values[k] * xi
  }
}

function addMirrored(
  { rows, start, index }: SparseMatrix,
  values: Float64Array,
  factor: number,
  x: Float64Array,
  y: Float64Array,
  mirror: number,
): void {
  for (let i = 0; i < rows; i++) {
    const begin = start[i]
    let end = start[i + 1]
    const xi = mirror * factor * x[i]
    let sum = end > begin && index[end - 1] === i ? values[--end] * x[i] : 0
    for (let k = begin; k < end; k++) {
      const j = index[k]
      const value = values[k]
      sum += value * x[j]
      y[j] += value * xi
    }
    y[i] += factor * sum
  }
}
