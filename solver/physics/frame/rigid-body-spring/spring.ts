/** The spring between two rigid bodies, each a bar or a node of no size. q = (ux, uy, θ) of the one and then the other. */
import type { MemberLoad, Span } from '../elements/element'
import { invertDefinite3 } from '../elements/matrix3'
import { addOuter } from '../elements/shaped-element'
import { restraintOf, strainsUnder } from '../model/cross-section'
import type { Station } from '../model/member'
import { chordOf, rotated } from '../nonlinear/chord'

export interface SpringOptions {
  readonly axes: 'co-rotated' | 'fixed'
  readonly shear: boolean
}

/** The half of a bar next to the spring. */
interface HalfBar {
  readonly middle: Station
  readonly length: number
  /** +1 before the spring, −1 after it. */
  readonly side: number
  /** From the spring's first axis to the bar. */
  readonly kink: number
}

export interface SpringMotion {
  /** δ: along and across the spring's axes, and the relative rotation. */
  readonly deformation: number[]
  /** The rows of ∂δ/∂q. */
  readonly B: Float64Array[]
  /** Of the spring's first axis. */
  readonly angle: number
  readonly gap: readonly number[]
  /** From each body's node to the spring. */
  readonly arms: readonly (readonly number[])[]
}

export class Spring {
  readonly station: Station
  readonly halves: readonly HalfBar[]
  /** The share of the first body in the length between the two middles. */
  readonly share: number
  /** C = D⁻¹, and D. */
  readonly flexibility: number[]
  readonly stiffness: number[]
  private readonly angle: number
  private readonly arms: readonly (readonly number[])[]
  /** w: the spring's axes turn by w·q. */
  private readonly turning: Float64Array

  /** `span` runs between the nodes of the two bodies. */
  constructor(
    private readonly span: Span,
    bars: readonly [before: Span | undefined, after: Span | undefined],
    { axes, shear }: SpringOptions,
  ) {
    const { member, from, to } = span
    const station = (this.station = member.station(bars[0]?.to ?? from))
    this.arms = [from, to].map((s) => member.path.point(s)).map(([x, y]) => [station.x - x, station.y - y])
    const [first, second] = bars.map((bar) => (bar ? chordOf(bar) : { length: 0, cos: 0, sin: 0 }))
    this.angle = Math.atan2(first.sin + second.sin, first.cos + second.cos)
    this.share = first.length / (first.length + second.length)
    this.turning = axes === 'fixed' ? new Float64Array(6) : Float64Array.of(0, 0, this.share, 0, 0, 1 - this.share)
    this.halves = [first, second].flatMap(({ length, cos, sin }, i) => {
      const kink = Math.atan2(sin, cos) - this.angle
      return length ? { middle: member.station(i ? to : from), length: length / 2, side: 1 - 2 * i, kink } : []
    })
    const columns = [0, 1, 2].map((k) =>
      this.summed(({ middle, length, side, kink }) => {
        const section = member.section(middle)
        const [N, Q] = rotated(-kink, Number(k === 0), Number(k === 1))
        const [strain, curvature] = strainsUnder(section, N, Number(k === 2) + (side * Q * length) / 2)
        const sway = strainsUnder(section, 0, (Q * length * length) / 12)[1]
        return [strain, curvature, sway + (shear ? Q / section.GA : 0)]
      }),
    )
    this.flexibility = columns.flat()
    this.stiffness = invertDefinite3(this.flexibility)
  }

  /** The deformation that heat and moisture give it when it is free. */
  freeDeformation({ freeStrain }: MemberLoad): number[] {
    if (!freeStrain) return [0, 0, 0]
    return this.summed(({ middle }) => {
      const section = this.span.member.section(middle)
      return [...strainsUnder(section, ...restraintOf(section, freeStrain(middle))), 0]
    })
  }

  /** If not `large`, to first order in q. */
  move(q: ArrayLike<number>, large: boolean): SpringMotion {
    const { turning } = this
    const [from, to] = this.arms.map((arm, i) => swing(arm, q[3 * i + 2], large))
    const gap = [q[3] - q[0] + to[0] - from[0], q[4] - q[1] + to[1] - from[1]]
    const arms = large ? [from, to].map(([x, y], i) => [x + this.arms[i][0], y + this.arms[i][1]]) : this.arms
    const angle = this.angle + (large ? turning[2] * q[2] + turning[5] * q[5] : 0)
    const [along, across] = rotated(-angle, gap[0], gap[1])
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    const B = [gapRate(arms, cos, sin), gapRate(arms, -sin, cos), Float64Array.of(0, 0, -1, 0, 0, 1)]
    for (const i of large ? [2, 5] : []) {
      B[0][i] += across * turning[i]
      B[1][i] -= along * turning[i]
    }
    return { deformation: [along, across, q[5] - q[2]], B, angle, gap, arms }
  }

  /** Adds Σ sₖ ∂²δₖ/∂q² to K. */
  addStressStiffness(K: Float64Array, { angle, gap, arms }: SpringMotion, N: number, Q: number): void {
    const { turning } = this
    const [fx, fy] = rotated(angle, N, Q)
    const c = gapRate(arms, -fy, fx)
    K[14] += fx * arms[0][0] + fy * arms[0][1]
    K[35] -= fx * arms[1][0] + fy * arms[1][1]
    addOuter(K, 1, turning, c)
    addOuter(K, 1, c, turning)
    addOuter(K, -(fx * gap[0] + fy * gap[1]), turning, turning)
  }

  /** The deformation from each half bar's mean strain, its mean curvature, and its further mean slope. */
  private summed(strainsOf: (half: HalfBar) => readonly number[]): number[] {
    const sum = [0, 0, 0]
    for (const half of this.halves) {
      const [{ length, side, kink }, [strain, curvature, slope]] = [half, strainsOf(half)]
      const own = [...rotated(kink, strain, (side * curvature * length) / 2 + slope), curvature]
      own.forEach((value, i) => (sum[i] += length * value))
    }
    return sum
  }
}

/** (R(θ) − I)·arm */
export function swing([x, y]: readonly number[], angle: number, large: boolean): [x: number, y: number] {
  const [cos, sin] = large ? [-2 * Math.sin(angle / 2) ** 2, Math.sin(angle)] : [0, angle]
  return [cos * x - sin * y, sin * x + cos * y]
}

/** The derivative by q of the gap's component along (x, y). */
function gapRate([first, second]: SpringMotion['arms'], x: number, y: number): Float64Array {
  return Float64Array.of(-x, -y, x * first[1] - y * first[0], x, y, y * second[0] - x * second[1])
}
