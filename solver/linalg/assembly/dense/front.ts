import { allocate, create, destroy, release } from '../runtime/heap'
import { Ints, Span } from '../runtime/span'
import { Pivot, Product, packedBytes, pivotAt } from './gemm'
import { fromReal, magnitude } from './scalar'

/** Columns that are eliminated one by one between two matrix products. */
export const PANEL = 48
/** Stands in for the pivot of a column that has vanished, in a matrix that is scaled to 1. */
export const VANISHED = 1e-30

/** A dense square matrix, column-major, whose first `summed` unknowns may be eliminated. It is reused from front to front. */
@unmanaged
export class Front<T> {
  size: i32
  summed: i32
  eliminated: i32
  stride: i32
  values: Span<T>
  /** The unknown of each row and column, which follow the swaps. */
  rowLabels: Ints
  columnLabels: Ints
  /** A pivot must be at least this share of the largest entry in its column. */
  threshold: f64
  pivots: usize
  candidate: Span<T>
  partner: Span<T>
  weights: Span<T>
  product: Product<T>
  capacity: i32
  /** Totals over every front so far. */
  negativePivots: i32
  smallestPivot: f64

  @inline
  column(j: i32): Span<T> {
    return this.values.from(j * this.stride)
  }

  @inline
  pivot(t: i32): Pivot<T> {
    return pivotAt<T>(this.pivots, t)
  }

  /** Makes room; the values are left undefined. */
  begin(size: i32, summed: i32): void {
    this.size = size
    this.summed = summed
    this.eliminated = 0
    this.stride = strideFor(size)
    if (size <= this.capacity) return
    this.shrink()
    this.capacity = size < 512 ? size + (size >> 1) : size
    const length = u64(strideFor(this.capacity) + 4)
    const line = length * sizeof<T>()
    const packed = packedBytes<T>(this.capacity, this.capacity)
    this.values = changetype<Span<T>>(allocate(line * (length + 8) + 2 * packed))
    this.candidate = this.values.from(i32(length * length))
    this.partner = this.candidate.from(i32(length))
    this.weights = this.partner.from(i32(length))
    this.pivots = this.weights.from(i32(length)).address
    this.rowLabels = changetype<Ints>(this.pivots + usize(3 * line))
    this.columnLabels = this.rowLabels.from(i32(length))
    this.product.packedA = this.pivots + usize(5 * line)
    this.product.packedB = this.product.packedA + usize(packed)
  }

  /** Gives the room back. */
  shrink(): void {
    if (this.capacity) release(this.values.address)
    this.capacity = 0
  }

  /** Records a 1 × 1 pivot, and returns the value to divide by. */
  takePivot(t: i32, value: T): T {
    if (magnitude<T>(value) < VANISHED) value = fromReal<T>(VANISHED)
    const pivot = this.pivot(t)
    pivot.diagonal = value
    pivot.coupling = fromReal<T>(0)
    pivot.mate = 0
    if (magnitude<T>(value) < this.smallestPivot) this.smallestPivot = magnitude<T>(value)
    return value
  }

  /** Aims the product at rows `corner` onwards of columns corner ≤ j < end, with the pivots from ≤ t < to. */
  aimProduct(from: i32, to: i32, corner: i32, end: i32): Product<T> {
    const product = this.product
    product.rows = this.size - corner
    product.columns = end - corner
    product.depth = to - from
    product.a = this.column(from).from(corner)
    product.b = this.column(corner).from(from)
    product.c = this.column(corner).from(corner)
    product.strideA = product.strideB = product.strideC = this.stride
    product.pivots = 0
    return product
  }
}

/** Leaves three spare rows, and avoids the multiples of 64 that would map every column to the same cache sets. */
function strideFor(size: i32): i32 {
  const stride = (size + 6) & ~3
  return stride & 63 ? stride : stride + 4
}

export function createFront<T>(threshold: f64): Front<T> {
  const front = create<Front<T>>()
  front.product = create<Product<T>>()
  front.threshold = threshold
  front.smallestPivot = Infinity
  return front
}

export function destroyFront<T>(front: Front<T>): void {
  front.shrink()
  destroy(front.product)
  destroy(front)
}
