import { copyRange } from '../dense/columns'
import { Front } from '../dense/front'
import { plus } from '../dense/scalar'
import { Ints, Span } from '../runtime/span'
import { parallelFor, pieces } from '../runtime/team'
import { Arena } from './arena'

/** Columns in one task, and the size from which a front is worth sharing. */
export const COLUMNS = 64
export const SHARED_SIZE = 384

/** The Schur complement that a front hands to its parent: packed lower triangle, or the whole square if it is general. */
@unmanaged
export class Remainder<T> {
  bytes: u64
  size: i32
  /** The first unknowns, which found no pivot. */
  delayed: i32
  symmetric: bool
  rowLabels: Ints
  columnLabels: Ints
  values: Span<T>
  /** The front that it is being copied from or added to. */
  front: Front<T>

  /** Indexed by row. */
  @inline
  column(j: i32): Span<T> {
    return this.values.from(j * this.size - (this.symmetric ? (j * (j + 1)) >> 1 : 0))
  }
}

export function takeRemainder<T>(front: Front<T>, symmetric: bool, arena: Arena): Remainder<T> {
  const size = front.size - front.eliminated
  const entries = symmetric ? (u64(size) * u64(size + 1)) / 2 : u64(size) * u64(size)
  const header = (offsetof<Remainder<T>>() + 8 * usize(size) + 15) & ~15
  const bytes = u64(header) + entries * sizeof<T>()
  const address = arena.borrow(bytes)
  const remainder = changetype<Remainder<T>>(address)
  remainder.bytes = bytes
  remainder.size = size
  remainder.delayed = front.summed - front.eliminated
  remainder.symmetric = symmetric
  remainder.rowLabels = changetype<Ints>(address + offsetof<Remainder<T>>())
  remainder.columnLabels = symmetric ? remainder.rowLabels : remainder.rowLabels.from(size)
  remainder.values = changetype<Span<T>>(address + header)
  remainder.front = front
  copyRange<i32>(remainder.rowLabels, front.rowLabels.from(front.eliminated), 0, size)
  if (!symmetric) copyRange<i32>(remainder.columnLabels, front.columnLabels.from(front.eliminated), 0, size)
  parallelFor<Remainder<T>>(
    remainder,
    pieces(size, COLUMNS),
    size > SHARED_SIZE,
    (r: Remainder<T>, piece: i32): void => {
      const corner = r.front.eliminated
      for (let j = piece * COLUMNS, end = min(r.size, j + COLUMNS); j < end; j++) {
        copyRange<T>(r.column(j), r.front.column(corner + j).from(corner), r.symmetric ? j : 0, r.size)
      }
    },
  )
  return remainder
}

/** Adds a remainder to its parent, where its delayed unknowns start at `firstDelayed`. Its labels are used up. */
export function addRemainder<T>(remainder: Remainder<T>, front: Front<T>, firstDelayed: i32, position: Ints): void {
  const size = remainder.size
  const places = remainder.rowLabels
  for (let i = 0; i < remainder.delayed; i++) {
    front.rowLabels[firstDelayed + i] = remainder.rowLabels[i]
    front.columnLabels[firstDelayed + i] = remainder.columnLabels[i]
    places[i] = firstDelayed + i
  }
  for (let i = remainder.delayed; i < size; i++) places[i] = position[places[i]]
  remainder.front = front
  parallelFor<Remainder<T>>(
    remainder,
    pieces(size, COLUMNS),
    size > SHARED_SIZE,
    (r: Remainder<T>, piece: i32): void => {
      for (let j = piece * COLUMNS, end = min(r.size, j + COLUMNS); j < end; j++) {
        addScattered<T>(r.front.column(r.rowLabels[j]), r.rowLabels, r.column(j), r.symmetric ? j : 0, r.size)
      }
    },
  )
}

function addScattered<T>(target: Span<T>, places: Ints, source: Span<T>, from: i32, to: i32): void {
  let i = from
  if (!isVector<T>()) {
    // Places ascend and mostly come in runs, so four at a time are often neighbours.
    for (; i + 4 <= to; i += 4) {
      const place = places[i]
      if (places[i + 3] === place + 3) {
        const at = target.from(place).address
        v128.store(at, f64x2.add(v128.load(at), v128.load(source.from(i).address)))
        v128.store(at, f64x2.add(v128.load(at, 16), v128.load(source.from(i).address, 16)), 16)
      } else {
        addOne<T>(target, place, source[i])
        addOne<T>(target, places[i + 1], source[i + 1])
        addOne<T>(target, places[i + 2], source[i + 2])
        addOne<T>(target, places[i + 3], source[i + 3])
      }
    }
  }
  for (; i < to; i++) addOne<T>(target, places[i], source[i])
}

function addOne<T>(target: Span<T>, place: i32, value: T): void {
  target[place] = plus<T>(target[place], value)
}
