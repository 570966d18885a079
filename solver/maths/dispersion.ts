/**
 * How Lagrange elements of any order carry a wave along a uniform line. A wave with the true phase κh over one cell
 * advances by φ instead, with tan²(φ/2) = x²/(Dₑ Dₒ) and x = κh/2. Dₑ and Dₒ are Lambert's continued fraction
 * 1 − x²/(3 − x²/(5 − …)) for x cot x, cut off where the even and the odd polynomials of the element end.
 */
import type { Complex } from '../model/values'

export interface LineElement {
  readonly order: number
  /** For order 1 only, where it gives the central difference. */
  readonly lumped?: boolean
}

/** A range of κh in which no wave travels; the last one, above the cut-off, ends at Infinity. */
interface StopBand {
  readonly from: number
  readonly to: number
}

/** Below this the computed error is round-off, and the asymptotic law is the better value. */
const LEAST_RESOLVED_ERROR = 1e-13
const SEARCH_STEP = 1.02

interface Fraction {
  readonly value: number
  /** How many zeros and poles it has below x, by Sturm's count of its negative tails. */
  readonly quadrant: number
}

function lambert(x: number, depth: number): Fraction {
  let value = 2 * depth + 1
  let quadrant = 0
  for (let level = depth - 1; level >= 0; level--) {
    value = 2 * level + 1 - (x * x) / value
    if (value < 0) quadrant += level ? 2 : 1
  }
  return { value, quadrant }
}

function fractions({ order, lumped }: LineElement, phase: number): [even: Fraction, odd: Fraction] {
  const x = phase / 2
  const odd = lumped ? { value: 1 - x * x, quadrant: Number(x > 1) } : lambert(x, 2 * Math.ceil(order / 2) - 1)
  return [lambert(x, 2 * Math.floor(order / 2)), odd]
}

/** φ = κₕh, on the branch that continues from 0. In a stop band its imaginary part is the decay over one cell. */
export function phaseAdvance(element: LineElement, phase: number): Complex {
  const [even, odd] = fractions(element, phase)
  const band = Math.max(even.quadrant, odd.quadrant)
  const tangent = phase / 2 / Math.sqrt(Math.abs(even.value * odd.value))
  if (even.quadrant !== odd.quadrant) return [band * Math.PI, 2 * Math.atanh(Math.min(tangent, 1 / tangent))]
  const angle = 2 * Math.atan(tangent)
  return [band % 2 ? (band + 1) * Math.PI - angle : band * Math.PI + angle, 0]
}

/** The wave that a point source sends out on an endless mesh, at the vertices, over the true one. NaN in a stop band. */
export function amplitudeRatio(element: LineElement, phase: number): number {
  const [even, odd] = fractions(element, phase)
  return Math.sqrt(even.value / odd.value)
}

/** Ainsworth's law: κₕ/κ − 1 tends to this times (κh)^(2·order). */
function errorConstant({ order, lumped }: LineElement): number {
  let ratio = 1
  for (let i = order + 1; i <= 2 * order; i++) ratio /= i
  return ((lumped ? 1 : -1) * ratio ** 2) / (2 * (2 * order + 1))
}

/** κₕ/κ − 1, which is complex in a stop band. */
export function wavenumberError(element: LineElement, phase: number): Complex {
  const asymptotic = errorConstant(element) * phase ** (2 * element.order)
  if (Math.abs(asymptotic) < LEAST_RESOLVED_ERROR) return [asymptotic, 0]
  const [re, im] = phaseAdvance(element, phase)
  return [re / phase - 1, im / phase]
}

/** Where a condition that is false at `low` first holds, going up by steps of `growth`. */
function firstWhere(holds: (phase: number) => boolean, low: number, growth: number): number {
  while (!holds(low * growth)) low *= growth
  let high = low * growth
  while (high - low > 1e-14 * high) {
    const middle = (low + high) / 2
    if (holds(middle)) high = middle
    else low = middle
  }
  return low
}

/** The κh at which the error of the wavenumber first reaches a tolerance; the cut-off if it never does. */
export function largestPhase(element: LineElement, tolerance: number): number {
  const guess = Math.abs(Math.min(tolerance, 1) / errorConstant(element)) ** (1 / (2 * element.order))
  const fails = (phase: number): boolean =>
    Math.hypot(...wavenumberError(element, phase)) > tolerance ||
    fractions(element, phase).some(({ quadrant }) => quadrant >= element.order)
  return firstWhere(fails, guess / 4, SEARCH_STEP)
}

/** Ascending; there are as many as the order. */
export function stopBands(element: LineElement): StopBand[] {
  return Array.from({ length: element.order }, (_, i) => {
    const edge = (pick: typeof Math.max): number =>
      firstWhere((phase) => pick(...fractions(element, phase).map(({ quadrant }) => quadrant)) > i, 1, 2)
    return { from: edge(Math.max), to: i + 1 < element.order ? edge(Math.min) : Infinity }
  })
}
