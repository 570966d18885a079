import { Fibres } from './fibres'
import type { LawOf } from './schema'

/** A fibre this close to yield, as a share of the yield stress, is still elastic. */
const ON_SURFACE = 1e-11

/** Linear hardening: |σ − Hₖ εp| ≤ fy + Hᵢ a, with a the accumulated plastic strain. */
export class HardeningFibres extends Fibres {
  private readonly plastic: Float64Array
  private readonly accumulated: Float64Array
  /** The plastic strain since the last commit. */
  private readonly flow: Float64Array
  private readonly strength: number
  private readonly isotropic: number
  private readonly kinematic: number

  constructor(count: number, E: number, law: LawOf<'isotropic' | 'kinematic'>) {
    super(count, E, law.yield / E)
    this.plastic = new Float64Array(count)
    this.accumulated = new Float64Array(count)
    this.flow = new Float64Array(count)
    this.strength = law.yield
    this.isotropic = law.type === 'isotropic' ? law.modulus : 0
    this.kinematic = law.modulus - this.isotropic
  }

  respond(): void {
    const { strain, stress, modulus, plastic, accumulated, flow, E, strength, isotropic, kinematic } = this
    const compliance = 1 / (E + isotropic + kinematic)
    const slope = E * (isotropic + kinematic) * compliance
    for (let i = 0; i < strain.length; i++) {
      const trial = E * (strain[i] - plastic[i])
      const relative = trial - kinematic * plastic[i]
      const excess = Math.abs(relative) - strength - isotropic * accumulated[i]
      const yields = excess > ON_SURFACE * strength
      flow[i] = yields ? (relative > 0 ? excess : -excess) * compliance : 0
      stress[i] = trial - E * flow[i]
      modulus[i] = yields ? slope : E
    }
  }

  /** The plastic work, less what the back stress stores. */
  commit(areas: Float64Array): number {
    const { plastic, accumulated, flow, strength, isotropic } = this
    let energy = 0
    for (let i = 0; i < flow.length; i++) {
      if (flow[i] === 0) continue
      const size = Math.abs(flow[i])
      energy += areas[i] * size * (strength + isotropic * (accumulated[i] + size / 2))
      plastic[i] += flow[i]
      accumulated[i] += size
      flow[i] = 0
    }
    return energy
  }
}
