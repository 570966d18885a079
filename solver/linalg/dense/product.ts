import type { Vector } from '../sparse'
import { team } from '../wasm/team'
import { Workspace } from '../wasm/workspace'
import { denseMatrix, type DenseMatrix } from './matrix'

/** A·B */
export function product(A: DenseMatrix, B: DenseMatrix): DenseMatrix {
  if (A.columns !== B.rows) throw new RangeError(`${A.columns} columns cannot multiply ${B.rows} rows.`)
  const re = new Float64Array(A.rows * B.columns)
  const im = A.im || B.im ? new Float64Array(re.length) : undefined
  const addProduct = Math.min(A.rows, A.columns, B.columns) < 16 ? addByLoops : addByKernel
  const add = (sign: number, a?: Float64Array, b?: Float64Array, c?: Float64Array): void => {
    if (a && b && c) addProduct(A.rows, B.columns, A.columns, sign, a, b, c)
  }
  add(1, A.re, B.re, re)
  add(-1, A.im, B.im, re)
  add(1, A.re, B.im, im)
  add(1, A.im, B.re, im)
  return denseMatrix(A.rows, B.columns, re, im)
}

/** A·x */
export function multiplyDense(A: DenseMatrix, x: Vector): Vector {
  const { re, im } = product(A, denseMatrix(x.re.length, 1, x.re, x.im))
  return im ? { re, im } : { re }
}

function addByLoops(
  rows: number,
  columns: number,
  inner: number,
  sign: number,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
): void {
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const factor = sign * a[i * inner + k]
      if (factor !== 0) for (let j = 0; j < columns; j++) c[i * columns + j] += factor * b[k * columns + j]
    }
  }
}

/** The kernel is column-major, so it is given Cᵀ −= Bᵀ·Aᵀ. */
function addByKernel(
  rows: number,
  columns: number,
  inner: number,
  sign: number,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
): void {
  const stride = columns + 3
  const length = stride * (rows + 3)
  const space = new Workspace(rows, 8 * (a.length + b.length + length))
  try {
    const [left, right, result] = [space.put(b), space.put(a), space.allocate(8 * length)]
    const negated = space.doubles(result, length).fill(0)
    space.reserve(2048 * (rows + columns + 8))
    const threads = rows * columns * inner > 1e8 ? team().threads() : 1
    space.run(threads, (kernels) => kernels.subtractDenseProduct(columns, rows, inner, left, right, result))
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) c[i * columns + j] -= sign * negated[i * stride + j]
  } finally {
    space.dispose()
  }
}
