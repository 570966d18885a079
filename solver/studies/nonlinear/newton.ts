/** Newton's method with a line search. Its tests compare forces with forces and lengths with lengths. */
import type { NonlinearSystem, Response } from '../../algorithms/nonlinear-system'
import { moved, type Constraint, type Linearisation, type Point } from './linearisation'

const MOST_ITERATIONS = 30
/** Of the largest force so far. */
const BALANCED = 1e-9
/** A correction this small beside the displacements is round-off, whatever force is left. */
const SETTLED = 1e-11
/** Full steps are best at first: a turn strains a stiff member for one iteration only. */
const FULL_STEPS = 3
/** No correction may be longer than this many times the step so far. */
const LONGEST = 10
const MOST_SEARCHES = 8
/** The search ends once the work of the residual along the correction has fallen to this share. */
const SLACK = 0.5

export interface Trial {
  readonly point: Point
  readonly response: Response
}

export interface Equilibrium extends Trial {
  /** The force out of balance, over the largest force, before each iteration and after the last. */
  readonly residuals: readonly number[]
}

export class Newton {
  /** Over every attempt. */
  iterations = 0
  /** Of the committed states, so that the test holds as the loads pass through zero. */
  largestForce = 0

  constructor(
    private readonly system: NonlinearSystem<unknown>,
    private readonly linear: Linearisation,
  ) {}

  /** Corrects start + predictor, and keeps its measure. The system's last response is then that of the answer. */
  solve(start: Point, predictor: Point, constraint: Constraint): Equilibrium | undefined {
    const { linear } = this
    const residuals: number[] = []
    let trial = this.attempt(moved(start, 1, predictor))
    let settled = false
    for (let iteration = 0; trial; iteration++) {
      const { point, response } = trial
      const imbalance = linear.imbalance(response)
      residuals.push(imbalance && imbalance / Math.max(this.largestForce, response.magnitude))
      if (settled || residuals[iteration] <= BALANCED) return { ...trial, residuals }
      const correction = iteration < MOST_ITERATIONS && imbalance < Infinity && linear.correction(response, constraint)
      if (!correction) return undefined
      this.iterations++
      const [length, step] = [linear.length(correction.u), linear.length(moved(point, -1, start).u)]
      settled =
        length <= SETTLED * Math.max(step, linear.length(point.u)) &&
        Math.abs(correction.factor) <= Math.sqrt(SETTLED) * Math.abs(point.factor)
      trial =
        settled || (iteration < FULL_STEPS && length < step)
          ? this.attempt(moved(point, 1, correction))
          : this.search(trial, correction, Math.min(1, (LONGEST * step) / length || 1))
    }
    return undefined
  }

  private attempt(point: Point): Trial | undefined {
    const response = this.system.respond(point.u, point.factor)
    return response && { point, response }
  }

  /** Seeks the share of the correction at which the residual, under the corrected load, does no work along it. */
  private search({ point, response }: Trial, correction: Point, most: number): Trial | undefined {
    const slopeAt = ({ residual, load }: Response, share: number): number =>
      this.linear.work(residual, correction.u) - (1 - share) * correction.factor * this.linear.work(load, correction.u)
    const first = slopeAt(response, 0)
    let [low, lowSlope, high, highSlope] = [0, first, most, Infinity]
    for (let share = most, count = 1; ; count++) {
      const trial = this.attempt(moved(point, share, correction))
      const slope = trial ? slopeAt(trial.response, share) : Infinity
      const short = slope < 0 && share === most
      if (!(first < 0) || short || Math.abs(slope) <= -SLACK * first || count === MOST_SEARCHES) return trial
      if (slope < 0) [low, lowSlope] = [share, slope]
      else [high, highSlope] = [share, slope]
      share = low + (high - low) * Math.min(0.8, Math.max(0.2, lowSlope / (lowSlope - highSlope) || 0))
    }
  }
}
