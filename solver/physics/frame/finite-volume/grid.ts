/**
 * The points and faces of a run of cells. The points are its start, the centres of its cells and its end; face f lies
 * between points f and f + 1. Tangential and normal components are interpolated, by polynomials through `width` points.
 */
import { lagrange } from '../../../maths/polynomials'
import type { Triple } from '../elements/element'
import { intervalOf } from '../elements/quadrature'
import { NUDGE } from '../../../maths/breaks'
import type { Member, Station } from '../model/member'

export interface Point extends Station {
  /** The first of its three unknowns. */
  readonly slot: number
  /** The length and the chord of its cell; 0 at the ends. */
  readonly length: number
  readonly chord: number
  /** Where the tangents of its two faces meet. Moments are taken about it. */
  readonly pivot: readonly [number, number]
}

/** What a unit value of one unknown does at a face: its (ε, γ, κ), and the slope n·u′. */
export interface Influence {
  readonly unknown: number
  readonly strains: Triple
  readonly slope: number
}

interface Stencil {
  readonly first: number
  readonly values: Float64Array
  readonly slopes: Float64Array
}

/** The polynomial through the `width` nodes round an interval, shifted inwards at the ends. */
export function stencilOf(
  nodes: readonly number[],
  width: number,
  s: number,
  interval = intervalOf(nodes, s),
): Stencil {
  const count = Math.min(width, nodes.length)
  const first = Math.max(0, Math.min(nodes.length - count, interval + 1 - width / 2))
  const [values, slopes] = [new Float64Array(count), new Float64Array(count)]
  lagrange(nodes.slice(first, first + count), s, values, slopes)
  return { first, values, slopes }
}

export class Grid {
  readonly points: readonly Point[]
  readonly pointPositions: readonly number[]
  /** The outer ones stand just inside, where a jump of section has its own side. */
  readonly faces: readonly Station[]

  constructor(
    private readonly member: Member,
    readonly cuts: readonly number[],
    readonly width: 2 | 4,
  ) {
    const last = cuts.length - 1
    this.faces = cuts.map((s, f) => member.station(f === 0 ? s + NUDGE / 10 : f === last ? s - NUDGE / 10 : s))
    const end = (s: number, slot: number): Point => {
      const station = member.station(s)
      return { ...station, slot, length: 0, chord: 0, pivot: [station.x, station.y] }
    }
    const centres = cuts.slice(1).map((to, cell) => this.centre(cuts[cell], to, 6 + 3 * cell))
    this.points = [end(cuts[0], 0), ...centres, end(cuts[last], 3)]
    this.pointPositions = this.points.map(({ s }) => s)
  }

  /** ε = u′ − cw, γ = w′ + cu − θ and κ = θ′. */
  influences(face: number): Influence[] {
    const { first, values, slopes } = stencilOf(this.pointPositions, this.width, this.cuts[face], face)
    const { curvature } = this.faces[face]
    return Array.from(values).flatMap((value, k): Influence[] => {
      const { slot, tx, ty } = this.points[first + k]
      const rate = slopes[k] / this.member.path.length
      const translation = (unknown: number, u: number, w: number): Influence => {
        const slope = rate * w + curvature * value * u
        return { unknown, strains: [rate * u - curvature * value * w, slope, 0], slope }
      }
      return [
        translation(slot, tx, -ty),
        translation(slot + 1, ty, tx),
        { unknown: slot + 2, strains: [0, -value, rate], slope: 0 },
      ]
    })
  }

  /** Adds the forces (N, Q, M) of a face to the balance of the points on either side. */
  spread(face: number, [N, Q, M]: Triple, add: (unknown: number, value: number) => void, withMoments = true): void {
    const { x, y, tx, ty } = this.faces[face]
    const [fx, fy] = [N * tx - Q * ty, N * ty + Q * tx]
    for (const side of [0, 1]) {
      const [{ slot, pivot }, sign] = [this.points[face + side], side ? 1 : -1]
      add(slot, sign * fx)
      add(slot + 1, sign * fy)
      if (withMoments) add(slot + 2, sign * (M + (x - pivot[0]) * fy - (y - pivot[1]) * fx))
    }
  }

  private centre(from: number, to: number, slot: number): Point {
    const { member } = this
    const [start, middle, end] = [from, (from + to) / 2, to].map((s) => member.station(s))
    const angle = (a: Station, b: Station): number => Math.atan2(a.tx * b.ty - a.ty * b.tx, a.tx * b.tx + a.ty * b.ty)
    const [length, a] = [member.path.length * (to - from), (angle(start, middle) + angle(middle, end)) / 2]
    const chord = a ? (length * Math.sin(a)) / a : length
    const offset = (chord * Math.tan(a / 2)) / (2 * Math.cos(a))
    return {
      ...middle,
      slot,
      length,
      chord,
      pivot: [middle.x + offset * middle.ty, middle.y - offset * middle.tx],
    }
  }
}
