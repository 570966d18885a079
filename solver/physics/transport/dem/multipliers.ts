import { denseMatrix, qr } from '../../../linalg'
import type { LineRule } from '../../../maths/gauss'
import { legendre } from '../../../maths/polynomials'
import type { DemElement } from './elements'
import { gradedLine, levelFor } from './rules'

export type MultiplierRule = 'angles' | 'uniform'

/** The functions in which the flux across an edge is expanded. Their mean products make the identity. */
export interface Multipliers {
  /** Symmetric about the middle, so it serves both neighbours. */
  readonly rule: LineRule
  /** Function k at point q is at q·count + k. */
  readonly values: Float64Array
}

/** Below this |b|l the exponentials are polynomials in all but name. */
const STILL = 1e-3
/** The angles between the edge and the exponentials whose traces are taken, in eighths of a turn. */
const ANGLES = [[], [], [0, 2], [1, 2, 3], [0, 1, 2, 3]]

/** `along` is b·t and `speed` is |b|, both times the edge's length; `level` grades the rule for the neighbours' functions. */
export function multipliersOf(
  element: DemElement,
  choice: MultiplierRule,
  along: number,
  speed: number,
  level: number,
): Multipliers {
  const count = element.multipliers
  const graded = Math.max(level, levelFor(2 * speed), 2)
  const rule = gradedLine(graded, graded, element.errorFunction ? 8 : 1)
  const rates = ratesOf(element, choice, along, speed)
  const exponential = (t: number, out: Float64Array): void =>
    rates.forEach((rate, k) => (out[k] = Math.exp(rate * t - Math.max(0, rate))))
  const values =
    (speed >= STILL && orthonormal(rule, count, exponential)) ||
    orthonormal(rule, count, (t, out) => legendre(count - 1, 2 * t - 1, out))!
  return { rule, values }
}

function ratesOf(
  { multipliers, bilinear }: DemElement,
  choice: MultiplierRule,
  along: number,
  speed: number,
): number[] {
  if (multipliers === 1) return [choice === 'angles' && !bilinear ? along : 0]
  if (choice === 'angles') return ANGLES[multipliers].map((k) => (along + speed * Math.cos((k * Math.PI) / 4)) / 2)
  const rates = Array.from({ length: multipliers }, (_, k) => (along - speed) / 2 + (k * speed) / (multipliers - 1))
  const least = Math.min(...rates.map(Math.abs))
  return rates.with(
    rates.findIndex((rate) => Math.abs(rate) <= least + 1e-9 * speed),
    0,
  )
}

/** Undefined if the functions are dependent to rounding. */
function orthonormal(
  { points, weights }: LineRule,
  count: number,
  evaluate: (t: number, out: Float64Array) => void,
): Float64Array | undefined {
  const samples = denseMatrix(points.length, count)
  points.forEach((t, q) => evaluate(t, samples.re.subarray(q * count, (q + 1) * count)))
  const root = (at: number): number => Math.sqrt(weights[Math.floor(at / count)])
  const { Q } = qr({ ...samples, re: samples.re.map((value, at) => value * root(at)) }, 1e-9)
  return Q.columns === count ? Q.re.map((value, at) => value / root(at)) : undefined
}
