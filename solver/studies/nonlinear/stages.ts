/** The three ways to lead a stage: by the load, by a displacement, and along the path. */
import type { Gauge, NonlinearSystem } from '../../algorithms/nonlinear-system'
import { InputError } from '../../errors'
import { placeOf } from '../../model/place'
import { measure, type Constraint, type Point } from './linearisation'
import type { Stage } from './settings'
import type { Guide, Move, Tracer } from './tracer'

const BY_LOAD: Constraint = {}
/** A load moves a displacement if by more than this share of the whole motion. */
const UNMOVED = 1e-11
/** No step of a path is longer than this many first steps. */
const LONGEST_STEP = 2

/** Of a step: it converged, it converged and ends a leg or a path, or it did not converge. */
type Outcome = 'converged' | 'last' | 'failed'

const outcomeOf = (converged: boolean, last: boolean): Outcome => (!converged ? 'failed' : last ? 'last' : 'converged')

/** A stage whose settings have been checked. */
export interface Course {
  /** At most. */
  readonly steps: number
  /** The displacement to draw the load against, if the stage names one. */
  readonly gauge?: Gauge
  /** What to try if a step fails. */
  readonly remedy: string
  /** Takes one step each time. */
  run(tracer: Tracer, warn: (message: string) => void): Generator<Outcome>
}

export function courseOf(stage: Stage, system: NonlinearSystem<unknown>): Course {
  if (stage.control && stage.path) {
    throw new InputError(placeOf(stage, 'path'), 'The stage has both "control" and "path".', 'Keep one of them.')
  }
  if (stage.control) return controlled(stage, stage.control, system)
  if (stage.path) return followed(stage, stage.path, system)
  return {
    steps: stage.steps,
    remedy:
      'The structure has probably reached its limit load. To go beyond it, give the stage a "control" or a "path".',
    *run(tracer) {
      if (tracer.startLeg(BY_LOAD)) yield* leg(tracer, BY_LOAD, 1, stage.steps)
      else yield 'failed'
    },
  }
}

function* leg(tracer: Tracer, constraint: Constraint, end: number, steps: number): Generator<Outcome> {
  const start = measure(constraint, tracer.point)
  for (let step = 0; step < steps; step++) {
    const converged = tracer.step({
      move(done, share) {
        const target = start + ((end - start) * (step + done + share)) / steps
        return { constraint, amount: target - measure(constraint, tracer.point) }
      },
    })
    yield outcomeOf(converged, step + 1 === steps)
  }
}

function weightsOf({ indices, weights }: Gauge, size: number): Float64Array {
  const all = new Float64Array(size)
  indices.forEach((unknown, i) => (all[unknown] = weights[i]))
  return all
}

function controlled(stage: Stage, control: NonNullable<Stage['control']>, system: NonlinearSystem<unknown>): Course {
  const gauge = system.gauge(control)
  const constraint = { weights: weightsOf(gauge, system.size), brace: gauge }
  return {
    steps: stage.steps * control.to.length,
    gauge,
    remedy: `The path may turn back in ${gauge.label}, or another part may be collapsing. Control another displacement, or use "path".`,
    *run(tracer) {
      const [scale, started] = [system.scale[gauge.indices[0]], tracer.startLeg(BY_LOAD)]
      const { tangent, linear } = tracer
      if (started && Math.abs(measure(constraint, tangent)) * scale <= UNMOVED * linear.length(tangent.u)) {
        const remedy = 'Control a displacement that they move. A straight strut needs an "imperfection" to bow.'
        throw new InputError(placeOf(control), `The loads of the stage do not move ${gauge.label}.`, remedy)
      }
      for (const end of control.to) {
        if (tracer.startLeg(constraint)) yield* leg(tracer, constraint, end, stage.steps)
        else yield 'failed'
      }
    },
  }
}

interface Stop {
  readonly constraint: Constraint
  readonly value: number
}

function followed(stage: Stage, path: NonNullable<Stage['path']>, system: NonlinearSystem<unknown>): Course {
  const { firstIncrement, until, untilFactor } = path
  if (firstIncrement === 0) {
    throw new InputError(placeOf(path, 'firstIncrement'), 'It is 0.', 'Try a twentieth of the expected limit load.')
  }
  const gauge = until && system.gauge(until)
  const stops: Stop[] = untilFactor === undefined ? [] : [{ constraint: BY_LOAD, value: untilFactor }]
  if (gauge) stops.push({ constraint: { weights: weightsOf(gauge, system.size) }, value: until.value })
  return {
    steps: stage.steps,
    gauge,
    remedy: 'Try a smaller "firstIncrement", an "imperfection" that picks one branch, or a "control".',
    *run(tracer, warn) {
      if (!tracer.startLeg(BY_LOAD)) return yield 'failed'
      if (!tracer.tangent.u.some(Boolean)) {
        throw new InputError(placeOf(stage, 'loads'), 'The loads of the stage move nothing.', 'Give it a load.')
      }
      const guide = new PathGuide(tracer, firstIncrement, stops)
      for (let step = 0; step < stage.steps && !guide.arrived; step++) {
        const converged = tracer.step(guide)
        yield outcomeOf(converged, guide.arrived || step + 1 === stage.steps)
      }
      if (stops.length && !guide.arrived)
        warn(`The path did not reach its end within ${stage.steps} steps. Give it more, or a larger "firstIncrement".`)
    },
  }
}

/**
 * Generalized displacement control, after Yang and Shieh, "Solution method for nonlinear problems with multiple critical
 * points". With t = K⁻¹P, a step is Δλ = ±Δλ₁ √|t₁·t₁ / tᵢ₋₁·tᵢ|, and its corrections are orthogonal to tᵢ₋₁.
 */
class PathGuide implements Guide {
  arrived = false
  private readonly firstLength: number
  private previous: Point
  /** The last change of the displacements. Keeping to its sense reverses the load at each limit point. */
  private heading: Float64Array

  constructor(
    private readonly tracer: Tracer,
    firstIncrement: number,
    private readonly stops: readonly Stop[],
  ) {
    this.previous = tracer.tangent
    this.heading = tracer.tangent.u.map((value) => firstIncrement * value)
    this.firstLength = tracer.linear.length(this.heading)
  }

  move(_done: number, share: number): Move | undefined {
    if (this.arrived) return undefined
    const { linear, tangent, point, system } = this.tracer
    const { previous } = this
    const length = linear.length(tangent.u)
    const growth = length * Math.sqrt(Math.abs(previous.factor / tangent.factor / linear.inner(previous.u, tangent.u)))
    const sense = Math.sign(linear.inner(tangent.u, this.heading)) || 1
    const stride = Math.min(LONGEST_STEP, Math.max(1 / LONGEST_STEP, growth || 1))
    const amount = (sense * share * stride * this.firstLength) / length
    const landings = this.stops
      .map(({ constraint, value }) => ({
        constraint,
        amount: (value - measure(constraint, point)) / measure(constraint, tangent),
      }))
      .filter((landing) => landing.amount / amount > 0 && landing.amount / amount <= 1.1)
      .sort((a, b) => Math.abs(a.amount) - Math.abs(b.amount))
    const size = linear.length(previous.u)
    const weights = previous.u.map((value, i) => (value * system.scale[i] ** 2) / size)
    return landings[0] ?? { constraint: { weights }, amount }
  }

  accept(change: Point): void {
    const { point, tangent } = this.tracer
    this.previous = tangent
    this.heading = change.u
    this.arrived = this.stops.some(({ constraint, value }) => {
      const share = (value - measure(constraint, point)) / measure(constraint, change)
      return share > 0 && share <= 1 + 1e-9
    })
  }
}
