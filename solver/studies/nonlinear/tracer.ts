/** Walks along the equilibrium path. A step is cut until each part converges and stays on the path. */
import type { NonlinearSystem } from '../../algorithms/nonlinear-system'
import type { LoadFactors } from '../../physics/discretisation'
import { Limits } from './limits'
import { Linearisation, measure, moved, type Constraint, type Point, type Tangent } from './linearisation'
import { Newton } from './newton'

/** The share of a step to which a kink or a hinge is narrowed down. */
const FINE = 2 ** -5
/** Likewise a bifurcation, which may turn out to be the sharp bend of a slightly imperfect structure. */
const FINER = 2 ** -11
const FINEST = 2 ** -14
/** A step is given up after this many attempts, since the path is then only crawling. */
const MOST_ATTEMPTS = 2000
/** On a smooth path, the tangents foretell a step to within this share. */
const SMOOTH = 0.5
/** A motion below this share of the structure's size is no leap. */
const STILL = 1e-8
/** Later bifurcations are not narrowed down. */
const MOST_LOCATED = 3

/** A part of a step: `amount` times the tangent, corrected under the constraint. */
export interface Move {
  readonly constraint: Constraint
  readonly amount: number
}

export interface Guide {
  /** The move from the share `done` of the step to `done + share`. Undefined if the stage has reached its end. */
  move(done: number, share: number): Move | undefined
  /** Told of each part that is kept, before the tracer goes there. */
  accept?(change: Point): void
}

/** Between two load factors. */
export interface Incident {
  readonly step: number
  readonly from: number
  readonly to: number
}

export class Tracer {
  point: Point
  tangent: Tangent
  /** How many steps have been completed. */
  steps = 0
  /** Those of the last solve. */
  residuals: readonly number[] = []
  readonly linear: Linearisation
  readonly newton: Newton
  readonly limits = new Limits()
  readonly bifurcations: Incident[] = []
  readonly jumps: Incident[] = []

  constructor(readonly system: NonlinearSystem<unknown>) {
    this.linear = new Linearisation(system)
    this.newton = new Newton(system, this.linear)
    this.point = { u: new Float64Array(system.size), factor: 0 }
    this.tangent = { ...this.point, negative: 0 }
  }

  startStage(standing: LoadFactors, growing: LoadFactors): void {
    this.linear.settle(this.system.stage(standing, growing))
    this.point = { u: this.point.u, factor: 0 }
  }

  /** False if the path has no direction here. */
  startLeg(constraint: Constraint): boolean {
    const tangent = this.unloadingTangent(constraint)
    this.tangent = tangent ?? this.tangent
    this.limits.restart()
    return tangent !== undefined
  }

  /** False if the step cannot be completed. */
  step(guide: Guide): boolean {
    for (let done = 0, share = 1, attempts = 0; done < 1; attempts++) {
      const move = guide.move(done, share)
      if (!move) break
      if (this.advance(move, share, guide)) {
        done += share
        if (done % (2 * share) === 0) share *= 2
      } else if (attempts > MOST_ATTEMPTS) return false
      else if (share > FINEST) share /= 2
      else {
        const reached = this.stepOver(move.constraint, done, guide)
        if (reached === undefined) return false
        done = reached
      }
    }
    this.steps++
    return true
  }

  /** It is safe whichever way the loads now go. */
  private unloadingTangent(constraint: Constraint): Tangent | undefined {
    const response = this.system.respond(this.point.u, this.point.factor)
    return response && this.linear.tangent(response, constraint)
  }

  /** The last resort, for a small gap in the path such as a crack leaves: longer and longer moves. Gives the share reached. */
  private stepOver(constraint: Constraint, done: number, guide: Guide): number | undefined {
    const before = this.tangent
    this.tangent = { ...(this.unloadingTangent(constraint) ?? before), negative: before.negative }
    for (let share = FINER, reached = done; reached < 1; share *= 2) {
      reached = Math.min(1, done + share)
      const move = guide.move(done, reached - done)
      if (move && this.advance(move, 0, guide)) return reached
    }
    this.tangent = before
    return undefined
  }

  /** Keeps the move, unless it fails or deserves a closer look. With a share of 0 there can be none. */
  private advance({ constraint, amount }: Move, share: number, guide: Guide): boolean {
    const { point: start, tangent: before, linear } = this
    const predictor = { u: before.u.map((value) => amount * value), factor: amount * before.factor }
    const found = this.newton.solve(start, predictor, constraint)
    if (!found || (found.response.eventful && share > FINE)) return false
    const after = linear.tangent(found.response, constraint)
    if (!after) return false
    const change = moved(found.point, -1, start)
    const gained = measure(constraint, change)
    const hindsight = after.u.map((value) => gained * value)
    const jumped = !this.continues(change.u, predictor.u, hindsight, share)
    const [startSlope, endSlope] = [predictor.factor, gained * after.factor]
    if (share === 0 && jumped && linear.length(change.u) > linear.length(start.u)) return false
    // At a limit point one eigenvalue changes its sign, unless the brace holds that motion.
    const turned = !constraint.brace && startSlope * endSlope < 0
    const branches = after.negative - before.negative > (turned ? 1 : 0)
    if (jumped ? share > FINEST : branches && share > FINER && this.bifurcations.length < MOST_LOCATED) return false

    const incident = { step: this.steps, from: start.factor, to: found.point.factor }
    if (jumped) this.jumps.push(incident)
    else if (branches) this.bifurcations.push(incident)
    if (constraint.weights) this.limits.pass({ ...incident, startSlope, endSlope })
    this.system.commit(this.steps)
    guide.accept?.(change)
    this.newton.largestForce = Math.max(this.newton.largestForce, found.response.magnitude)
    this.point = found.point
    this.tangent = after
    this.residuals = found.residuals
    return true
  }

  /** Whether a change is one that the tangents at its two ends account for, and so no leap to another branch. */
  private continues(change: Float64Array, foresight: Float64Array, hindsight: Float64Array, share: number): boolean {
    const { linear, point } = this
    const [size, total] = [linear.length(change), linear.length(point.u)]
    const misses = [foresight, hindsight].map((guess) => linear.length(guess.map((value, i) => value - change[i])))
    if (Math.max(...misses) <= SMOOTH * size + STILL * this.system.extent) return true
    if (share > FINE || linear.inner(change, foresight) <= 0) return false
    // A kink, as at yield. A long move that ends stiffer than it began may hide a snap, except at the very start.
    const [ahead, behind] = [linear.length(foresight), linear.length(hindsight)]
    return size <= 3 * Math.max(ahead, behind) && (behind >= ahead || size <= 0.02 * total || point.factor === 0)
  }
}
