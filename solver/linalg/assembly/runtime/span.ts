import { allocate } from './heap'

/** A bare address that is indexed like an array, with no length and no checks. */
@unmanaged
@final
export class Span<T> {
  @inline
  @operator('[]')
  get(i: i32): T {
    return load<T>(changetype<usize>(this) + (usize(i) << alignof<T>()))
  }

  @inline
  @operator('[]=')
  set(i: i32, value: T): void {
    store<T>(changetype<usize>(this) + (usize(i) << alignof<T>()), value)
  }

  @inline
  get address(): usize {
    return changetype<usize>(this)
  }

  /** The span that starts at element i. */
  @inline
  from(i: i32): Span<T> {
    return changetype<Span<T>>(changetype<usize>(this) + (usize(i) << alignof<T>()))
  }

  @inline
  swap(i: i32, j: i32): void {
    const kept = this.get(i)
    this.set(i, this.get(j))
    this.set(j, kept)
  }

  @inline
  clear(count: i32): void {
    memory.fill(this.address, 0, usize(count) << alignof<T>())
  }

  @inline
  copy(source: Span<T>, count: i32): void {
    memory.copy(this.address, source.address, usize(count) << alignof<T>())
  }
}

export type Ints = Span<i32>

/** Not initialised. */
export function span<T>(count: i64): Span<T> {
  return changetype<Span<T>>(allocate(u64(count) << alignof<T>()))
}

export function zeros<T>(count: i32): Span<T> {
  const made = span<T>(count)
  made.clear(count)
  return made
}

/** Filled with −1. */
export function unset(count: i32): Ints {
  const made = span<i32>(count)
  memory.fill(made.address, 0xff, usize(count) << 2)
  return made
}

/** Turns counts into offsets: each of the `count` + 1 elements becomes the sum of those before it. */
export function accumulate(counts: Ints, count: i32): void {
  for (let i = 0, sum = 0; i <= count; i++) {
    const here = counts[i]
    counts[i] = sum
    sum += here
  }
}
