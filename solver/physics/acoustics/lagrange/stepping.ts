import type { LinearState } from '../../../algorithms/operators'
import { axpy } from '../../../linalg'
import type { Marcher } from '../../discretisation'

/** What the pressure's equation needs to know of the steps in time. */
export class Stepping {
  /** ∫p dt up to the instant being visited, which gives the particle velocity. */
  impulse?: Float64Array
  private step = NaN

  constructor(private readonly size: number) {}

  keepImpulse(): void {
    this.impulse ??= new Float64Array(this.size)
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

  follow(marcher: Marcher<LinearState>): Marcher<LinearState> {
    return {
      ...marcher,
      run: (step, steps, visit) => {
        this.step = step
        // A sampler may be made during the first visit, when the impulse is still 0.
        this.impulse?.fill(0)
        marcher.run(step, steps, (index, instant) => {
          const { re } = instant.state.values
          if (this.impulse && index > 0) axpy(step / 2, re, this.impulse)
          visit(index, instant)
          if (this.impulse) axpy(step / 2, re, this.impulse)
        })
      },
    }
  }
}
