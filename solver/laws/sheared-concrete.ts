/**
 * Concrete fibres in plane stress, with the strain across the member such that no stress acts that way. The principal
 * elastic stresses p are scaled by the envelopes' secants, and compression is softened by 1/√(1 + 400 p₁/E).
 */
import { NOT_BEYOND, type Envelopes } from './concrete'
import { Fibres } from './fibres'

const MOST_ITERATIONS = 100
const FRICTION = 0.12
const SOFTENING = 400

export class ShearedConcreteFibres extends Fibres {
  /** The caller sets it; it is the same in every fibre. */
  shearStrain = 0
  readonly shearStress: Float64Array
  /** ∂σ/∂γ, ∂τ/∂ε and ∂τ/∂γ of each fibre in turn. */
  readonly coupling: Float64Array
  /** Of each fibre in turn: the strain across, the largest strains in tension and compression, and σ, τ, ε. */
  private readonly kept: Float64Array
  private readonly trial: Float64Array
  private keptShear = 0
  /** Of the last fibre: (σxx, σyy, τ), and their derivatives by (εxx, εyy, γ). */
  private readonly plane = new Float64Array(3)
  private readonly C = new Float64Array(9)
  /** The two principal stresses, and their derivatives by p₁ and p₂. */
  private readonly principal = new Float64Array(6)

  constructor(
    count: number,
    private readonly envelopes: Envelopes,
    private readonly G: number,
  ) {
    super(count, envelopes.E)
    this.shearStress = new Float64Array(count)
    this.coupling = new Float64Array(3 * count)
    this.kept = new Float64Array(6 * count)
    this.trial = new Float64Array(6 * count)
  }

  respond(): void {
    const { plane, C, coupling, trial } = this
    for (let i = 0; i < this.strain.length; i++) {
      this.freeAcross(i)
      const give = C[4] ? 1 / C[4] : 0
      this.stress[i] = trial[6 * i + 3] = plane[0]
      this.shearStress[i] = trial[6 * i + 4] = plane[2]
      trial[6 * i + 5] = this.strain[i]
      this.modulus[i] = C[0] - C[1] * give * C[3]
      coupling[3 * i] = C[2] - C[1] * give * C[5]
      coupling[3 * i + 1] = C[6] - C[7] * give * C[3]
      coupling[3 * i + 2] = C[8] - C[7] * give * C[5]
    }
  }

  /** The area between the secants before and after. */
  commit(areas: Float64Array): number {
    const { kept, trial, shearStrain, keptShear } = this
    let energy = 0
    for (let i = 0, at = 0; i < areas.length; i++, at += 6) {
      const axial = kept[at + 3] * trial[at + 5] - trial[at + 3] * kept[at + 5]
      energy += (areas[i] * (axial + kept[at + 4] * shearStrain - trial[at + 4] * keptShear)) / 2
    }
    kept.set(trial)
    this.keptShear = shearStrain
    return energy
  }

  /** Newton's method on σyy = 0, in a bracket that grows outwards from the committed strain. */
  private freeAcross(i: number): void {
    const size = Math.abs(this.strain[i]) + Math.abs(this.shearStrain) + Math.abs(this.kept[6 * i])
    let across = this.kept[6 * i]
    let low = -Infinity
    let high = Infinity
    for (let iteration = 0, reach = size / 100; iteration < MOST_ITERATIONS; iteration++, reach *= 2) {
      this.evaluate(i, across)
      const stress = this.plane[1]
      if (Math.abs(stress) <= 1e-14 * this.E * size || high - low <= 1e-15 * size) return
      if (stress > 0) high = across
      else low = across
      const step = this.C[4] > 0 ? Math.min(reach, Math.abs(stress) / this.C[4]) : reach
      across -= Math.sign(stress) * step
      if (!(across > low && across < high)) across = (low + high) / 2
    }
    this.plane[0] = NaN
  }

  private evaluate(i: number, across: number): void {
    const { plane, C, principal, E, G } = this
    const bulk = (E * G) / (4 * G - E)
    const a = G * (this.strain[i] - across)
    const b = G * this.shearStrain
    const centre = bulk * (this.strain[i] + across)
    const radius = Math.sqrt(a * a + b * b)
    this.trial[6 * i] = across
    this.damage(i, centre + radius, centre - radius)
    const cos = radius ? a / radius : 1
    const sin = radius ? b / radius : 0
    const mean = (principal[0] + principal[3]) / 2
    const half = (principal[0] - principal[3]) / 2
    const secant = radius ? half / radius : principal[1]
    plane[0] = mean + half * cos
    plane[1] = mean - half * cos
    plane[2] = half * sin
    for (let j = 0; j < 3; j++) {
      const da = j === 0 ? G : j === 1 ? -G : 0
      const db = j === 2 ? G : 0
      const dCentre = j === 2 ? 0 : bulk
      const dRadius = cos * da + sin * db
      const first = principal[1] * (dCentre + dRadius) + principal[2] * (dCentre - dRadius)
      const second = principal[4] * (dCentre + dRadius) + principal[5] * (dCentre - dRadius)
      const deviator = (cos * (first - second)) / 2 + secant * (da - cos * dRadius)
      C[j] = (first + second) / 2 + deviator
      C[3 + j] = (first + second) / 2 - deviator
      C[6 + j] = (sin * (first - second)) / 2 + secant * (db - sin * dRadius)
    }
  }

  private damage(i: number, p1: number, p2: number): void {
    const { kept, trial, principal, envelopes, E } = this
    const q1 = Math.min(p1, 0)
    const q2 = Math.min(p2, 0)
    const mises = Math.sqrt(q1 * q1 + q2 * q2 - q1 * q2)
    const crushing = (FRICTION * (q1 + q2) + mises) / ((1 - FRICTION) * E)
    const kt = envelopes.tension((trial[6 * i + 1] = Math.max(kept[6 * i + 1], p1 / E)))
    const ktRate = p1 / E > kept[6 * i + 1] * NOT_BEYOND ? envelopes.rate / E : 0
    const soft = 1 / Math.sqrt(1 + (SOFTENING * Math.max(p1, 0)) / E)
    const kc = soft * envelopes.compression((trial[6 * i + 2] = Math.max(kept[6 * i + 2], crushing)))
    const kcRate = crushing > kept[6 * i + 2] * NOT_BEYOND ? (soft * envelopes.rate) / ((1 - FRICTION) * E) : 0
    const kcBy1 =
      p1 > 0 ? (-kc * soft * soft * SOFTENING) / (2 * E) : kcRate && kcRate * (FRICTION + (q1 - q2 / 2) / mises)
    const kcBy2 = kcRate && kcRate * (FRICTION + (q2 - q1 / 2) / mises)
    for (let k = 0; k < 2; k++) {
      const p = k ? p2 : p1
      principal[3 * k] = p * (p > 0 ? kt : kc)
      principal[3 * k + 1] = p * (p > 0 ? ktRate : kcBy1)
      principal[3 * k + 2] = p > 0 ? 0 : p * kcBy2
      principal[4 * k + 1] += p > 0 ? kt : kc
    }
  }
}
