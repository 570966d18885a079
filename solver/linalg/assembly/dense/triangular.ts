// Solves with a unit lower trapezoid L of `size` rows and `pivots` columns. A column is a span indexed by row.
import { Span } from '../runtime/span'
import { dotOne, subtractFour, subtractFourDots, subtractOne } from './columns'
import { minus, times } from './scalar'

/** Column j of a trapezoid that is packed without its diagonal. */
export function packedColumn<T>(packed: Span<T>, size: i32, j: i32): Span<T> {
  return packed.from(j * (size - 2) - ((j * (j - 1)) >> 1) - 1)
}

/** w ← L⁻¹w. Column j + 1 starts step − shrink·j elements after column j. */
export function forward<T, X>(w: Span<X>, first: Span<T>, step: i32, shrink: i32, pivots: i32, size: i32): void {
  let a = first
  let j = 0
  for (; j + 4 <= pivots; j += 4) {
    const b = a.from(step)
    const c = b.from(step - shrink)
    const d = c.from(step - 2 * shrink)
    const x0 = w[j]
    const x1 = minus<X>(w[j + 1], times<T, X>(a[j + 1], x0))
    const x2 = minus<X>(minus<X>(w[j + 2], times<T, X>(a[j + 2], x0)), times<T, X>(b[j + 2], x1))
    const x3 = minus<X>(minus<X>(w[j + 3], times<T, X>(a[j + 3], x0)), times<T, X>(b[j + 3], x1))
    w[j + 1] = x1
    w[j + 2] = x2
    w[j + 3] = minus<X>(x3, times<T, X>(c[j + 3], x2))
    subtractFour<T, X>(w, j + 4, size, a, b, c, d, w.from(j))
    a = d.from(step - 3 * shrink)
    step -= 4 * shrink
  }
  for (; j < pivots; j++) {
    subtractOne<T, X>(w, j + 1, size, a, w[j])
    a = a.from(step)
    step -= shrink
  }
}

/** w ← L⁻ᵀw for a packed L; the elements of w past the pivots are known already. */
export function backward<T, X>(w: Span<X>, packed: Span<T>, pivots: i32, size: i32): void {
  let j = pivots
  while (j & 3) {
    j--
    w[j] = minus<X>(w[j], dotOne<T, X>(w, j + 1, size, packedColumn<T>(packed, size, j)))
  }
  for (j -= 4; j >= 0; j -= 4) {
    const a = packedColumn<T>(packed, size, j)
    const b = a.from(size - 2 - j)
    const c = b.from(size - 3 - j)
    subtractFourDots<T, X>(w, j + 4, size, a, b, c, c.from(size - 4 - j), w.from(j))
    const x3 = w[j + 3]
    const x2 = minus<X>(w[j + 2], times<T, X>(c[j + 3], x3))
    const x1 = minus<X>(minus<X>(w[j + 1], times<T, X>(b[j + 3], x3)), times<T, X>(b[j + 2], x2))
    const x0 = minus<X>(minus<X>(w[j], times<T, X>(a[j + 3], x3)), times<T, X>(a[j + 2], x2))
    w[j + 2] = x2
    w[j + 1] = x1
    w[j] = minus<X>(x0, times<T, X>(a[j + 1], x1))
  }
}
