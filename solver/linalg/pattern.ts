import type { SparseMatrix, Symmetry } from './sparse'

/** Where a matrix may have entries. Any SparseMatrix is one. */
export type Pattern = Omit<SparseMatrix, 're' | 'im'>

/** The unknowns of a set of elements, end to end: `width` each, or from start[e] to start[e + 1] − 1. Negative ones are skipped. */
export type Connectivity =
  | { readonly indices: Int32Array; readonly width: number }
  | { readonly indices: Int32Array; readonly start: Int32Array }

/** Couples the unknowns of each element, and always holds the diagonal. */
export function patternOf(size: number, symmetry: Symmetry, elements: readonly Connectivity[]): Pattern {
  const { first, unknowns } = joined(elements)
  const { offset, touching } = elementsOfUnknowns(size, first, unknowns)
  const start = new Int32Array(size + 1)
  const seenIn = new Int32Array(size).fill(-1)
  let index = new Int32Array(size + 2 * unknowns.length)
  let count = 0
  for (let row = 0; row < size; row++) {
    const limit = symmetry === 'general' ? size : row
    const begin = count
    seenIn[row] = row
    for (let t = offset[row]; t < offset[row + 1]; t++) {
      const from = first[touching[t]]
      const to = first[touching[t] + 1]
      if (count + to - from + size - row > index.length) index = enlarged(index, to - from + size)
      for (let k = from; k < to; k++) {
        const column = unknowns[k]
        if (column < 0 || column >= limit || seenIn[column] === row) continue
        seenIn[column] = row
        index[count++] = column
      }
    }
    index[count++] = row
    sortRange(index, begin, count)
    start[row + 1] = count
  }
  return { rows: size, columns: size, symmetry, start, index: index.slice(0, count) }
}

/** Whether two matrices have their entries in the same places. */
export function samePattern(a: Pattern, b: Pattern): boolean {
  if (a.columns !== b.columns || (a.symmetry === 'general') !== (b.symmetry === 'general')) return false
  return sameIntegers(a.start, b.start) && sameIntegers(a.index, b.index)
}

function sameIntegers(a: Int32Array, b: Int32Array): boolean {
  if (a === b) return true
  if (a.length !== b.length) return false
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false
  return true
}

function joined(groups: readonly Connectivity[]): { first: Int32Array; unknowns: Int32Array } {
  const counts = groups.map((group) => ('start' in group ? group.start.length - 1 : group.indices.length / group.width))
  const first = new Int32Array(counts.reduce((sum, count) => sum + count, 1))
  const unknowns = new Int32Array(groups.reduce((sum, group) => sum + group.indices.length, 0))
  let element = 0
  groups.forEach((group, g) => {
    const base = first[element]
    unknowns.set(group.indices, base)
    if ('start' in group) for (let e = 1; e <= counts[g]; e++) first[++element] = base + group.start[e]
    else for (let e = 1; e <= counts[g]; e++) first[++element] = base + e * group.width
  })
  return { first, unknowns }
}

function elementsOfUnknowns(
  size: number,
  first: Int32Array,
  unknowns: Int32Array,
): { offset: Int32Array; touching: Int32Array } {
  const offset = new Int32Array(size + 2)
  for (let k = 0; k < unknowns.length; k++) {
    if (unknowns[k] >= size) throw new RangeError(`An element names unknown ${unknowns[k]} of ${size}.`)
    if (unknowns[k] >= 0) offset[unknowns[k] + 2]++
  }
  for (let i = 0; i < size; i++) offset[i + 2] += offset[i + 1]
  const touching = new Int32Array(offset[size + 1])
  for (let e = 0; e + 1 < first.length; e++) {
    for (let k = first[e]; k < first[e + 1]; k++) if (unknowns[k] >= 0) touching[offset[unknowns[k] + 1]++] = e
  }
  return { offset, touching }
}

function enlarged(old: Int32Array, atLeast: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * old.length + atLeast)
  larger.set(old)
  return larger
}

function sortRange(values: Int32Array, from: number, to: number): void {
  if (to - from > 48) {
    values.subarray(from, to).sort()
    return
  }
  for (let k = from + 1; k < to; k++) {
    const value = values[k]
    let at = k
    for (; at > from && values[at - 1] > value; at--) values[at] = values[at - 1]
    values[at] = value
  }
}
