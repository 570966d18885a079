/** What the time schemes share. Nothing here allocates in a step, if the loads separate. */
import { axpy, combine, diagonalOf, type Term } from '../linalg'
import type { SparseMatrix } from '../linalg/sparse'
import type { LoadFactors } from '../physics/discretisation'
import { gather, scatter, type System } from './system'

/** The sum of the terms that are present; undefined if none is. */
export function sumOf(terms: readonly [SparseMatrix | undefined, number][]): SparseMatrix | undefined {
  const present = terms.flatMap(([matrix, re]): Term[] => (matrix && re ? [{ matrix, re }] : []))
  return present.length ? combine(present) : undefined
}

/** Writes F(t) into a buffer. */
export function loadHistory({ operators }: System, loads: LoadFactors): (time: number, out: Float64Array) => void {
  const separated = operators.separatedLoad?.(loads)
  if (!separated) return (time, out) => out.set(operators.load({ loads, time }).re)
  return (time, out) => {
    out.fill(0)
    for (const { shape, factor } of separated) {
      const size = factor ? factor(time) : 1
      if (size) axpy(size, shape, out)
    }
  }
}

export interface StepSolver {
  /** Replaces the free rows of a right-hand side by the solution. The held rows are left as they are. */
  solve(x: Float64Array): void
  dispose(): void
}

/** Rows that hold only their diagonal are divided and the rest are factorised, so a lumped mass costs no solve. */
export function stepSolver(system: System, A: SparseMatrix): StepSolver {
  const isCoupled = new Uint8Array(A.rows)
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++)
      if (A.re[k] && A.index[k] !== i) isCoupled[i] = isCoupled[A.index[k]] = 1
  }
  const diagonal = diagonalOf(A)
  const coupled = system.free.filter((i) => isCoupled[i] || !diagonal[i])
  const reciprocal = new Float64Array(A.rows).fill(1)
  for (const i of system.free) if (!isCoupled[i] && diagonal[i]) reciprocal[i] = 1 / diagonal[i]
  const factors = coupled.length ? system.factorise(A, coupled) : undefined
  const buffer = new Float64Array(coupled.length)
  return {
    solve(x) {
      if (coupled.length < system.free.length) for (let i = 0; i < x.length; i++) x[i] *= reciprocal[i]
      factors?.solveInPlace(gather(x, coupled, buffer))
      scatter(buffer, coupled, x)
    },
    dispose: () => factors?.dispose(),
  }
}
