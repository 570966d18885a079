import { gaussLegendre } from '../../../maths/gauss'
import { legendre } from '../../../maths/polynomials'
import { cutsBetween, merged } from '../../../maths/breaks'
import type { Member, Station } from '../model/member'
import { lengthOf, type Span } from './element'

const WIDEST_TURN = Math.PI / 4

/** Cuts a span into pieces on which its axis, its section and whatever has the given breaks are smooth. */
export function smoothCuts(span: Span, breaks: readonly number[] = []): number[] {
  const { member, from, to } = span
  const turn = member.path.kind === 'arc' ? Math.abs(member.path.curvature(0)) * lengthOf(span) : 0
  const count = Math.ceil(turn / WIDEST_TURN)
  if (count < 2 && breaks.length === 0) return cutsBetween(from, to, member.breaks)
  const even = Array.from({ length: count }, (_, i) => from + ((to - from) * i) / count)
  return cutsBetween(from, to, merged(member.breaks, breaks, even))
}

/** Visits `order` Gauss points between each pair of cuts. The weights add up to the length. */
export function integrate(
  member: Member,
  cuts: readonly number[],
  order: number,
  visit: (station: Station, weight: number) => void,
): void {
  const { points, weights } = gaussLegendre(order)
  for (let piece = 1; piece < cuts.length; piece++) {
    const width = cuts[piece] - cuts[piece - 1]
    for (let k = 0; k < order; k++) {
      visit(member.station(cuts[piece - 1] + width * points[k]), weights[k] * width * member.path.length)
    }
  }
}

/** The integral of several functions over length, from the first cut to any s, as a Legendre series on each piece. */
export function antiderivative(
  member: Member,
  cuts: readonly number[],
  order: number,
  integrand: (station: Station) => readonly number[],
): (s: number) => number[] {
  const P = new Float64Array(order + 1)
  const series: number[][][] = []
  const totals: number[][] = []
  for (let piece = 0; piece + 1 < cuts.length; piece++) {
    const [from, to] = [cuts[piece], cuts[piece + 1]]
    const moments: number[][] = []
    integrate(member, [from, to], order, (station, weight) => {
      legendre(order - 1, (2 * (station.s - from)) / (to - from) - 1, P)
      integrand(station).forEach((value, i) => {
        const moment = (moments[i] ??= new Array<number>(order).fill(0))
        for (let n = 0; n < order; n++) moment[n] += weight * value * P[n]
      })
    })
    series.push(moments)
    totals[0] ??= moments.map(() => 0)
    totals.push(moments.map((moment, i) => totals[piece][i] + moment[0]))
  }
  return (s) => {
    if (s >= cuts[series.length]) return totals[series.length].slice()
    const piece = intervalOf(cuts, s)
    const x = (2 * (s - cuts[piece])) / (cuts[piece + 1] - cuts[piece]) - 1
    legendre(order, x, P)
    return series[piece].map((moment, i) => {
      let sum = moment[0] * (x + 1)
      for (let n = 1; n < order; n++) sum += moment[n] * (P[n + 1] - P[n - 1])
      return totals[piece][i] + sum / 2
    })
  }
}

/** The i with cuts[i] ≤ s < cuts[i + 1]; the first or last interval if s lies beyond. */
export function intervalOf(cuts: ArrayLike<number>, s: number): number {
  let [low, high] = [0, cuts.length - 2]
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (cuts[middle] <= s) low = middle
    else high = middle - 1
  }
  return low
}
