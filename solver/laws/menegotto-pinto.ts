/**
 * The steel of Menegotto and Pinto. Each branch starts at the last reversal (εr, σr) with the slope E, and bends towards
 * a hardening line that its first tangent meets at ε₀: σ = σr + E (ε − εr) [b + (1 − b)/(1 + |x|^R)^(1/R)], with
 * x = (ε − εr)/(ε₀ − εr). R falls with the plastic excursion, which gives the Bauschinger effect.
 */
import { Fibres } from './fibres'
import type { LawOf } from './schema'

/** A change of strain below this share of the yield strain is round-off, and reverses nothing. */
const STILL = 1e-11

/** The places in a fibre's history. */
const [STRAIN, STRESS, SENSE, TURN_STRAIN, TURN_STRESS, GREATEST, LEAST, REACH, SHARPNESS] = [0, 1, 2, 3, 4, 5, 6, 7, 8]
const WIDTH = 9

export class SteelFibres extends Fibres {
  private readonly kept: Float64Array
  private readonly trial: Float64Array
  private readonly yieldStrain: number

  constructor(
    count: number,
    E: number,
    private readonly law: LawOf<'menegotto-pinto'>,
  ) {
    super(count, E)
    this.yieldStrain = law.yield / E
    this.kept = new Float64Array(WIDTH * count)
    for (let at = 0; at < this.kept.length; at += WIDTH) {
      this.kept[at + GREATEST] = this.yieldStrain
      this.kept[at + LEAST] = -this.yieldStrain
    }
    this.trial = this.kept.slice()
  }

  respond(): void {
    const { strain, stress, modulus, trial, E } = this
    const { b } = this.law
    trial.set(this.kept)
    for (let i = 0, at = 0; i < strain.length; i++, at += WIDTH) {
      const change = strain[i] - trial[at + STRAIN]
      if (Math.abs(change) <= STILL * this.yieldStrain) {
        stress[i] = trial[at + STRESS] + E * change
        modulus[i] = E
        continue
      }
      if (change * trial[at + SENSE] <= 0) this.reverse(at, Math.sign(change))
      const run = strain[i] - trial[at + TURN_STRAIN]
      const power = 1 + Math.abs(run / trial[at + REACH]) ** trial[at + SHARPNESS]
      const secant = (1 - b) * power ** (-1 / trial[at + SHARPNESS])
      trial[at + STRAIN] = strain[i]
      stress[i] = trial[at + STRESS] = trial[at + TURN_STRESS] + E * run * (b + secant)
      modulus[i] = E * (b + secant / power)
    }
  }

  /** The work on the inelastic strain, by the trapezoidal rule. */
  commit(areas: Float64Array): number {
    const { kept, trial, E } = this
    let energy = 0
    for (let i = 0, at = 0; i < areas.length; i++, at += WIDTH) {
      const flow = trial[at + STRAIN] - kept[at + STRAIN] - (trial[at + STRESS] - kept[at + STRESS]) / E
      energy += (areas[i] * flow * (trial[at + STRESS] + kept[at + STRESS])) / 2
    }
    kept.set(trial)
    return energy
  }

  private reverse(at: number, sense: number): void {
    const { trial, E, yieldStrain } = this
    const { b, R0, cR1, cR2 } = this.law
    const strain = (trial[at + TURN_STRAIN] = trial[at + STRAIN])
    const stress = (trial[at + TURN_STRESS] = trial[at + STRESS])
    if (sense < 0) trial[at + GREATEST] = Math.max(trial[at + GREATEST], strain)
    else trial[at + LEAST] = Math.min(trial[at + LEAST], strain)
    const corner = sense * yieldStrain + (strain - stress / E) / (1 - b)
    const excursion = Math.abs(trial[at + (sense > 0 ? GREATEST : LEAST)] - corner) / yieldStrain
    trial[at + SENSE] = sense
    trial[at + REACH] = corner - strain
    trial[at + SHARPNESS] = R0 * (1 - (cR1 * excursion) / (cR2 + excursion))
  }
}
