import { RESOLVING_ORDER } from '../../../maths/breaks'
import { strainsUnder } from '../model/cross-section'
import type { Station } from '../model/member'
import { Cantilever, UNLOADED, sectionForces, type Place, type SpanSolution } from './cantilever'
import type { Field, MemberLoad, Span, Triple } from './element'
import { congruent3, invertDefinite3, times3 } from './matrix3'
import { ShapedElement, emptyShape, type Shape } from './shaped-element'

/**
 * A two-node element whose shape functions solve the unloaded beam equations on its true axis. With Γ the twist of its
 * end relative to its start, K = Γᵀ (∫bᵀS b ds)⁻¹ Γ. Between the nodes it shows those functions and nothing more.
 */
export class FlexibilityElement extends ShapedElement {
  readonly pieces = 2
  protected readonly cantilever: Cantilever
  private inverse?: number[]

  constructor(span: Span) {
    super(span, 0, span.member.straight && span.member.prismatic ? 4 : RESOLVING_ORDER)
    this.cantilever = new Cantilever(span, (station) => this.rigidity(station))
  }

  stiffness(): Float64Array {
    return congruent3(this.tipStiffness(), this.twistColumns())
  }

  elasticForce(values: Float64Array): Float64Array {
    return this.endForces(times3(this.tipStiffness(), this.twistOf(values)))
  }

  shape(station: Station): Shape {
    const { cantilever } = this
    const shape = emptyShape(6)
    const [place, rigidity] = [cantilever.place(station), this.rigidity(station)]
    const flexibility = cantilever.flexibility(station.s)
    this.twistColumns().forEach((column, j) => {
      const G = times3(this.tipStiffness(), column)
      const twist = times3(flexibility, G)
      if (j < 3) for (let i = 0; i < 3; i++) twist[i] -= column[i]
      const [ux, uy, rz] = this.motionAt(place, twist)
      const [N, Q, M] = sectionForces(place, G)
      const [strain, slope] = [strainsUnder(rigidity, N, M)[0], rz + Q / rigidity.GA]
      shape.ux[j] = ux
      shape.uy[j] = uy
      shape.rz[j] = rz
      shape.dux[j] = strain * station.tx - slope * station.ty
      shape.duy[j] = strain * station.ty + slope * station.tx
    })
    return shape
  }

  field(values: Float64Array, load: MemberLoad, _acceleration?: () => Float64Array): Field {
    return this.fieldWith(values, this.strainSolution(load))
  }

  protected strainLoad(load: MemberLoad): Float64Array {
    return this.nodalLoads(this.strainSolution(load))
  }

  /** Minus the forces that clamps at both ends would apply. */
  protected nodalLoads(solution: SpanSolution): Float64Array {
    const nodal = this.endForces(times3(this.tipStiffness(), solution.twist(this.to)))
    const atEnd = this.endForces(solution.resultant(this.to))
    for (let i = 3; i < 6; i++) nodal[i] += atEnd[i]
    return nodal
  }

  protected fieldWith(values: Float64Array, solution: SpanSolution): Field {
    const { cantilever, member } = this
    const [total, own] = [this.twistOf(values), solution.twist(this.to)]
    const G = times3(this.tipStiffness(), [total[0] - own[0], total[1] - own[1], total[2] - own[2]])
    const { cos, sin } = cantilever
    const start = [cos * values[0] + sin * values[1], cos * values[1] - sin * values[0], values[2]]
    return (s) => {
      const place = cantilever.place(member.station(s))
      const [twist, loaded, R] = [times3(cantilever.flexibility(s), G), solution.twist(s), solution.resultant(s)]
      for (let i = 0; i < 3; i++) twist[i] += start[i] + loaded[i]
      const [ux, uy, rz] = this.motionAt(place, twist)
      const [N, Q, M] = sectionForces(place, [G[0] - R[0], G[1] - R[1], G[2] - R[2]])
      return { ux, uy, rz, N, V: -Q, M }
    }
  }

  private strainSolution({ freeStrain, breaks }: MemberLoad): SpanSolution {
    return freeStrain ? this.cantilever.solve({ freeStrain, breaks, points: [], uniform: false }) : UNLOADED
  }

  private tipStiffness(): number[] {
    return (this.inverse ??= invertDefinite3(this.cantilever.flexibility(this.to)))
  }

  /** The columns of Γ. */
  private twistColumns(): Triple[] {
    const { cos, sin, tip } = this.cantilever
    return [
      [-cos, sin, 0],
      [-sin, -cos, 0],
      [0, 0, -1],
      [cos, -sin, 0],
      [sin, cos, 0],
      [tip.y, -tip.x, 1],
    ]
  }

  /** Γ·u, with the differences taken first. */
  private twistOf(u: Float64Array): Triple {
    const { cos, sin, tip } = this.cantilever
    const [dx, dy] = [u[3] - u[0], u[4] - u[1]]
    return [cos * dx + sin * dy + tip.y * u[5], cos * dy - sin * dx - tip.x * u[5], u[5] - u[2]]
  }

  /** Γᵀ·G */
  private endForces(G: readonly number[]): Float64Array {
    const { cos, sin, tip } = this.cantilever
    const [fx, fy] = [cos * G[0] - sin * G[1], sin * G[0] + cos * G[1]]
    return Float64Array.of(-fx, -fy, -G[2], fx, fy, G[2] + tip.y * G[0] - tip.x * G[1])
  }

  private motionAt({ x, y }: Place, twist: readonly number[]): Triple {
    const { cos, sin } = this.cantilever
    const [along, across] = [twist[0] - y * twist[2], twist[1] + x * twist[2]]
    return [cos * along - sin * across, sin * along + cos * across, twist[2]]
  }
}
