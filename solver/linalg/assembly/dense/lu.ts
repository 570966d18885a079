// Partial L·U of a general front, with threshold pivoting among its summed rows.
import { parallelFor, pieces } from '../runtime/team'
import { copyRange, scaleRange } from './columns'
import { Front, PANEL, VANISHED } from './front'
import { Product, subtractProduct } from './gemm'
import { largestIn, magnitude, placeOfLargest, reciprocal } from './scalar'
import { forward } from './triangular'

/** A column that finds no pivot is left to the parent front. */
export function eliminateGeneral<T>(front: Front<T>): void {
  let panel = 0
  for (let untried = front.summed; front.eliminated < untried;) {
    if (!tryColumn<T>(front, panel)) swapColumns<T>(front, front.eliminated, --untried)
    else if (front.eliminated - panel === PANEL) {
      update<T>(front, panel)
      panel = front.eliminated
    }
  }
  update<T>(front, panel)
}

function tryColumn<T>(front: Front<T>, panel: i32): bool {
  const k = front.eliminated
  const w = front.candidate
  const column = front.column(k)
  copyRange<T>(w, column, panel, front.size)
  forward<T, T>(w.from(panel), front.column(panel).from(panel), front.stride, 0, k - panel, front.size - panel)
  const largest = largestIn<T>(w, k, front.size)
  const row = placeOfLargest<T>(w, k, front.summed)
  if (magnitude<T>(w[row]) < front.threshold * largest && largest >= VANISHED) return false
  if (row !== k) {
    for (let j = 0; j < front.size; j++) front.column(j).swap(k, row)
    front.rowLabels.swap(k, row)
    w.swap(k, row)
  }
  copyRange<T>(column, w, panel, k)
  scaleRange<T>(column, w, reciprocal<T>(front.takePivot(k, w[k])), k + 1, front.size)
  front.eliminated++
  return true
}

function swapColumns<T>(front: Front<T>, p: i32, q: i32): void {
  for (let i = 0; i < front.size; i++) front.values.swap(p * front.stride + i, q * front.stride + i)
  front.columnLabels.swap(p, q)
}

/** U₁₂ = L₁₁⁻¹·A₁₂, then A₂₂ −= L₂₁·U₁₂. */
function update<T>(front: Front<T>, panel: i32): void {
  const product = front.aimProduct(panel, front.eliminated, front.eliminated, front.size)
  parallelFor<Product<T>>(
    product,
    pieces(product.columns, 64),
    product.columns > 256,
    (p: Product<T>, piece: i32): void => {
      for (let j = 64 * piece; j < min(p.columns, 64 * (piece + 1)); j++) {
        forward<T, T>(p.b.from(j * p.strideB), p.a.from(-p.depth), p.strideA, 0, p.depth, p.depth)
      }
    },
  )
  subtractProduct<T>(product)
}
