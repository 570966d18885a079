import type { Span } from '../elements/element'
import { FlexibilityElement } from '../elements/flexibility-element'
import { emptyShape, type Shape } from '../elements/shaped-element'
import type { Rigidity } from '../model/cross-section'
import type { Station } from '../model/member'
import type { SectionLaw } from './section-law'

/**
 * The hybrid element whose assumed forces are in equilibrium. Its GᵀH⁻¹G is the inverse of the true flexibility, and its
 * consistent load for heat and moisture is exact. Line loads are lumped by linear functions.
 */
export class EquilibriumElement extends FlexibilityElement {
  readonly deep = true

  constructor(
    span: Span,
    private readonly law: SectionLaw,
  ) {
    super(span)
  }

  override rigidity(station: Station): Rigidity {
    return this.member.straight ? this.member.section(station) : this.law(station)
  }

  /** Linear along the chord, with a rigid arm out to the axis, so that the lumps balance the load on a curve too. */
  protected override loadShape({ s, x, y }: Station): Shape {
    const [start, end] = [this.member.station(this.from), this.member.station(this.to)]
    const far = (s - this.from) / (this.to - this.from)
    const [dx, dy] = [x - start.x - far * (end.x - start.x), y - start.y - far * (end.y - start.y)]
    const shape = emptyShape(6)
    for (const [i, share] of [
      [0, 1 - far],
      [3, far],
    ]) {
      shape.ux[i] = shape.uy[i + 1] = shape.rz[i + 2] = share
      shape.ux[i + 2] = -share * dy
      shape.uy[i + 2] = share * dx
    }
    return shape
  }
}
