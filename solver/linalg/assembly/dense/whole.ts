// Dense matrices that the host hands over whole.
import { allocate, create } from '../runtime/heap'
import { Span, zeros } from '../runtime/span'
import { createArena } from '../sparse/arena'
import { Block, Factors } from '../sparse/factors'
import { keepBlock } from '../sparse/keep'
import { Front, createFront, destroyFront } from './front'
import { Product, packedBytes, subtractProduct } from './gemm'
import { eliminateGeneral } from './lu'

/** Room for a matrix that the host fills; see `frontColumn`. */
export function beginDense<T>(size: i32): usize {
  const front = createFront<T>(1)
  front.begin(size, size)
  for (let i = 0; i < size; i++) {
    front.rowLabels[i] = i
    front.columnLabels[i] = i
  }
  return changetype<usize>(front)
}

export function frontColumn<T>(front: usize, j: i32): usize {
  return changetype<Front<T>>(front).column(j).address
}

/** The factors are those of a sparse matrix with one front. */
export function factoriseDense<T>(address: usize): Factors {
  const front = changetype<Front<T>>(address)
  eliminateGeneral<T>(front)
  const factors = create<Factors>()
  factors.size = factors.largestFront = front.size
  factors.complex = isVector<T>()
  factors.smallestPivot = front.smallestPivot
  factors.trunk = zeros<i32>(1)
  factors.trunkCount = 1
  factors.blocks = changetype<usize>(create<Block>())
  keepBlock<T>(front, false, createArena(), factors.block(0))
  destroyFront<T>(front)
  return factors
}

/** C −= A·B, real and column-major. C has three spare rows and columns. */
export function subtractDenseProduct(
  rows: i32,
  columns: i32,
  depth: i32,
  a: Span<f64>,
  b: Span<f64>,
  c: Span<f64>,
): void {
  const product = create<Product<f64>>()
  product.rows = product.strideA = rows
  product.columns = columns
  product.depth = product.strideB = depth
  product.strideC = rows + 3
  product.a = a
  product.b = b
  product.c = c
  product.packedA = allocate(packedBytes<f64>(rows, depth))
  product.packedB = allocate(packedBytes<f64>(columns, depth))
  subtractProduct<f64>(product)
}
