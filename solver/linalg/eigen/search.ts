// Chooses and moves the shift. Far below the wanted eigenvalues they converge slowly; right beside the lowest, as with
// rigid-body modes, its θ swamps the others.
import { multiply } from '../multiply'
import { SingularMatrixError } from '../singular-matrix-error'
import type { SparseMatrix, Vector } from '../sparse'
import { axpy, dot, largestMagnitude, scale } from '../vectors'
import { arnoldi, type RitzPair } from './arnoldi'
import { Krylov } from './krylov'
import { lanczos, MANY_RESTARTS, notConverged, withNoneMissed, type LanczosSurvey } from './lanczos'
import { ShiftInvert, type Pencil } from './shift-invert'

export interface Eigenpair {
  readonly re: number
  readonly im: number
  readonly vector: Vector
}

/** `vibration` has a mass for A, so any shift below the spectrum will do. In `buckling` the negative λ are not wanted. */
export type Problem = 'vibration' | 'buckling'

const MOST_MOVES = 6
const RESTARTS_BEFORE_MOVING = 5
const ARNOLDI_RESTARTS = 60
/** The widest ratio between wanted θ, and the one that a move away aims at. */
const WIDEST_RANGE = 1e6
const AIMED_RANGE = 1e3
/** A buckling factor this many times the smallest of either sign is taken for round-off. */
const FARTHEST = 1e9

/** Undefined if the shifted matrix is singular or not definite. */
function definiteAt(pencil: Pencil, shift: number): ShiftInvert | undefined {
  try {
    const operator = new ShiftInvert(pencil, shift)
    if (operator.symmetric) return operator
    operator.dispose()
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error
  }
  return undefined
}

/** The `count` eigenvalues next above the operator's shift, with vectors of unit mass or stiffness. Disposes of the operator. */
export function search(pencil: Pencil, operator: ShiftInvert, count: number, problem: Problem, moves = 0): Eigenpair[] {
  let next: ShiftInvert
  try {
    const outcome = (operator.symmetric ? byLanczos : byArnoldi)(pencil, operator, count, problem, moves < MOST_MOVES)
    if (Array.isArray(outcome)) return outcome
    operator.dispose()
    next = outcome.operator()
    count = outcome.count
  } finally {
    operator.dispose()
  }
  return search(pencil, next, count, problem, moves + 1)
}

interface Move {
  readonly operator: () => ShiftInvert
  readonly count: number
}

function moveAway(pencil: Pencil, shift: number, smallest: number, count: number): Move {
  return { operator: () => new ShiftInvert(pencil, shift - 1 / (AIMED_RANGE * smallest)), count }
}

function byLanczos(
  pencil: Pencil,
  operator: ShiftInvert,
  count: number,
  problem: Problem,
  mayMove: boolean,
): Eigenpair[] | Move {
  const { shift } = operator
  const krylov = new Krylov(operator)
  const first = lanczos(krylov, count, mayMove ? RESTARTS_BEFORE_MOVING : MANY_RESTARTS)
  if (!first.converged) {
    if (!mayMove) throw notConverged()
    return moveCloser(pencil, operator, first, count)
  }
  const smallest = first.values[first.positive - 1]
  if (problem === 'vibration' && mayMove && first.values[0] > WIDEST_RANGE * smallest)
    return moveAway(pencil, shift, smallest, count)
  const floor = problem === 'buckling' ? largestMagnitude(first.values) / FARTHEST : 0
  const positive = first.values.subarray(0, first.positive).filter((value) => value > floor).length
  const found = withNoneMissed(pencil, operator, krylov, { ...first, positive }, count)
  const vectors = krylov.finish(found.best(found.positive).filter((_, i) => found.values[i] > floor))
  // As they come, xᵀAx = θ and xᵀKx = 1 + shift·θ.
  vectors.forEach((x, i) =>
    scale(1 / Math.sqrt(problem === 'vibration' ? found.values[i] : 1 + shift * found.values[i]), x),
  )
  return vectors.map((re, i) => ({ re: shift + 1 / found.values[i], im: 0, vector: { re } }))
}

function moveCloser(
  pencil: Pencil,
  { shift, space }: ShiftInvert,
  { values, positive }: LanczosSurvey,
  count: number,
): Eigenpair[] | Move {
  const floor = largestMagnitude(values) / FARTHEST
  // There may be fewer than were asked for, as when tension stiffens nearly everything.
  if (positive < count) count = Math.min(count, pencil.countBelow(shift + 1 / floor, space))
  if (count === 0) return []
  const operator = (): ShiftInvert => {
    // A Ritz value never overestimates θ, so the lowest λ is nearer than this.
    for (let step = 0.95 / Math.max(values[0], floor); step * largestMagnitude(values) > 0.01; step /= 3) {
      const closer = definiteAt(pencil, shift + step)
      if (closer) return closer
    }
    return new ShiftInvert(pencil, shift)
  }
  return { operator, count }
}

function byArnoldi(
  pencil: Pencil,
  operator: ShiftInvert,
  count: number,
  problem: Problem,
  mayMove: boolean,
): Eigenpair[] | Move {
  const krylov = new Krylov(operator)
  const merit = problem === 'vibration' ? Math.hypot : (re: number): number => re
  const { pairs } = arnoldi(krylov, count, ARNOLDI_RESTARTS, merit)
  const sizes = pairs.map(({ re, im }) => Math.hypot(re, im))
  const smallest = sizes[sizes.length - 1]
  if (problem === 'vibration' && mayMove && sizes[0] > WIDEST_RANGE * smallest)
    return moveAway(pencil, operator.shift, smallest, count)
  if (!pairs.every((pair) => pair.converged)) throw notConverged()
  const parts = krylov.finish(pairs.flatMap(({ vector }) => (vector.im ? [vector.re, vector.im] : [vector.re])))
  const invert = ({ re, im }: RitzPair, i: number): Eigenpair => ({
    re: operator.shift + re / sizes[i] ** 2,
    im: im && -im / sizes[i] ** 2,
    vector: im ? { re: parts.shift()!, im: parts.shift()! } : { re: parts.shift()! },
  })
  const found = pairs.map(invert).sort((a, b) => a.re - b.re)
  if (pencil.symmetric && problem === 'vibration') orthogonalise(found, pencil.A)
  for (const { vector } of found) normalise(vector, problem === 'vibration' ? pencil.A : pencil.K)
  return found
}

function orthogonalise(pairs: readonly Eigenpair[], M: SparseMatrix): void {
  pairs.forEach(({ vector: { re: x } }, i) => {
    const weighted = multiply(M, x)
    for (const { vector } of pairs.slice(i + 1)) axpy(-dot(weighted, vector.re) / dot(weighted, x), x, vector.re)
  })
}

function normalise({ re, im }: Vector, weight: SparseMatrix): void {
  const parts = im ? [re, im] : [re]
  const square = Math.abs(parts.reduce((sum, part) => sum + dot(part, multiply(weight, part)), 0))
  for (const part of parts) scale(square > 0 ? 1 / Math.sqrt(square) : 1, part)
}
