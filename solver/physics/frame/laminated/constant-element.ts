import { dot } from '../../../linalg'
import { lengthOf, type Field, type MemberLoad, type Span, type Triple } from '../elements/element'
import { congruent3, invertDefinite3, times3 } from '../elements/matrix3'
import { ShapedElement, emptyShape, type Shape } from '../elements/shaped-element'
import { RESOLVING_ORDER } from '../../../maths/breaks'
import { restraintOf, strainsUnder, type Rigidity } from '../model/cross-section'
import type { Station } from '../model/member'
import type { SectionLaw } from './section-law'

/**
 * The hybrid element whose forces (N, Q, M) are constant, and whose tangential and normal displacements and rotation are
 * linear. With G = ∫B ds and H = ∫S ds, K = GᵀH⁻¹G.
 */
export class ConstantElement extends ShapedElement {
  readonly pieces = 1
  readonly deep = true
  readonly roughBalance: boolean
  private readonly ends: readonly [Station, Station]
  /** The columns of G, in global axes. */
  private readonly columns: readonly Triple[]
  private readonly inverse: number[]

  constructor(
    span: Span,
    private readonly law: SectionLaw,
  ) {
    const { member, from, to } = span
    super(span, 0, member.straight && member.prismatic ? 2 : RESOLVING_ORDER)
    this.roughBalance = !member.straight
    this.ends = [member.station(from), member.station(to)]
    const H = [0, 0, 0, 0, 0, 0, 0, 0, 0]
    let half = 0
    this.integrate((station, weight) => {
      const rigidity = law(station)
      const [S11, S13] = strainsUnder(rigidity, weight, 0)
      H[0] += S11
      H[2] = H[6] += S13
      H[4] += weight / rigidity.GA
      H[8] += strainsUnder(rigidity, 0, weight)[1]
      half += (weight * station.curvature) / 2
    })
    this.inverse = invertDefinite3(H)
    this.columns = this.ends.flatMap(({ tx, ty }, end): Triple[] => {
      const sign = end ? 1 : -1
      return [
        [sign * tx + half * ty, half * tx - sign * ty, 0],
        [sign * ty - half * tx, half * ty + sign * tx, 0],
        [0, -lengthOf(span) / 2, sign],
      ]
    })
  }

  override rigidity(station: Station): Rigidity {
    return this.law(station)
  }

  stiffness(): Float64Array {
    return congruent3(this.inverse, this.columns)
  }

  shape({ s, tx, ty, curvature }: Station): Shape {
    const shape = emptyShape(6)
    const far = (s - this.from) / (this.to - this.from)
    this.ends.forEach((node, end) => {
      const [share, rate] = [end ? far : 1 - far, (end ? 1 : -1) / lengthOf(this)]
      const [cos, sin] = [tx * node.tx + ty * node.ty, ty * node.tx - tx * node.ty]
      // A nodal displacement keeps its components along t and n, so it turns with the axis.
      for (const [i, x, y] of [
        [3 * end, cos, sin],
        [3 * end + 1, -sin, cos],
      ]) {
        shape.ux[i] = share * x
        shape.uy[i] = share * y
        shape.dux[i] = rate * x - curvature * share * y
        shape.duy[i] = rate * y + curvature * share * x
      }
      shape.rz[3 * end + 2] = share
    })
    return shape
  }

  field(values: Float64Array, load: MemberLoad): Field {
    const strains = this.freeStrains(load).map((free, k) =>
      this.columns.reduce((sum, column, i) => sum + column[k] * values[i], -free),
    )
    const [N, Q, M] = times3(this.inverse, strains)
    return (s) => {
      const { ux, uy, rz } = this.shape(this.member.station(s))
      return { ux: dot(ux, values), uy: dot(uy, values), rz: dot(rz, values), N, V: -Q, M }
    }
  }

  protected strainLoad(load: MemberLoad): Float64Array {
    const [N, Q, M] = times3(this.inverse, this.freeStrains(load))
    return Float64Array.from(this.columns, (column) => column[0] * N + column[1] * Q + column[2] * M)
  }

  /** ∫S σ₀ ds */
  private freeStrains({ freeStrain, breaks }: MemberLoad): number[] {
    const sum = [0, 0, 0]
    if (!freeStrain) return sum
    const add = (station: Station, weight: number): void => {
      const law = this.law(station)
      const [strain, curvature] = strainsUnder(
        law,
        ...restraintOf(this.member.section(station), freeStrain(station), law),
      )
      sum[0] += weight * strain
      sum[2] += weight * curvature
    }
    this.integrate(add, breaks, RESOLVING_ORDER)
    return sum
  }
}
