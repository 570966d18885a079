import { toGeneral } from '../reshape'
import type { SparseMatrix, Vector } from '../sparse'

/** Row-major: entry (i, j) is at i·columns + j. Complex if it has `im`. */
export interface DenseMatrix {
  readonly rows: number
  readonly columns: number
  readonly re: Float64Array
  readonly im?: Float64Array
}

/** Wraps the arrays given, without copying; all zero without them. */
export function denseMatrix(
  rows: number,
  columns: number,
  re: Float64Array = new Float64Array(rows * columns),
  im?: Float64Array,
): DenseMatrix {
  return im ? { rows, columns, re, im } : { rows, columns, re }
}

export function identity(size: number): DenseMatrix {
  const matrix = denseMatrix(size, size)
  for (let i = 0; i < size; i++) matrix.re[i * size + i] = 1
  return matrix
}

/** Aᵀ, without conjugation. */
export function transpose({ rows, columns, re, im }: DenseMatrix): DenseMatrix {
  const turn = (values: Float64Array): Float64Array => {
    const turned = new Float64Array(rows * columns)
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) turned[j * rows + i] = values[i * columns + j]
    return turned
  }
  return denseMatrix(columns, rows, turn(re), im && turn(im))
}

/** Row i, as a view. */
export function rowOf({ columns, re, im }: DenseMatrix, i: number): Vector {
  const part = (values: Float64Array): Float64Array => values.subarray(i * columns, (i + 1) * columns)
  return im ? { re: part(re), im: part(im) } : { re: part(re) }
}

export function toDense(matrix: SparseMatrix): DenseMatrix {
  const { rows, columns, start, index, re, im } = toGeneral(matrix)
  const spread = (values: Float64Array): Float64Array => {
    const dense = new Float64Array(rows * columns)
    for (let i = 0; i < rows; i++)
      for (let k = start[i]; k < start[i + 1]; k++) dense[i * columns + index[k]] = values[k]
    return dense
  }
  return denseMatrix(rows, columns, spread(re), im && spread(im))
}

/** The matrix that has these vectors as its rows. */
export function stacked(vectors: readonly Float64Array[]): DenseMatrix {
  const matrix = denseMatrix(vectors.length, vectors[0].length)
  vectors.forEach((vector, i) => matrix.re.set(vector, i * vector.length))
  return matrix
}
