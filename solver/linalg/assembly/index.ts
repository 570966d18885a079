// What the host may call. ../wasm/kernels.ts declares the same list.
import * as whole from './dense/whole'
import { allocate as allocateBytes } from './runtime/heap'
import { Ints, Span } from './runtime/span'
import { Factors } from './sparse/factors'
import { factoriseSparse as factoriseFronts } from './sparse/multifrontal'
import { Structure } from './sparse/structure'
import { substitute } from './sparse/substitute'

export { addToQuad, mixQuads, multiplyQuad, projectQuad } from './dense/quads'
export { subtractDenseProduct } from './dense/whole'
export { clearFailure, failure } from './runtime/control'
export { heapTop, release, resetHeap, setHeapLimit } from './runtime/heap'
export { abandon, closeSession, expectGrowth, help, openSession } from './runtime/team'
export { analyse } from './sparse/analyse'
export { negativePivots, smallestPivot } from './sparse/factors'

export function allocate(bytes: u32): usize {
  return allocateBytes(bytes)
}

export function factoriseSparse(
  structure: Structure,
  values: usize,
  complex: bool,
  method: i32,
  keep: bool,
  threads: i32,
): Factors {
  if (complex) return factoriseFronts<v128>(structure, values, method, keep, threads)
  return factoriseFronts<f64>(structure, values, method, keep, threads)
}

export function beginDense(size: i32, complex: bool): usize {
  return complex ? whole.beginDense<v128>(size) : whole.beginDense<f64>(size)
}

export function frontColumn(front: usize, complex: bool, j: i32): usize {
  return complex ? whole.frontColumn<v128>(front, j) : whole.frontColumn<f64>(front, j)
}

export function factoriseDense(front: usize, complex: bool): Factors {
  return complex ? whole.factoriseDense<v128>(front) : whole.factoriseDense<f64>(front)
}

/** Must come before the first solve. */
export function setNumbering(factors: Factors, order: Ints, rowScale: Span<f64>, columnScale: Span<f64>): void {
  factors.order = order
  factors.rowScale = rowScale
  factors.columnScale = columnScale
}

/** `output` may be `input`. Each of their rows is `width` doubles: 1, or an even number. */
export function solve(factors: Factors, input: usize, output: usize, width: i32, sweep: i32): void {
  if (factors.complex) substitute<v128, v128>(factors, input, output, width >> 1, sweep)
  else if (width > 1) substitute<f64, v128>(factors, input, output, width >> 1, sweep)
  else substitute<f64, f64>(factors, input, output, 1, sweep)
}
