/** An element's natural forces from its sections: with strains e = B d, f = Σ w Tᵀ S(e) and k = Σ w Tᵀ D B. */
import type { MemberLoad, SectionState } from '../elements/element'
import type { ChordElement } from '../nonlinear/chord-element'
import type { NaturalLaw } from '../nonlinear/natural-law'
import type { Motion } from '../nonlinear/span-loads'
import { FibreSection } from './fibre-section'
import type { SectionLaw } from './section-law'

export interface SectionPoint {
  /** Its place along the element, from 0 to 1. */
  readonly share: number
  /** The length that it stands for. */
  readonly weight: number
  readonly section: SectionLaw
  /** B and T, as three rows. */
  readonly B: Float64Array
  readonly T: Float64Array
}

export class SectionedLaw implements NaturalLaw {
  readonly force: Float64Array
  readonly tangent: Float64Array
  readonly inelastic: boolean
  unsymmetric = false
  /** The most local iterations of any response, if it has them. */
  iterations?: number
  /** The tangent is the elastic one. */
  private linear = false

  constructor(
    readonly element: ChordElement,
    readonly points: readonly SectionPoint[],
  ) {
    const count = 3 + element.internal
    this.force = new Float64Array(count)
    this.tangent = new Float64Array(count * count)
    this.inelastic = points.some(({ section }) => section instanceof FibreSection)
  }

  heat(standing: MemberLoad, growing: MemberLoad): void {
    for (const { share, section } of this.points) {
      const station = this.element.stationAt(share)
      section.heat(standing.freeStrain?.(station), growing.freeStrain?.(station))
    }
  }

  respond(deformation: Float64Array, factor: number): boolean {
    let linear = true
    this.force.fill(0)
    for (const point of this.points) {
      this.strain(point, deformation)
      point.section.respond(factor)
      this.addForce(point)
      linear &&= point.section.linear
    }
    if (!(linear && this.linear)) {
      this.tangent.fill(0)
      for (const point of this.points) this.addTangent(point, point.B)
    }
    this.linear = linear
    return true
  }

  commit(): number {
    let energy = 0
    for (const { weight, section } of this.points) energy += weight * section.commit()
    return energy
  }

  motion(values: Float64Array): Motion {
    return this.element.motion(values)
  }

  /** N is that of the sections, which need not balance. On a curved member they lie on a chord, so statics gives it. */
  describe(s: number, state: SectionState): SectionState {
    const { element, points } = this
    const x = element.shareOf(s)
    const weights = points.map((point) =>
      points.reduce(
        (product, { share }) => (share === point.share ? product : (product * (x - share)) / (point.share - share)),
        1,
      ),
    )
    const through = (read: (section: SectionLaw) => number): number =>
      points.reduce((sum, { section }, i) => sum + weights[i] * read(section), 0)
    const { section } = points.reduce((a, b) => (Math.abs(b.share - x) < Math.abs(a.share - x) ? b : a))
    const own = {
      sectionM: section.force[2],
      curvature: through(({ strain }) => strain[2]),
      ...(section instanceof FibreSection && section.summary()),
    }
    return { ...state, N: element.member.straight ? through(({ force }) => force[0]) : state.N, own }
  }

  protected strain({ section: { strain }, B }: SectionPoint, deformation: Float64Array): void {
    const count = deformation.length
    for (let row = 0; row < 3; row++) {
      let sum = 0
      for (let k = 0; k < count; k++) sum += B[row * count + k] * deformation[k]
      strain[row] = sum
    }
  }

  protected addForce({ weight, section: { force: S }, T }: SectionPoint): void {
    const { force } = this
    const count = force.length
    for (let i = 0; i < count; i++) force[i] += weight * (T[i] * S[0] + T[count + i] * S[1] + T[2 * count + i] * S[2])
  }

  /** `B` is the derivative of the section's strains. */
  protected addTangent({ weight, section, T }: SectionPoint, B: Float64Array): void {
    const { force, tangent } = this
    const D = section.tangent
    const count = force.length
    for (let i = 0; i < count; i++) {
      const a = weight * T[i]
      const b = weight * T[count + i]
      const c = weight * T[2 * count + i]
      const axial = a * D[0] + b * D[3] + c * D[6]
      const shear = a * D[1] + b * D[4] + c * D[7]
      const bending = a * D[2] + b * D[5] + c * D[8]
      for (let j = 0; j < count; j++)
        tangent[i * count + j] += axial * B[j] + shear * B[count + j] + bending * B[2 * count + j]
    }
  }
}
