import { SolveError } from '../../errors'
import type { Vector } from '../sparse'
import { norm } from '../vectors'
import { identity, type DenseMatrix } from './matrix'

type Complex = readonly [re: number, im: number]

/** A square complex matrix, row-major. */
interface Square {
  readonly size: number
  readonly re: Float64Array
  readonly im: Float64Array
}

/** The unitary [c s; −s̄ c], with c real. */
interface Rotation {
  readonly c: number
  readonly s: Complex
}

/**
 * The eigenvalues of any small square matrix, in no order, by the QR algorithm. Each vector has unit length and its largest
 * entry real.
 */
export function generalEigen(A: DenseMatrix): { values: Required<Vector>; vectors: Required<Vector>[] } {
  const size = A.rows
  const T = { size, re: A.re.slice(), im: A.im?.slice() ?? new Float64Array(size * size) }
  const Q = { size, re: identity(size).re, im: new Float64Array(size * size) }
  for (let j = 0; j < size - 2; j++) for (let i = size - 1; i > j + 1; i--) annihilate(T, Q, i, j, size)
  triangularise(T, Q)
  const diagonal = (part: Float64Array): Float64Array => new Float64Array(size).map((_, i) => part[i * size + i])
  const floor = Number.EPSILON * norm(T) || Number.MIN_VALUE
  const vectors = Array.from({ length: size }, (_, k) => eigenvector(T, Q, k, floor))
  return { values: { re: diagonal(T.re), im: diagonal(T.im) }, vectors }
}

const at = ({ size, re, im }: Square, i: number, j: number): Complex => [re[i * size + j], im[i * size + j]]
const modulus = (z: Complex): number => Math.hypot(z[0], z[1])
const sum = (a: Complex, b: Complex, sign = 1): Complex => [a[0] + sign * b[0], a[1] + sign * b[1]]
const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]

function over(a: Complex, b: Complex): Complex {
  const size = modulus(b)
  return times([a[0] / size, a[1] / size], [b[0] / size, -b[1] / size])
}

function root(z: Complex): Complex {
  const angle = Math.atan2(z[1], z[0]) / 2
  return times([Math.sqrt(modulus(z)), 0], [Math.cos(angle), Math.sin(angle)])
}

/** The rotation that takes (a, b) to (r, 0). */
function rotationOf(a: Complex, b: Complex): Rotation {
  const length = Math.hypot(modulus(a), modulus(b))
  if (length === 0) return { c: 1, s: [0, 0] }
  const phase: Complex = modulus(a) > 0 ? over(a, [modulus(a), 0]) : [1, 0]
  return { c: modulus(a) / length, s: times(phase, [b[0] / length, -b[1] / length]) }
}

function rotate(
  { re, im }: Square,
  c: number,
  sr: number,
  si: number,
  first: number,
  apart: number,
  step: number,
  count: number,
): void {
  for (let p = first, q = first + apart; count-- > 0; p += step, q += step) {
    const xr = re[p]
    const xi = im[p]
    re[p] = c * xr + sr * re[q] - si * im[q]
    im[p] = c * xi + sr * im[q] + si * re[q]
    re[q] = c * re[q] - sr * xr - si * xi
    im[q] = c * im[q] - sr * xi + si * xr
  }
}

/** T ← G·T·Gᴴ on unknowns k and k + 1, from `column` on and in the first `rows`. The rows of Q are the Schur vectors. */
function transform(T: Square, Q: Square, { c, s }: Rotation, k: number, column: number, rows: number): void {
  const n = T.size
  rotate(T, c, s[0], s[1], k * n + column, n, 1, n - column)
  rotate(T, c, s[0], -s[1], k, 1, n, rows)
  rotate(Q, c, s[0], -s[1], k * n, n, 1, n)
}

function annihilate(T: Square, Q: Square, i: number, j: number, rows: number): void {
  if (modulus(at(T, i, j)) > 0) transform(T, Q, rotationOf(at(T, i - 1, j), at(T, i, j)), i - 1, j, rows)
  T.re[i * T.size + j] = T.im[i * T.size + j] = 0
}

/** The eigenvalue of the 2 × 2 block that ends at k which is nearer to its last entry. */
function wilkinsonShift(T: Square, k: number): Complex {
  const half = times([0.5, 0], sum(at(T, k - 1, k - 1), at(T, k, k), -1))
  const across = times(at(T, k - 1, k), at(T, k, k - 1))
  const spread = root(sum(times(half, half), across))
  const larger = sum(half, spread, half[0] * spread[0] + half[1] * spread[1] < 0 ? -1 : 1)
  return modulus(larger) > 0 ? sum(at(T, k, k), over(across, larger), -1) : at(T, k, k)
}

function triangularise(T: Square, Q: Square): void {
  const floor = 1e-3 * Number.EPSILON * norm(T)
  const negligible = (k: number): boolean =>
    !(modulus(at(T, k, k - 1)) > Number.EPSILON * (modulus(at(T, k, k)) + modulus(at(T, k - 1, k - 1))) + floor)
  for (let last = T.size - 1, steps = 0; last > 0;) {
    if (negligible(last)) {
      last--
      steps = 0
      continue
    }
    if (++steps > 300)
      throw new SolveError({}, 'An eigenproblem did not converge.', 'Check the model for extreme values.')
    let first = last - 1
    while (first > 0 && !negligible(first)) first--
    // An odd shift now and then breaks a cycle.
    const shift =
      steps % 10 ? wilkinsonShift(T, last) : sum(at(T, last, last), times([0.6, 0.45], at(T, last, last - 1)))
    const opening = rotationOf(sum(at(T, first, first), shift, -1), at(T, first + 1, first))
    transform(T, Q, opening, first, first, Math.min(last, first + 2) + 1)
    for (let k = first + 1; k < last; k++) annihilate(T, Q, k + 1, k - 1, Math.min(last, k + 2) + 1)
  }
}

/** Back substitution in the triangle, then back to the original basis. */
function eigenvector(T: Square, Q: Square, k: number, floor: number): Required<Vector> {
  const n = T.size
  const y = { re: new Float64Array(k + 1), im: new Float64Array(k + 1) }
  const x = { re: new Float64Array(n), im: new Float64Array(n) }
  for (let i = k; i >= 0; i--) {
    let re = 0
    let im = 0
    for (let j = i + 1; j <= k; j++) {
      re += T.re[i * n + j] * y.re[j] - T.im[i * n + j] * y.im[j]
      im += T.re[i * n + j] * y.im[j] + T.im[i * n + j] * y.re[j]
    }
    const gap = sum(at(T, k, k), at(T, i, i), -1)
    const [a, b] = i === k ? [1, 0] : over([re, im], modulus(gap) > floor ? gap : [floor, 0])
    y.re[i] = a
    y.im[i] = b
    for (let j = 0; j < n; j++) {
      x.re[j] += a * Q.re[i * n + j] - b * Q.im[i * n + j]
      x.im[j] += a * Q.im[i * n + j] + b * Q.re[i * n + j]
    }
  }
  const entry = (j: number): Complex => [x.re[j], x.im[j]]
  let largest = 0
  for (let j = 1; j < n; j++) if (x.re[j] ** 2 + x.im[j] ** 2 > x.re[largest] ** 2 + x.im[largest] ** 2) largest = j
  const factor = over([modulus(entry(largest)) / norm(x), 0], entry(largest))
  for (let j = 0; j < n; j++) [x.re[j], x.im[j]] = times(factor, entry(j))
  return x
}
