// C −= A·B, column-major. Complex products run on the real tile: a column a of A is packed as a and i·a, and an entry of
// B as its two parts. Edges are packed as zeros, so C needs three spare rows and columns.
import { Span } from '../runtime/span'
import { parallelFor, pieces } from '../runtime/team'
import { fromReal, plus, realPart, times, timesI } from './scalar'
import { subtractTile } from './tile'

/** Rows of A, and columns of B and C, in one task. */
const PIECE = 32
/** The part of packed A that stays in the second-level cache. */
const CACHED_BYTES = 196608

/** The block-diagonal D of L·D·Lᵀ: row t is `diagonal` at t and `coupling` at t + mate. */
@unmanaged
export class Pivot<T> {
  diagonal: T
  coupling: T
  mate: i32
}

export function pivotAt<T>(pivots: usize, t: i32): Pivot<T> {
  return changetype<Pivot<T>>(pivots + usize(t) * 3 * sizeof<T>())
}

@unmanaged
export class Product<T> {
  rows: i32
  columns: i32
  depth: i32
  a: Span<T>
  b: Span<T>
  c: Span<T>
  strideA: i32
  strideB: i32
  strideC: i32
  /** If set, B is D·Aᵀ and only the lower triangle of C is wanted. */
  pivots: usize
  /** Room for `packedBytes` each. */
  packedA: usize
  packedB: usize
}

function depthLimit<T>(): i32 {
  return 1536 / sizeof<T>()
}

export function packedBytes<T>(length: i32, depth: i32): u64 {
  return u64(length + 4) * u64(min(depth, depthLimit<T>())) * (isVector<T>() ? 32 : 8)
}

export function subtractProduct<T>(product: Product<T>): void {
  if (product.rows === 0 || product.columns === 0) return
  const worthwhile = f64(product.rows) * f64(product.columns) * f64(product.depth * sizeof<T>()) > 8e6
  for (let left = product.depth; left > 0; left -= product.depth) {
    product.depth = left <= depthLimit<T>() ? left : pieces(left, pieces(left, depthLimit<T>()))
    parallelFor<Product<T>>(
      product,
      pieces(max(product.rows, product.columns), PIECE),
      worthwhile,
      (p: Product<T>, piece: i32): void => {
        packA<T>(p, piece * PIECE, min(p.rows, (piece + 1) * PIECE))
        if (p.pivots) packMirror<T>(p, piece * PIECE, min(p.columns, (piece + 1) * PIECE))
        else packB<T>(p, piece * PIECE, min(p.columns, (piece + 1) * PIECE))
      },
    )
    parallelFor<Product<T>>(product, pieces(product.columns, PIECE), worthwhile, (p: Product<T>, piece: i32): void => {
      sweep<T>(p, piece * PIECE, min(p.columns, (piece + 1) * PIECE))
    })
    product.a = product.a.from(product.depth * product.strideA)
    product.b = product.b.from(product.depth)
    if (product.pivots) product.pivots = changetype<usize>(pivotAt<T>(product.pivots, product.depth))
  }
}

/** The bytes of one packed strip: four doubles wide, and one step (two if complex) for each unit of depth. */
function stripBytes<T>(depth: i32): usize {
  return usize(depth) * 4 * sizeof<T>()
}

function sweep<T>(product: Product<T>, from: i32, to: i32): void {
  const tileRows = 32 / sizeof<T>()
  const strip = stripBytes<T>(product.depth)
  const steps = i32(strip >> 5)
  const stride = usize(product.strideC) * sizeof<T>()
  const band = (CACHED_BYTES / i32(strip)) * tileRows
  for (let top = product.pivots ? from : 0; top < product.rows; top += band) {
    const bottom = min(product.rows, top + band)
    for (let j = from; j < to; j += 4) {
      const b = product.packedB + usize(j >> 2) * strip
      let i = product.pivots ? max(top, j) : top
      let a = product.packedA + usize(i / tileRows) * strip
      let c = product.c.from(j * product.strideC + i).address
      for (; i < bottom; i += tileRows, a += strip, c += 32) subtractTile(c, stride, a, b, steps)
    }
  }
}

function entryOrZero<T>(column: Span<T>, i: i32, end: i32): T {
  return i < end ? column[i] : fromReal<T>(0)
}

function packA<T>(product: Product<T>, from: i32, to: i32): void {
  const tileRows = 32 / sizeof<T>()
  const strip = stripBytes<T>(product.depth)
  const first = product.packedA + usize(from / tileRows) * strip
  for (let t = 0, depth = product.depth; t < depth; t++) {
    const column = product.a.from(t * product.strideA)
    for (let i = from, at = first + stripBytes<T>(t); i < to; i += tileRows, at += strip) {
      if (i + tileRows <= to) {
        v128.store(at, v128.load(column.from(i).address))
        v128.store(at, v128.load(column.from(i).address, 16), 16)
      } else for (let k = 0; k < tileRows; k++) store<T>(at + k * sizeof<T>(), entryOrZero<T>(column, i + k, to))
      if (isVector<T>()) {
        v128.store(at, timesI(v128.load(at)), 32)
        v128.store(at, timesI(v128.load(at, 16)), 48)
      }
    }
  }
}

function storeParts<T>(at: usize, value: T): void {
  store<f64>(at, realPart<T>(value))
  if (isVector<T>()) store<f64>(at, f64x2.extract_lane(value as v128, 1), 32)
}

function packB<T>(product: Product<T>, from: i32, to: i32): void {
  const depth = product.depth
  for (let j = from; j < ((to + 3) & ~3); j++) {
    const column = product.b.from(j * product.strideB)
    const first = product.packedB + usize(j >> 2) * stripBytes<T>(depth) + usize(j & 3) * 8
    const end = j < to ? depth : 0
    for (let t = 0; t < depth; t++) storeParts<T>(first + stripBytes<T>(t), entryOrZero<T>(column, t, end))
  }
}

function packMirror<T>(product: Product<T>, from: i32, to: i32): void {
  const strip = stripBytes<T>(product.depth)
  for (let t = 0, depth = product.depth; t < depth; t++) {
    const pivot = pivotAt<T>(product.pivots, t)
    const column = product.a.from(t * product.strideA)
    const mate = column.from(pivot.mate * product.strideA)
    let at = product.packedB + usize(from >> 2) * strip + stripBytes<T>(t)
    let j = from
    if (!isVector<T>() && pivot.mate === 0) {
      const diagonal = f64x2.splat(realPart<T>(pivot.diagonal))
      for (; j + 4 <= to; j += 4, at += strip) {
        v128.store(at, f64x2.mul(diagonal, v128.load(column.from(j).address)))
        v128.store(at, f64x2.mul(diagonal, v128.load(column.from(j).address, 16)), 16)
      }
    }
    for (; j < to; j += 4, at += strip) {
      for (let k = 0; k < 4; k++) {
        let value = times<T, T>(entryOrZero<T>(column, j + k, to), pivot.diagonal)
        if (pivot.mate) value = plus<T>(value, times<T, T>(entryOrZero<T>(mate, j + k, to), pivot.coupling))
        storeParts<T>(at + usize(k) * 8, value)
      }
    }
  }
}
