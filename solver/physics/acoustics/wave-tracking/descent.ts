/** Lowers the cost by turning groups of fans: by Newton's method, or by L-BFGS when the groups are many. */
import { axpy, dot, largestMagnitude, scale, symmetricEigen, type DenseMatrix } from '../../../linalg'
import type { Fit, Grouping, LeastSquares } from './least-squares'

/** The Hessian is dense and costs a solve for each group. */
export const MOST_NEWTON_GROUPS = 64
const LEAST_CURVATURE = 1e-8
const SUFFICIENT_DECREASE = 1e-4
const MOST_HALVINGS = 8
/** It stops once a step would lower the cost by less than this share, or has moved the phases by less than this. */
const SETTLED_COST = 1e-5
const SETTLED_PHASE = 1e-7
const REMEMBERED_STEPS = 10

interface Limits {
  readonly iterations: number
  /** The greatest turn in one step. */
  readonly turn: number
  /** How far the phase of a wave moves in a cell for each radian of turn. */
  readonly phase: number
}

export interface Descent {
  readonly fit: Fit
  /** The cost at the start and after each step. */
  readonly history: readonly number[]
}

export function descend(problem: LeastSquares, start: Fit, groups: Grouping, limits: Limits): Descent {
  let fit = start
  const history = [fit.cost]
  const memory = new StepMemory()
  while (history.length <= limits.iterations) {
    const gradient = problem.gradient(fit, groups)
    const step =
      groups.count <= MOST_NEWTON_GROUPS
        ? newtonStep(problem.hessian(fit, groups), gradient)
        : memory.stepFor(gradient, limits.turn)
    if (!(-dot(gradient, step) > SETTLED_COST * fit.cost)) break
    scale(Math.min(1, limits.turn / largestMagnitude(step)), step)
    const next = searchLine(problem, fit, groups, gradient, step)
    if (!next) break
    fit = next
    history.push(fit.cost)
    if (largestMagnitude(step) * Math.max(1, limits.phase) < SETTLED_PHASE) break
  }
  return { fit, history }
}

/** Halves the step, in place, until the cost falls. */
function searchLine(
  problem: LeastSquares,
  fit: Fit,
  groups: Grouping,
  gradient: Float64Array,
  step: Float64Array,
): Fit | undefined {
  for (let halving = 0; halving <= MOST_HALVINGS; halving++) {
    const next = problem.fit(fit.turns.map((turn, fan) => turn + step[groups.of[fan]]))
    if (next.cost <= fit.cost + SUFFICIENT_DECREASE * dot(gradient, step)) return next
    scale(0.5, step)
  }
  return undefined
}

/** The cost is not convex, so each curvature counts by its magnitude. */
function newtonStep(hessian: DenseMatrix, gradient: Float64Array): Float64Array {
  const { values, vectors } = symmetricEigen(hessian)
  const least = LEAST_CURVATURE * Math.max(...values.map(Math.abs))
  const step = new Float64Array(gradient.length)
  vectors.forEach((vector, i) => axpy(-dot(vector, gradient) / Math.max(Math.abs(values[i]), least), vector, step))
  return step
}

/** Nocedal's two-loop recursion. A step that it has handed out may be shortened in place before the next call. */
class StepMemory {
  private pairs: { step: Float64Array; change: Float64Array }[] = []
  private last?: { step: Float64Array; gradient: Float64Array }

  stepFor(gradient: Float64Array, firstTurn: number): Float64Array {
    if (this.last) {
      const { step, gradient: before } = this.last
      const change = gradient.map((value, i) => value - before[i])
      if (dot(step, change) > 0) this.pairs = [{ step, change }, ...this.pairs].slice(0, REMEMBERED_STEPS)
    }
    const direction = gradient.map((value) => -value)
    const shares = this.pairs.map(({ step, change }) => {
      const share = dot(step, direction) / dot(step, change)
      axpy(-share, change, direction)
      return share
    })
    const [newest] = this.pairs
    scale(
      newest
        ? dot(newest.step, newest.change) / dot(newest.change, newest.change)
        : firstTurn / largestMagnitude(gradient),
      direction,
    )
    for (const [i, { step, change }] of [...this.pairs.entries()].reverse())
      axpy(shares[i] - dot(change, direction) / dot(step, change), step, direction)
    this.last = { step: direction, gradient }
    return direction
  }
}
