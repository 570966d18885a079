import type { SparseMatrix } from './sparse'

/** The rows and columns `kept`, which ascend. */
export function restrict(A: SparseMatrix, kept: ArrayLike<number>): SparseMatrix {
  const size = kept.length
  const renumbered = new Int32Array(A.columns).fill(-1)
  let bound = 0
  for (let i = 0; i < size; i++) {
    if (i > 0 && kept[i] <= kept[i - 1]) throw new RangeError('The kept indices must ascend.')
    renumbered[kept[i]] = i
    bound += A.start[kept[i] + 1] - A.start[kept[i]]
  }
  if (size === A.rows) return A
  const start = new Int32Array(size + 1)
  const index = new Int32Array(bound)
  const re = new Float64Array(bound)
  const im = A.im && new Float64Array(bound)
  let count = 0
  for (let i = 0; i < size; i++) {
    for (let k = A.start[kept[i]], end = A.start[kept[i] + 1]; k < end; k++) {
      const column = renumbered[A.index[k]]
      if (column < 0) continue
      if (im) im[count] = A.im![k]
      re[count] = A.re[k]
      index[count++] = column
    }
    start[i + 1] = count
  }
  const values = { re: re.subarray(0, count), ...(im && { im: im.subarray(0, count) }) }
  return { rows: size, columns: size, symmetry: A.symmetry, start, index: index.subarray(0, count), ...values }
}

export function diagonalMatrix(re: Float64Array, im?: Float64Array): SparseMatrix {
  const start = new Int32Array(re.length + 1).map((_, i) => i)
  const index = start.subarray(0, re.length)
  return { rows: re.length, columns: re.length, symmetry: 'symmetric', start, index, re, ...(im && { im }) }
}

/** The real part of the diagonal. */
export function diagonalOf({ rows, start, index, re }: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(rows)
  for (let i = 0; i < rows; i++) {
    let k = start[i + 1] - 1
    while (k >= start[i] && index[k] > i) k--
    if (k >= start[i] && index[k] === i) diagonal[i] = re[k]
  }
  return diagonal
}

/** The same matrix with both triangles stored. */
export function toGeneral(A: SparseMatrix): SparseMatrix {
  if (A.symmetry === 'general') return A
  const start = new Int32Array(A.rows + 1)
  for (let i = 0; i < A.rows; i++) {
    start[i + 1] += A.start[i + 1] - A.start[i]
    for (let k = A.start[i]; k < A.start[i + 1]; k++) if (A.index[k] !== i) start[A.index[k] + 1]++
  }
  for (let i = 0; i < A.rows; i++) start[i + 1] += start[i]
  const next = start.slice()
  const index = new Int32Array(start[A.rows])
  const re = new Float64Array(index.length)
  const im = A.im && new Float64Array(index.length)
  const put = (row: number, column: number, k: number, sign: number): void => {
    if (im) im[next[row]] = sign * A.im![k]
    re[next[row]] = A.re[k]
    index[next[row]++] = column
  }
  const mirror = A.symmetry === 'hermitian' ? -1 : 1
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      put(i, A.index[k], k, 1)
      if (A.index[k] !== i) put(A.index[k], i, k, mirror)
    }
  }
  return { rows: A.rows, columns: A.columns, symmetry: 'general', start, index, re, ...(im && { im }) }
}
