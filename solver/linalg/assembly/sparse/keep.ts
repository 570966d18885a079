import { copyRange } from '../dense/columns'
import { Front } from '../dense/front'
import { fromReal, minus, reciprocal, scaled, times } from '../dense/scalar'
import { packedColumn } from '../dense/triangular'
import { Ints, Span } from '../runtime/span'
import { Arena } from './arena'
import { Block } from './factors'

/** Copies the eliminated part of a front into its block. */
export function keepBlock<T>(front: Front<T>, symmetric: bool, arena: Arena, block: Block): void {
  const size = front.size
  const pivots = front.eliminated
  block.size = size
  block.pivots = pivots
  block.rowLabels = keepLabels(front.rowLabels, size, arena)
  block.columnLabels = symmetric ? block.rowLabels : keepLabels(front.columnLabels, size, arena)
  keepInverse<T>(front, arena, block)
  const bytes = (u64(pivots) * u64(size) - (u64(pivots) * u64(pivots + 1)) / 2) * sizeof<T>()
  block.upper = block.lower = arena.take(bytes)
  for (let j = 0; j < pivots; j++) {
    copyRange<T>(packedColumn<T>(changetype<Span<T>>(block.lower), size, j), front.column(j), j + 1, size)
  }
  if (symmetric) return
  block.upper = arena.take(bytes)
  const inverse = changetype<Span<T>>(block.inverseDiagonal)
  for (let j = 0; j < pivots; j++) {
    const row = packedColumn<T>(changetype<Span<T>>(block.upper), size, j)
    for (let i = j + 1; i < size; i++) row[i] = times<T, T>(front.column(i)[j], inverse[j])
  }
}

function keepLabels(labels: Ints, count: i32, arena: Arena): Ints {
  const kept = changetype<Ints>(arena.take(4 * count))
  copyRange<i32>(kept, labels, 0, count)
  return kept
}

function keepInverse<T>(front: Front<T>, arena: Arena, block: Block): void {
  const pivots = front.eliminated
  let paired = false
  for (let t = 0; t < pivots; t++) if (front.pivot(t).mate) paired = true
  block.inverseDiagonal = arena.take(pivots * sizeof<T>())
  block.inverseCoupling = paired ? arena.take(pivots * sizeof<T>()) : 0
  const diagonal = changetype<Span<T>>(block.inverseDiagonal)
  const coupling = changetype<Span<T>>(block.inverseCoupling)
  for (let t = 0; t < pivots; t++) {
    const pivot = front.pivot(t)
    if (paired) coupling[t] = fromReal<T>(0)
    if (pivot.mate === 0) {
      diagonal[t] = reciprocal<T>(pivot.diagonal)
      continue
    }
    const other = front.pivot(t + pivot.mate).diagonal
    const inverse = reciprocal<T>(
      minus<T>(times<T, T>(pivot.diagonal, other), times<T, T>(pivot.coupling, pivot.coupling)),
    )
    diagonal[t] = times<T, T>(other, inverse)
    if (pivot.mate > 0) coupling[t] = scaled<T>(-1, times<T, T>(pivot.coupling, inverse))
  }
}
