// Vector kernels over the elements from ≤ i < to of one or four matrix columns.
import { Span } from '../runtime/span'
import { fromReal, fused, laneSum, minus, plus, times, timesI } from './scalar'

/** A loop, since memory.copy and memory.fill leave WebAssembly, which costs more than a short column does. */
export function copyRange<T>(target: Span<T>, source: Span<T>, from: i32, to: i32): void {
  const shift = source.address - target.address
  const end = target.from(to).address
  let at = target.from(from).address
  for (; at + 32 <= end; at += 32) {
    v128.store(at, v128.load(at + shift))
    v128.store(at, v128.load(at + shift, 16), 16)
  }
  for (; at < end; at += sizeof<T>()) store<T>(at, load<T>(at + shift))
}

/** May also clear up to three elements past the end. */
export function clearRange<T>(target: Span<T>, from: i32, to: i32): void {
  const zero = f64x2.splat(0)
  for (let at = target.from(from).address, end = target.from(to).address; at < end; at += 32) {
    v128.store(at, zero)
    v128.store(at, zero, 16)
  }
}

/** target = factor·source */
export function scaleRange<T>(target: Span<T>, source: Span<T>, factor: T, from: i32, to: i32): void {
  let i = from
  if (!isVector<T>()) {
    const both = f64x2.splat(factor as f64)
    for (; i + 1 < to; i += 2) v128.store(target.from(i).address, f64x2.mul(both, v128.load(source.from(i).address)))
  }
  for (; i < to; i++) target[i] = times<T, T>(source[i], factor)
}

/** w −= a·x */
export function subtractOne<T, X>(w: Span<X>, from: i32, to: i32, a: Span<T>, x: X): void {
  let i = from
  if (!isVector<X>()) {
    const both = f64x2.splat(-(x as f64))
    for (; i + 1 < to; i += 2) {
      const at = w.from(i).address
      v128.store(at, fused(v128.load(a.from(i).address), both, v128.load(at)))
    }
  }
  for (; i < to; i++) w[i] = minus<X>(w[i], times<T, X>(a[i], x))
}

/** The next 16 bytes of a column; or one real entry twice, to meet two right-hand sides. */
function entries<T, X>(at: usize): v128 {
  return sizeof<T>() < sizeof<X>() ? v128.load64_splat(at) : v128.load(at)
}

/** The real part of x in both lanes, or the pair of right-hand sides as it is. */
function spread<T, X>(x: X): v128 {
  if (!isVector<X>()) return f64x2.splat(x as f64)
  else return isVector<T>() ? v128.shuffle<f64>(x as v128, x as v128, 0, 0) : (x as v128)
}

function spreadImaginary<X>(x: X): v128 {
  if (isVector<X>()) return v128.shuffle<f64>(x as v128, x as v128, 1, 1)
  else return f64x2.splat(0)
}

/** w −= a·x[0] + b·x[1] + c·x[2] + d·x[3] */
export function subtractFour<T, X>(
  w: Span<X>,
  from: i32,
  to: i32,
  a: Span<T>,
  b: Span<T>,
  c: Span<T>,
  d: Span<T>,
  x: Span<X>,
): void {
  const xa = spread<T, X>(x[0])
  const xb = spread<T, X>(x[1])
  const xc = spread<T, X>(x[2])
  const xd = spread<T, X>(x[3])
  const ya = spreadImaginary<X>(x[0])
  const yb = spreadImaginary<X>(x[1])
  const yc = spreadImaginary<X>(x[2])
  const yd = spreadImaginary<X>(x[3])
  const end = w.from(to).address
  let at = w.from(from).address
  let offset = usize(from) * sizeof<T>()
  for (; at + 16 <= end; at += 16, offset += (16 * sizeof<T>()) / sizeof<X>()) {
    const va = entries<T, X>(a.address + offset)
    const vb = entries<T, X>(b.address + offset)
    const vc = entries<T, X>(c.address + offset)
    const vd = entries<T, X>(d.address + offset)
    let sum = fused(vd, xd, fused(vc, xc, fused(vb, xb, f64x2.mul(va, xa))))
    if (isVector<T>()) sum = f64x2.add(sum, timesI(fused(vd, yd, fused(vc, yc, fused(vb, yb, f64x2.mul(va, ya))))))
    v128.store(at, f64x2.sub(v128.load(at), sum))
  }
  if (!isVector<X>() && at < end) {
    const i = to - 1
    const first = plus<X>(times<T, X>(a[i], x[0]), times<T, X>(b[i], x[1]))
    w[i] = minus<X>(w[i], plus<X>(first, plus<X>(times<T, X>(c[i], x[2]), times<T, X>(d[i], x[3]))))
  }
}

/** Σ a·w, without conjugation. */
export function dotOne<T, X>(w: Span<X>, from: i32, to: i32, a: Span<T>): X {
  let even = fromReal<X>(0)
  let odd = even
  let i = from
  for (; i + 1 < to; i += 2) {
    even = plus<X>(even, times<T, X>(a[i], w[i]))
    odd = plus<X>(odd, times<T, X>(a[i + 1], w[i + 1]))
  }
  if (i < to) even = plus<X>(even, times<T, X>(a[i], w[i]))
  return plus<X>(even, odd)
}

function addProduct<T, X>(at: usize, w: v128, turned: v128, sum: v128): v128 {
  if (isVector<T>()) return f64x2.add(sum, fused(v128.load64_splat(at), w, f64x2.mul(v128.load64_splat(at, 8), turned)))
  return fused(entries<T, X>(at), w, sum)
}

function gathered<X>(sum: v128): X {
  if (isVector<X>()) return sum as X
  else return laneSum(sum) as X
}

/** x[0] −= Σ a·w, … x[3] −= Σ d·w */
export function subtractFourDots<T, X>(
  w: Span<X>,
  from: i32,
  to: i32,
  a: Span<T>,
  b: Span<T>,
  c: Span<T>,
  d: Span<T>,
  x: Span<X>,
): void {
  let sa = f64x2.splat(0)
  let sb = sa
  let sc = sa
  let sd = sa
  const end = w.from(to).address
  let at = w.from(from).address
  let offset = usize(from) * sizeof<T>()
  for (; at + 16 <= end; at += 16, offset += (16 * sizeof<T>()) / sizeof<X>()) {
    const value = v128.load(at)
    const turned = isVector<T>() ? timesI(value) : value
    sa = addProduct<T, X>(a.address + offset, value, turned, sa)
    sb = addProduct<T, X>(b.address + offset, value, turned, sb)
    sc = addProduct<T, X>(c.address + offset, value, turned, sc)
    sd = addProduct<T, X>(d.address + offset, value, turned, sd)
  }
  x[0] = minus<X>(x[0], gathered<X>(sa))
  x[1] = minus<X>(x[1], gathered<X>(sb))
  x[2] = minus<X>(x[2], gathered<X>(sc))
  x[3] = minus<X>(x[3], gathered<X>(sd))
  if (!isVector<X>() && at < end) {
    const i = to - 1
    x[0] = minus<X>(x[0], times<T, X>(a[i], w[i]))
    x[1] = minus<X>(x[1], times<T, X>(b[i], w[i]))
    x[2] = minus<X>(x[2], times<T, X>(c[i], w[i]))
    x[3] = minus<X>(x[3], times<T, X>(d[i], w[i]))
  }
}
