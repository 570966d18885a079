/**
 * The statics of a span that is held at its start. Everything is in the span's own axes, which have their origin at its
 * start and x along its middle tangent. Forces are a wrench G = (Fx, Fy, moment about the origin), and motions a twist
 * (the velocity of the origin, and the rotation). The section forces are (N, Q, M) = b·G, with
 *
 *     b = [ tx ty 0 ; −ty tx 0 ; y −x 1 ],
 *
 * and a section's strains e add the twist bᵀe per length.
 */
import { RESOLVING_ORDER, merged } from '../../../maths/breaks'
import { restraintOf, strainsUnder, type Rigidity } from '../model/cross-section'
import type { Station } from '../model/member'
import { lengthOf, pointsOn, type MemberLoad, type Span, type Triple } from './element'
import { antiderivative, smoothCuts } from './quadrature'

/** A station in the span's axes. */
export interface Place {
  readonly x: number
  readonly y: number
  readonly tx: number
  readonly ty: number
}

/** What the span's own loads do up to s, if no force acts at its start. */
export interface SpanSolution {
  resultant(s: number): readonly number[]
  twist(s: number): readonly number[]
}

const ZERO: Triple = [0, 0, 0]

export const UNLOADED: SpanSolution = { resultant: () => ZERO, twist: () => ZERO }

export function sectionForces({ x, y, tx, ty }: Place, G: readonly number[]): Triple {
  return [tx * G[0] + ty * G[1], tx * G[1] - ty * G[0], y * G[0] - x * G[1] + G[2]]
}

function twistRate({ x, y, tx, ty }: Place, rigidity: Rigidity, [N, Q, M]: Triple): Triple {
  const [strain, curvature] = strainsUnder(rigidity, N, M)
  const shear = Q / rigidity.GA
  return [tx * strain - ty * shear + y * curvature, ty * strain + tx * shear - x * curvature, curvature]
}

export class Cantilever {
  readonly cos: number
  readonly sin: number
  readonly tip: Place
  private readonly origin: Station
  /** Set if the span is straight and prismatic, so that its integrals are polynomials. */
  private readonly constant?: Rigidity
  private series?: (s: number) => number[]

  constructor(
    private readonly span: Span,
    private readonly rigidity: (station: Station) => Rigidity,
  ) {
    const { member, from, to } = span
    this.origin = member.station(from)
    const middle = member.straight ? this.origin : member.station((from + to) / 2)
    this.cos = middle.tx
    this.sin = middle.ty
    this.tip = member.straight ? { x: lengthOf(span), y: 0, tx: 1, ty: 0 } : this.place(member.station(to))
    if (member.straight && member.prismatic) this.constant = rigidity(middle)
  }

  place({ s, x, y, tx, ty }: Station): Place {
    const { cos, sin, origin, span } = this
    if (span.member.straight) return { x: this.distance(s), y: 0, tx: 1, ty: 0 }
    const [dx, dy] = [x - origin.x, y - origin.y]
    return { x: cos * dx + sin * dy, y: cos * dy - sin * dx, tx: cos * tx + sin * ty, ty: cos * ty - sin * tx }
  }

  /** ∫bᵀS b from the start to s: the twist there for a unit wrench, 3 × 3 and symmetric. */
  flexibility(s: number): number[] {
    if (!this.constant) {
      this.series ??= antiderivative(this.span.member, smoothCuts(this.span), RESOLVING_ORDER, (station) => {
        const [place, rigidity] = [this.place(station), this.rigidity(station)]
        const column = (G: Triple): Triple => twistRate(place, rigidity, sectionForces(place, G))
        return [...column([1, 0, 0]), ...column([0, 1, 0]), ...column([0, 0, 1])]
      })
      return this.series(s)
    }
    const x = this.distance(s)
    const [S11, S13] = strainsUnder(this.constant, x, 0)
    const S33 = strainsUnder(this.constant, 0, x)[1]
    const [F12, F23] = [(-S13 * x) / 2, (-S33 * x) / 2]
    return [S11, F12, S13, F12, x / this.constant.GA + (S33 * x * x) / 3, F23, S13, F23, S33]
  }

  solve(load: MemberLoad): SpanSolution {
    const { line, freeStrain } = load
    const { member } = this.span
    const points = pointsOn(this.span, load)
    if (!freeStrain && points.length === 0) {
      if (!line) return UNLOADED
      if (this.constant && load.uniform) return this.solveUniform(this.constant, line(this.origin))
    }
    const cuts = smoothCuts(
      this.span,
      merged(
        load.breaks,
        points.map(({ s }) => s),
      ),
    )
    const order = this.constant && !freeStrain && (load.uniform || !line) ? 4 : RESOLVING_ORDER
    const spread = line && antiderivative(member, cuts, order, (station) => this.wrench(station, line(station)))
    const wrenches = points.map(({ s, force }) => this.wrench(member.station(s), force))
    const resultant = (s: number): number[] => {
      const sum = spread?.(s) ?? [0, 0, 0]
      points.forEach((point, k) => {
        if (point.s <= s) for (let i = 0; i < 3; i++) sum[i] += wrenches[k][i]
      })
      return sum
    }
    const twist = antiderivative(member, cuts, order, (station) => {
      const place = this.place(station)
      const [N, Q, M] = sectionForces(place, resultant(station.s))
      const rigidity = this.rigidity(station)
      const [N0, M0] = freeStrain ? restraintOf(member.section(station), freeStrain(station), rigidity) : ZERO
      return twistRate(place, rigidity, [N0 - N, -Q, M0 - M])
    })
    return { resultant, twist }
  }

  private solveUniform(rigidity: Rigidity, load: Triple): SpanSolution {
    const [qt, qn, m] = this.wrench(this.origin, load)
    return {
      resultant: (s) => {
        const x = this.distance(s)
        return [qt * x, qn * x, m * x + (qn * x * x) / 2]
      },
      twist: (s) => {
        const x = this.distance(s)
        const [stretch, turn] = strainsUnder(rigidity, (-qt * x * x) / 2, x * x * ((qn * x) / 6 - m / 2))
        const turnMoment = strainsUnder(rigidity, (-qt * x ** 3) / 3, x ** 3 * ((qn * x) / 8 - m / 3))[1]
        return [stretch, (-qn * x * x) / (2 * rigidity.GA) - turnMoment, turn]
      },
    }
  }

  private wrench(station: Station, [fx, fy, mz]: Triple): Triple {
    const { x, y } = this.place(station)
    const [Fx, Fy] = [this.cos * fx + this.sin * fy, this.cos * fy - this.sin * fx]
    return [Fx, Fy, mz + x * Fy - y * Fx]
  }

  private distance(s: number): number {
    return (s - this.span.from) * this.span.member.path.length
  }
}
