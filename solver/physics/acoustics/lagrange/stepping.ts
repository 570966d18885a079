import { LatestState } from '../../../algorithms/latest-state'
import type { LinearState } from '../../../algorithms/operators'
import { nodalField } from '../../../fem/field'
import type { Space } from '../../../fem/space'
import type { Marcher } from '../../discretisation'
import type { Pressure } from '../fields'

/** What the pressure's equation needs to know of the steps in time. */
export class Stepping {
  private step = NaN
  /** The trapezoidal rule for ∫p dt, without its last term. */
  private earlier = new Float64Array(0)
  private upToNow = new Float64Array(0)
  private readonly latest = new LatestState()

  /** ∫p dt up to the instant that is being visited, which gives the particle velocity. */
  impulse(state: LinearState): Float64Array {
    if (this.latest.changesTo(state)) {
      if (this.upToNow.length === 0) this.upToNow = new Float64Array(this.earlier.length)
      this.upToNow.set(this.earlier)
      if (state.time) this.addHalfSteps(1, state.values.re, this.upToNow)
    }
    return this.upToNow
  }

  /**
   * The load is the rate of the volume flow. Its difference over the step around each instant injects exactly the flow
   * that was given, even where that jumps, as it does when it starts: Σ weight·flow(time).
   */
  rate(time: number): { weight: number; time: number }[] {
    const { step } = this
    const after = time + step / 2
    if (time < step / 4) return [{ weight: 2 / step, time: after }]
    return [
      { weight: 1 / step, time: after },
      { weight: -1 / step, time: time - step / 2 },
    ]
  }

  /** As `rate`, without allocating. */
  rateOf(factor: (time: number) => number): (time: number) => number {
    return (time) => {
      const { step } = this
      const after = factor(time + step / 2)
      return (time < step / 4 ? 2 * after : after - factor(time - step / 2)) / step
    }
  }

  /** The rate of a unit step at t = 0. */
  impulseRate(time: number): number {
    return time < this.step / 4 ? 2 / this.step : 0
  }

  follow(marcher: Marcher<LinearState>): Marcher<LinearState> {
    return {
      ...marcher,
      run: (step, steps, visit) => {
        this.step = step
        marcher.run(step, steps, (index, instant) => {
          const { re } = instant.state.values
          if (index === 0) this.earlier = new Float64Array(re.length)
          visit(index, instant)
          this.addHalfSteps(index === 0 ? 1 : 2, re, this.earlier)
        })
      },
    }
  }

  private addHalfSteps(count: number, p: Float64Array, sum: Float64Array): void {
    const span = (count * this.step) / 2
    for (let i = 0; i < sum.length; i++) sum[i] += span * p[i]
  }
}

export function nodalPressure(space: Space, stepping: Stepping, complex: boolean): Pressure<LinearState> {
  return {
    value: nodalField(space, (state) => state.values, complex),
    gradient(state, points, re, im) {
      const basis = space.at(points)
      basis.differentiate(state.time === undefined ? state.values.re : stepping.impulse(state), re)
      if (state.values.im) basis.differentiate(state.values.im, im)
      else im.fill(0)
    },
  }
}
