/** Richardson extrapolation that says when its assumption, value ≈ limit + C·hᵖ, does not hold. */
import type { Complex } from '../../model/values'
import { asComplex, magnitude, minus } from '../composite/figures'

export interface Estimate {
  /**
   * 'exact': the runs agree to round-off. 'converging': at a steady rate. 'irregular': the changes shrink, but not
   * steadily enough to extrapolate. 'inconclusive': they do not shrink.
   */
  readonly verdict: 'exact' | 'converging' | 'irregular' | 'inconclusive'
  /** The best value for the limit. */
  readonly extrapolated?: number | Complex
  readonly rate?: number
  /** Of the finest run. */
  readonly error?: number
}

const SLOWEST_RATE = 0.45
const FASTEST_RATE = 40
/** An irregular sequence must show a clearer trend, since noise can pass for a slow rate. */
const SLOWEST_IRREGULAR_RATE = 0.9
const STEADY = 0.2
/** A value at a point scatters with where in its cell it falls, so a rate that it shows once may be luck. */
const SCATTERED = { steady: 0.1, fromWhole: 0.1, fastest: 6 }
/** An irregular error is taken to fall at this share of its trend, and no faster than these rates. */
const CAUTION = { share: 0.8, fastest: 3, afterLuck: 2 }
const ROUND_OFF = 1e-10

/** The p at which (h₀ᵖ − h₁ᵖ)/(h₁ᵖ − h₂ᵖ) equals the ratio of two successive changes. */
function rateOf([h0, h1, h2]: readonly number[], ratio: number): number {
  let [low, high] = [1e-3, FASTEST_RATE]
  for (let i = 0; i < 50; i++) {
    const p = (low + high) / 2
    if (((h0 / h1) ** p - 1) / (1 - (h2 / h1) ** p) < ratio) low = p
    else high = p
  }
  return low
}

const aligned = (a: Complex, b: Complex): boolean => a[0] * b[0] + a[1] * b[1] > 0.8 * magnitude(a) * magnitude(b)

/** The least-squares line through (x, y): its slope, and its value at the last x. */
function trend(x: readonly number[], y: readonly number[]): { slope: number; last: number } {
  const [meanX, meanY] = [x, y].map((values) => values.reduce((a, b) => a + b) / values.length)
  const slope =
    x.reduce((sum, value, i) => sum + (value - meanX) * (y[i] - meanY), 0) /
    x.reduce((sum, value) => sum + (value - meanX) ** 2, 0)
  return { slope, last: meanY + slope * (x.at(-1)! - meanX) }
}

function isSteady(rates: readonly number[], scatters: boolean): boolean {
  const [rate, earlier] = [rates.at(-1)!, rates.at(-2)]
  if (!(rate >= SLOWEST_RATE) || (scatters && rate > SCATTERED.fastest)) return false
  const isWhole = Math.abs(rate - Math.round(rate)) <= SCATTERED.fromWhole
  if (earlier === undefined) return isWhole || !scatters
  return Math.abs(rate - earlier) <= (scatters && !isWhole ? SCATTERED.steady : STEADY) * rate
}

/**
 * Sizes fall; there are at least three. `floor` is the size below which a value counts as zero. A value `scatters` if
 * it is read at one point of a plane or solid mesh.
 */
export function extrapolate(
  sizes: readonly number[],
  values: readonly (number | Complex)[],
  { floor = 0, scatters = false } = {},
): Estimate {
  const finest = values.at(-1)!
  const changes = values.slice(1).map((value, i) => minus(value, values[i]))
  const gaps = changes.map(magnitude)
  const noise = Math.max(ROUND_OFF * magnitude(finest), floor)
  const [before, last] = gaps.slice(-2)
  if (Math.max(before, last) <= noise) return { verdict: 'exact', extrapolated: finest, error: Math.max(before, last) }

  const rates = gaps
    .slice(1)
    .map((gap, i) => (aligned(changes[i], changes[i + 1]) ? rateOf(sizes.slice(i), gaps[i] / gap) : NaN))
  const rate = rates.at(-1)!
  const refinement = sizes.at(-2)! / sizes.at(-1)!
  if (isSteady(rates, scatters)) {
    const share = 1 / (refinement ** rate - 1)
    const [re, im] = asComplex(finest).map((part, i) => part + share * changes.at(-1)![i])
    return {
      verdict: 'converging',
      extrapolated: typeof finest === 'number' ? re : [re, im],
      rate,
      error: share * last,
    }
  }

  // One small change may be luck, so each counts as at least as large as the later ones.
  const bounds = gaps.map((_, i) => Math.max(noise, ...gaps.slice(i)))
  const { slope, last: fitted } = trend(sizes.slice(0, -1).map(Math.log), bounds.map(Math.log))
  if (!(slope >= SLOWEST_IRREGULAR_RATE)) return { verdict: 'inconclusive' }
  const isLuck = scatters && last * refinement ** SCATTERED.fastest < before
  const cautious = Math.min(
    isLuck ? CAUTION.afterLuck : CAUTION.fastest,
    CAUTION.share * slope,
    rate >= SLOWEST_RATE ? rate : Infinity,
  )
  // Each change is about the error of the run before it, of which a part is left; and the changes to come add up.
  const left = gaps.slice(-2).map((gap, i) => gap * (sizes.at(-1)! / sizes.at(i - 3)!) ** cautious)
  const toCome = Math.max(last, Math.exp(fitted)) / (refinement ** cautious - 1)
  return { verdict: 'irregular', extrapolated: finest, rate: slope, error: Math.max(last, toCome, ...left) }
}
