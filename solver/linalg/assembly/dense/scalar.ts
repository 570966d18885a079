// Arithmetic for generic kernels. A matrix entry T is an f64 or a complex number in a v128 (re, im). A vector entry X is
// the same as T, or, beside a real matrix, a v128 that holds two right-hand sides.
import { Span } from '../runtime/span'

/** a·b + c in each lane. */
export function fused(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c)
  return f64x2.add(f64x2.mul(a, b), c)
}

export function timesI(z: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-1, 1))
}

export function laneSum(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1)
}

export function fromReal<T>(x: f64): T {
  if (isVector<T>()) return f64x2.replace_lane(f64x2.splat(0), 0, x) as T
  else return x as T
}

export function realPart<T>(a: T): f64 {
  if (isVector<T>()) return f64x2.extract_lane(a as v128, 0)
  else return a as f64
}

export function plus<X>(a: X, b: X): X {
  if (isVector<X>()) return f64x2.add(a as v128, b as v128) as X
  else return ((a as f64) + (b as f64)) as X
}

export function minus<X>(a: X, b: X): X {
  if (isVector<X>()) return f64x2.sub(a as v128, b as v128) as X
  else return ((a as f64) - (b as f64)) as X
}

export function scaled<X>(factor: f64, x: X): X {
  if (isVector<X>()) return f64x2.mul(f64x2.splat(factor), x as v128) as X
  else return (factor * (x as f64)) as X
}

export function times<T, X>(a: T, x: X): X {
  if (isVector<T>()) {
    const z = a as v128
    return fused(
      v128.shuffle<f64>(z, z, 0, 0),
      x as v128,
      f64x2.mul(v128.shuffle<f64>(z, z, 1, 1), timesI(x as v128)),
    ) as X
  } else return scaled<X>(a as f64, x)
}

export function reciprocal<T>(a: T): T {
  if (isVector<T>()) {
    const square = laneSum(f64x2.mul(a as v128, a as v128))
    return f64x2.div(f64x2.mul(a as v128, f64x2(1, -1)), f64x2.splat(square)) as T
  } else return (1.0 / (a as f64)) as T
}

/** The larger of |re| and |im|, which serves for choosing pivots. */
export function magnitude<T>(a: T): f64 {
  if (isVector<T>()) return largerLane(f64x2.abs(a as v128))
  else return abs<f64>(a as f64)
}

function largerLane(v: v128): f64 {
  return f64x2.extract_lane(f64x2.pmax(v, v128.shuffle<f64>(v, v, 1, 0)), 0)
}

export function largestIn<T>(x: Span<T>, from: i32, to: i32): f64 {
  let largest = f64x2.splat(0)
  let at = x.from(from).address
  const end = x.from(to).address
  for (; at + 16 <= end; at += 16) largest = f64x2.pmax(largest, f64x2.abs(v128.load(at)))
  if (at < end) largest = f64x2.pmax(largest, f64x2.abs(v128.load64_splat(at)))
  return largerLane(largest)
}

/** Where the largest magnitude is, in a range that is not empty. */
export function placeOfLargest<T>(x: Span<T>, from: i32, to: i32): i32 {
  const largest = largestIn<T>(x, from, to)
  for (let i = from; i < to; i++) if (magnitude<T>(x[i]) === largest) return i
  return from
}
