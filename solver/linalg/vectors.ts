import type { Vector } from './sparse'

export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i]
  return sum
}

/** y += a·x */
export function axpy(a: number, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < x.length; i++) y[i] += a * x[i]
}

/** x *= a */
export function scale(a: number, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] *= a
}

/** The Euclidean norm. */
export function norm(x: Float64Array | Vector): number {
  if (x instanceof Float64Array) return Math.sqrt(dot(x, x))
  return Math.sqrt(dot(x.re, x.re) + (x.im ? dot(x.im, x.im) : 0))
}

/** The largest magnitude; NaN if there is one. */
export function largestMagnitude(x: Float64Array): number {
  let largest = 0
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]))
  return largest
}

/** Fills `x` with the same scattered values in (−1, 1) for the same seed. */
export function fillScattered(x: Float64Array, seed: number): Float64Array {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1
  for (let i = 0; i < x.length; i++) {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    x[i] = state / 2 ** 31
  }
  return x
}
