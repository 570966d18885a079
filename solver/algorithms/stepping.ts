/** What the time schemes share. Nothing here allocates in a step, if the loads separate. */
import { TripletBuilder, combine, diagonalOf, factorise, restrict, type Term } from '../linalg'
import type { SparseMatrix } from '../linalg/sparse'
import type { LoadFactors } from '../physics/discretisation'
import { gather, scatter, type System } from './system'

/** The sum of the terms that are present; undefined if none is. */
export function sumOf(terms: readonly [SparseMatrix | undefined, number][]): SparseMatrix | undefined {
  const present = terms.flatMap(([matrix, re]): Term[] => (matrix && re ? [{ matrix, re }] : []))
  return present.length ? combine(present) : undefined
}

/** Writes F(t) into a buffer. The time may be counted in steps, since passing a fraction allocates. */
export function loadHistory(
  { operators }: System,
  loads: LoadFactors,
  step = 1,
): (steps: number, out: Float64Array) => void {
  const separated = operators.separatedLoad?.(loads)
  if (!separated) return (steps, out) => out.set(operators.load({ loads, time: steps * step }).re)
  return (steps, out) => {
    out.fill(0)
    for (let term = 0; term < separated.length; term++) {
      const { shape, factor } = separated[term]
      const size = factor ? factor(steps * step) : 1
      if (size) for (let i = 0; i < out.length; i++) out[i] += size * shape[i]
    }
  }
}

export interface StepSolver {
  /**
   * Replaces the free rows of a right-hand side by the solution. The held rows are left as they are. With ties, the
   * solution x has T·x = −`slack`.
   */
  solve(x: Float64Array, slack?: Float64Array): void
  dispose(): void
}

/** [A Tᵀ; T 0] on the unknowns `kept`, with each tie scaled to the size of A so that the pivots are alike. */
function bordered(
  A: SparseMatrix,
  ties: SparseMatrix,
  kept: Int32Array,
): { matrix: SparseMatrix; scales: Float64Array } {
  const [inner, diagonal] = [restrict(A, kept), diagonalOf(A)]
  const place = new Int32Array(A.rows)
  kept.forEach((unknown, i) => (place[unknown] = i))
  const scales = new Float64Array(ties.rows).map((_, row) =>
    ties.index.subarray(ties.start[row], ties.start[row + 1]).reduce((most, i) => Math.max(most, diagonal[i]), 0),
  )
  const builder = new TripletBuilder(kept.length + ties.rows, 'symmetric')
  for (let i = 0; i < inner.rows; i++)
    for (let k = inner.start[i]; k < inner.start[i + 1]; k++)
      if (inner.re[k]) builder.add(i, inner.index[k], inner.re[k])
  scales.forEach((scale, row) => {
    builder.add(kept.length + row, kept.length + row, 0)
    for (let k = ties.start[row]; k < ties.start[row + 1]; k++)
      builder.add(kept.length + row, place[ties.index[k]], scale * ties.re[k])
  })
  return { matrix: builder.toMatrix(), scales }
}

/** Rows that hold only their diagonal are divided and the rest are factorised, so a lumped mass costs no solve. */
export function stepSolver(system: System, A: SparseMatrix, ties?: SparseMatrix): StepSolver {
  const isCoupled = new Uint8Array(A.rows)
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++)
      if (A.re[k] && A.index[k] !== i) isCoupled[i] = isCoupled[A.index[k]] = 1
  }
  for (const i of ties?.index ?? []) isCoupled[i] = 1
  const diagonal = diagonalOf(A)
  const coupled = system.free.filter((i) => isCoupled[i] || !diagonal[i])
  const reciprocal = new Float64Array(A.rows).fill(1)
  for (const i of system.free) if (!isCoupled[i] && diagonal[i]) reciprocal[i] = 1 / diagonal[i]
  const { matrix, scales = new Float64Array(0) } = ties ? bordered(A, ties, coupled) : {}
  const factors = matrix ? factorise(matrix) : coupled.length ? system.factorise(A, coupled) : undefined
  const buffer = new Float64Array(coupled.length + scales.length)
  return {
    solve(x, slack) {
      if (coupled.length < system.free.length) for (let i = 0; i < x.length; i++) x[i] *= reciprocal[i]
      for (let row = 0; row < scales.length; row++) buffer[coupled.length + row] = -scales[row] * slack![row]
      factors?.solveInPlace(gather(x, coupled, buffer))
      scatter(buffer, coupled, x)
    },
    dispose: () => factors?.dispose(),
  }
}
