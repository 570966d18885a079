// Partial L·D·Lᵀ of a symmetric front, real or complex, held in its lower triangle. Within a panel a column is brought up
// to date only when it is tried as a pivot, and on a copy, so one that fails can be put off at no cost.
import { NOT_DEFINITE, fail } from '../runtime/control'
import { Span } from '../runtime/span'
import { copyRange, scaleRange, subtractFour, subtractOne } from './columns'
import { Front, PANEL, VANISHED } from './front'
import { subtractProduct } from './gemm'
import { fromReal, largestIn, magnitude, minus, placeOfLargest, plus, realPart, reciprocal, times } from './scalar'

/** Cholesky's method without the square roots. Fails at a pivot that is not positive. */
export function eliminateDefinite<T>(front: Front<T>): void {
  for (let panel = 0; panel < front.summed; panel += PANEL) {
    const end = min(front.summed, panel + PANEL)
    for (let k = panel; k < end; k++) {
      const column = front.column(k)
      applyPanel<T>(front, panel, k, column)
      if (!(realPart<T>(column[k]) > 0)) fail(NOT_DEFINITE)
      scaleRange<T>(column, column, reciprocal<T>(front.takePivot(k, column[k])), k + 1, front.size)
      front.eliminated++
    }
    update<T>(front, panel, end, front.summed)
  }
  update<T>(front, 0, front.summed, front.size)
}

/** Threshold pivoting with 1 × 1 and 2 × 2 pivots, after Duff and Reid. What finds no pivot is left to the parent front. */
export function eliminateIndefinite<T>(front: Front<T>): void {
  let panel = 0
  let before = -1
  while (front.eliminated > before && front.eliminated < front.summed) {
    before = front.eliminated
    for (let untried = front.summed; front.eliminated < untried;) {
      if (!tryPivot<T>(front, panel)) swap<T>(front, front.eliminated, --untried)
      else if (front.eliminated - panel >= PANEL) {
        update<T>(front, panel, front.eliminated, front.summed)
        panel = front.eliminated
      }
    }
  }
  update<T>(front, panel, front.eliminated, front.summed)
  update<T>(front, 0, front.summed, front.size)
}

/** Applies the pivots from `from` on to the columns corner ≤ j < end. */
function update<T>(front: Front<T>, from: i32, corner: i32, end: i32): void {
  const product = front.aimProduct(from, front.eliminated, corner, end)
  product.pivots = changetype<usize>(front.pivot(from))
  subtractProduct<T>(product)
}

/** Applies the pivots of the current panel to w, which holds column j. */
function applyPanel<T>(front: Front<T>, panel: i32, j: i32, w: Span<T>): void {
  const k = front.eliminated
  const stride = front.stride
  const weights = front.weights
  const row = front.values.from(j)
  for (let t = panel; t < k; t++) {
    const pivot = front.pivot(t)
    let weight = times<T, T>(row[t * stride], pivot.diagonal)
    if (pivot.mate) weight = plus<T>(weight, times<T, T>(row[(t + pivot.mate) * stride], pivot.coupling))
    weights[t] = weight
  }
  let t = panel
  for (; t + 4 <= k; t += 4) {
    const a = front.column(t)
    subtractFour<T, T>(w, k, front.size, a, a.from(stride), a.from(2 * stride), a.from(3 * stride), weights.from(t))
  }
  for (; t < k; t++) subtractOne<T, T>(w, k, front.size, front.column(t), weights[t])
}

/** Puts the up-to-date column j in w, and returns its diagonal entry, which is zeroed in w. */
function fetch<T>(front: Front<T>, panel: i32, j: i32, w: Span<T>): T {
  for (let i = front.eliminated; i < j; i++) w[i] = front.column(i)[j]
  copyRange<T>(w, front.column(j), j, front.size)
  applyPanel<T>(front, panel, j, w)
  const diagonal = w[j]
  w[j] = fromReal<T>(0)
  return diagonal
}

/** Tries the next column, then its largest summed neighbour, then the two together. */
function tryPivot<T>(front: Front<T>, panel: i32): bool {
  const k = front.eliminated
  const first = front.candidate
  const second = front.partner
  const a = fetch<T>(front, panel, k, first)
  const largest = largestIn<T>(first, k, front.size)
  if (magnitude<T>(a) >= front.threshold * largest || largest < VANISHED) return takeSingle<T>(front, a, first)
  if (k + 1 === front.summed) return false

  const r = placeOfLargest<T>(first, k + 1, front.summed)
  const c = fetch<T>(front, panel, r, second)
  if (magnitude<T>(c) >= front.threshold * largestIn<T>(second, k, front.size)) {
    swap<T>(front, k, r)
    second.swap(k, r)
    return takeSingle<T>(front, c, second)
  }

  const b = first[r]
  first[r] = second[k] = fromReal<T>(0)
  const inFirst = largestIn<T>(first, k, front.size)
  const inSecond = largestIn<T>(second, k, front.size)
  const growth = max(
    magnitude<T>(c) * inFirst + magnitude<T>(b) * inSecond,
    magnitude<T>(b) * inFirst + magnitude<T>(a) * inSecond,
  )
  const determinant = minus<T>(times<T, T>(a, c), times<T, T>(b, b))
  const cancelled = magnitude<T>(determinant) <= 0.25 * magnitude<T>(b) * magnitude<T>(b)
  if (cancelled || !(magnitude<T>(determinant) > front.threshold * growth)) return false
  swap<T>(front, k + 1, r)
  first.swap(k + 1, r)
  second.swap(k + 1, r)
  return takePair<T>(front, a, b, c, determinant)
}

function takeSingle<T>(front: Front<T>, value: T, w: Span<T>): bool {
  const k = front.eliminated++
  const pivot = front.takePivot(k, value)
  if (realPart<T>(pivot) < 0) front.negativePivots++
  scaleRange<T>(front.column(k), w, reciprocal<T>(pivot), k + 1, front.size)
  return true
}

/** The pivot [a b; b c]. */
function takePair<T>(front: Front<T>, a: T, b: T, c: T, determinant: T): bool {
  const k = front.eliminated
  const inverse = reciprocal<T>(determinant)
  const left = front.column(k)
  const right = front.column(k + 1)
  scaleRange<T>(left, front.candidate, times<T, T>(c, inverse), k + 2, front.size)
  subtractOne<T, T>(left, k + 2, front.size, front.partner, times<T, T>(b, inverse))
  scaleRange<T>(right, front.partner, times<T, T>(a, inverse), k + 2, front.size)
  subtractOne<T, T>(right, k + 2, front.size, front.candidate, times<T, T>(b, inverse))
  left[k + 1] = fromReal<T>(0)
  for (let t = 0; t < 2; t++) {
    const pivot = front.pivot(k + t)
    pivot.diagonal = t ? c : a
    pivot.coupling = b
    pivot.mate = t ? -1 : 1
  }
  if (realPart<T>(determinant) < 0) front.negativePivots += 1
  else if (realPart<T>(a) < 0) front.negativePivots += 2
  front.eliminated += 2
  return true
}

/** Exchanges the unknowns p ≤ q. */
function swap<T>(front: Front<T>, p: i32, q: i32): void {
  if (p === q) return
  const values = front.values
  const stride = front.stride
  for (let j = 0; j < p; j++) values.swap(j * stride + p, j * stride + q)
  values.swap(p * stride + p, q * stride + q)
  for (let i = p + 1; i < q; i++) values.swap(p * stride + i, i * stride + q)
  for (let i = q + 1; i < front.size; i++) values.swap(p * stride + i, q * stride + i)
  front.rowLabels.swap(p, q)
}
