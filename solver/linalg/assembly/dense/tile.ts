import { fused } from './scalar'

/**
 * C −= A·B on a tile of 4 × 4 doubles, where nearly all the time of a large factorisation goes. A and B are packed as four
 * doubles a step, and the columns of C are `stride` bytes apart.
 */
export function subtractTile(c: usize, stride: usize, a: usize, b: usize, steps: i32): void {
  let upper0 = f64x2.splat(0)
  let lower0 = upper0
  let upper1 = upper0
  let lower1 = upper0
  let upper2 = upper0
  let lower2 = upper0
  let upper3 = upper0
  let lower3 = upper0
  const end = a + (usize(steps) << 5)
  do {
    const upper = v128.load(a)
    const lower = v128.load(a, 16)
    let factor = v128.load64_splat(b)
    upper0 = fused(upper, factor, upper0)
    lower0 = fused(lower, factor, lower0)
    factor = v128.load64_splat(b, 8)
    upper1 = fused(upper, factor, upper1)
    lower1 = fused(lower, factor, lower1)
    factor = v128.load64_splat(b, 16)
    upper2 = fused(upper, factor, upper2)
    lower2 = fused(lower, factor, lower2)
    factor = v128.load64_splat(b, 24)
    upper3 = fused(upper, factor, upper3)
    lower3 = fused(lower, factor, lower3)
    a += 32
    b += 32
  } while (a !== end)
  subtractColumn(c, upper0, lower0)
  subtractColumn(c + stride, upper1, lower1)
  subtractColumn(c + 2 * stride, upper2, lower2)
  subtractColumn(c + 3 * stride, upper3, lower3)
}

function subtractColumn(c: usize, upper: v128, lower: v128): void {
  v128.store(c, f64x2.sub(v128.load(c), upper))
  v128.store(c, f64x2.sub(v128.load(c, 16), lower), 16)
}
