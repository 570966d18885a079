import { Assembler, multiply, patternOf, restrict, toDense, TripletBuilder } from '../../../solver/linalg'
import type { DenseMatrix, SparseMatrix, Symmetry, Vector } from '../../../solver/linalg'

/** Uniform in (−1, 1). */
export function seeded(seed: number): () => number {
  let state = (Math.abs(seed) % 2147483646) + 1
  const next = (): number => (state = (state * 48271) % 2147483647) / 1073741823.5 - 1
  for (let i = 0; i < 4; i++) next()
  return next
}

export function randomVector(size: number, random: () => number, complex = false): Vector {
  const part = (): Float64Array => new Float64Array(size).map(random)
  return complex ? { re: part(), im: part() } : { re: part() }
}

export interface Recipe {
  readonly size: number
  readonly symmetry: Symmetry
  readonly complex: boolean
  /** `saddle` has no diagonal in its last third; `hollow` has none at all. */
  readonly kind: 'definite' | 'indefinite' | 'saddle' | 'hollow'
}

export function randomMatrix({ size, symmetry, complex, kind }: Recipe, random: () => number): SparseMatrix {
  const builder = new TripletBuilder(size, symmetry)
  const imaginary = (): number => (complex ? random() : 0)
  const free = kind === 'saddle' ? size - Math.floor(size / 3) : size
  const sums = new Float64Array(size).fill(0.1)
  for (let i = 0; i < size; i++) {
    const others = [i - 1, i - free, ...[0, 1, 2].map(() => Math.floor(Math.abs(random()) * i))]
    for (const j of others.filter((j) => j >= 0 && j < Math.min(i, free))) {
      builder.add(i, j, random(), imaginary())
      builder.add(j, i, random(), imaginary())
      sums[i] += 1.5
      sums[j] += 1.5
    }
  }
  for (let i = 0; i < free && (kind !== 'hollow' || size === 1); i++) {
    builder.add(i, i, kind === 'definite' ? sums[i] : random(), symmetry === 'hermitian' ? 0 : imaginary())
  }
  return builder.toMatrix()
}

/** diag(rows)·A·diag(columns) */
export function rescaled(A: SparseMatrix, rows: Float64Array, columns: Float64Array): SparseMatrix {
  const apply = (values: Float64Array): Float64Array => {
    const scaled = values.slice()
    for (let i = 0; i < A.rows; i++)
      for (let k = A.start[i]; k < A.start[i + 1]; k++) scaled[k] *= rows[i] * columns[A.index[k]]
    return scaled
  }
  return { ...A, re: apply(A.re), ...(A.im && { im: apply(A.im) }) }
}

/** Gauss–Jordan elimination on the real form, which shares no code with the solvers. */
export function referenceSolve(matrix: SparseMatrix | DenseMatrix, b: Vector): Vector {
  const { rows: n, re, im } = 'start' in matrix ? toDense(matrix) : matrix
  const m = im || b.im ? 2 * n : n
  const entry = (i: number, j: number): number => {
    if (j === m) return i < n ? b.re[i] : (b.im?.[i - n] ?? 0)
    const k = (i % n) * n + (j % n)
    return i < n === j < n ? re[k] : (i < n ? -1 : 1) * (im?.[k] ?? 0)
  }
  const rows = Array.from({ length: m }, (_, i) => new Float64Array(m + 1).map((_, j) => entry(i, j)))
  for (let k = 0; k < m; k++) {
    for (let i = k + 1; i < m; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]]
    for (const row of rows) {
      const factor = row === rows[k] ? 0 : row[k] / rows[k][k]
      for (let j = k; factor !== 0 && j <= m; j++) row[j] -= factor * rows[k][j]
    }
  }
  const x = Float64Array.from(rows, (row, i) => row[m] / row[i])
  return m > n ? { re: x.slice(0, n), im: x.slice(n) } : { re: x }
}

/** The largest difference, over the largest entry of `expected`. */
export function difference(actual: Vector, expected: Vector): number {
  let apart = 0
  let size = 0
  expected.re.forEach((re, i) => {
    const im = expected.im?.[i] ?? 0
    apart = Math.max(apart, Math.hypot(actual.re[i] - re, (actual.im?.[i] ?? 0) - im))
    size = Math.max(size, Math.hypot(re, im))
  })
  return apart / size
}

/** How well a solver recovers a random vector from its product with A. */
export function recoveryError(A: SparseMatrix, solve: (b: Vector) => Vector): number {
  const x = randomVector(A.rows, seeded(7), !!A.im)
  return difference(solve(multiply(A, x)), x)
}

/** The graph Laplacian of a box of points, plus `ground` on the diagonal for each missing neighbour; and its coordinates. */
export function lattice(counts: readonly number[], ground: number): { K: SparseMatrix; coordinates: Float64Array } {
  const size = counts.reduce((a, b) => a * b)
  const builder = new TripletBuilder(size, 'symmetric')
  const coordinates = new Float64Array(3 * size)
  for (let i = 0; i < size; i++) {
    let stride = 1
    counts.forEach((count, axis) => {
      const at = (coordinates[3 * i + axis] = Math.floor(i / stride) % count)
      if (at > 0) builder.addBlock([i - stride, i], [1, -1, -1, 1])
      builder.add(i, i, ground * (Number(at === 0) + Number(at === count - 1)))
      stride *= count
    })
  }
  return { K: builder.toMatrix(), coordinates }
}

/** Stiffness, mass and geometric stiffness (unit compression) of a Hermite beam with unit mass per length. */
export function beam(
  elements: number,
  length: number,
  EI: number,
  held: readonly number[],
): Record<'K' | 'M' | 'Kg', SparseMatrix> {
  const size = 2 * elements + 2
  const indices = new Int32Array(4 * elements).map((_, k) => 2 * Math.floor(k / 4) + (k % 4))
  const assembler = new Assembler(patternOf(size, 'symmetric', [{ indices, width: 4 }]))
  const kept = Array.from({ length: size }, (_, i) => i).filter((i) => !held.includes(i))
  const assemble = (factor: (h: number) => number, table: number[]): SparseMatrix => {
    assembler.reset()
    for (let e = 0; e < elements; e++) {
      const h = (length * (e + 1)) / elements - (length * e) / elements
      const block = table.map((value, k) => value * factor(h) * h ** ((k % 2) + (Math.floor(k / 4) % 2)))
      assembler.addBlock(indices.subarray(4 * e, 4 * e + 4), block)
    }
    return restrict(assembler.toMatrix(), kept)
  }
  return {
    K: assemble((h) => EI / h ** 3, [12, 6, -12, 6, 6, 4, -6, 2, -12, -6, 12, -6, 6, 2, -6, 4]),
    M: assemble((h) => h / 420, [156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4]),
    Kg: assemble((h) => -1 / (30 * h), [36, 3, -36, 3, 3, 4, -3, -1, -36, -3, 36, -3, 3, -1, -3, 4]),
  }
}
