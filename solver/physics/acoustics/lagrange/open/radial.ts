/** The functions e^(−az) of the distance z along a ray, and a rule for their integrals. */
import { exp, multiply, polar, scale } from '../../../../maths/complex'
import type { Complex } from '../../../../model/values'

/** The integrals are taken along z = t·e^(iπ/4), on which both outgoing and decaying waves die away. */
const RAY_ANGLE = Math.PI / 4
const STEP = 0.4

export interface RadialPlan {
  /** How many rates are below k, for waves that leave at a grazing angle or are near a cut-off. */
  readonly slow: number
  /** How many are above it, for near fields, and the highest of those. */
  readonly fast: number
  readonly fastest: number
}

export function rateCount({ slow, fast }: RadialPlan): number {
  return slow + 1 + fast
}

/** A higher order asks for more accuracy, and so for rates that lie closer together. */
export function planRates(lowestK: number, cellSize: number, order: number, solid: boolean): RadialPlan {
  const fastest = (3 * order) / cellSize
  const ratio = solid || order < 3 ? 2.5 : 2
  const fast = Math.min(24, Math.max(2, Math.ceil(Math.log(fastest / lowestK) / Math.log(ratio))))
  return { slow: solid ? 2 : order + 2, fast, fastest }
}

/**
 * The rates a, the fastest first. The middle one, −ik, is the wave that leaves squarely; the fast ones travel with it
 * as they decay; and the slow ones lie between travelling and decaying. The constants suit monopoles in boxes and channels.
 */
export function decayRates({ slow, fast, fastest }: RadialPlan, k: number): Complex[] {
  const ratio = Math.max(1.8, (fastest / k) ** (1 / fast))
  return [
    ...Array.from({ length: fast }, (_, j): Complex => [k * ratio ** (fast - j - 0.7), -1.2 * k]),
    [0, -k],
    ...Array.from({ length: slow }, (_, j) => polar(k * 0.55 ** (j + 1), -0.9)),
  ]
}

export interface RadialRule {
  readonly points: readonly Complex[]
  /** For each pair m ≥ n in turn and each point, the weight times e^(−(aₘ + aₙ)z): real part, imaginary part. */
  readonly products: Float64Array
}

/** The trapezoidal rule in u, where ln t = u − e^(−u). */
export function radialRule(rates: readonly Complex[]): RadialRule {
  const sizes = rates.map((rate) => Math.hypot(...rate))
  const [unit, end] = [0.25 / Math.max(...sizes), 16 / Math.min(...sizes)]
  const points: Complex[] = []
  const weights: Complex[] = []
  for (let u = -2.4; unit * Math.exp(u) < end; u += STEP) {
    const z = polar(unit * Math.exp(u - Math.exp(-u)), RAY_ANGLE)
    points.push(z)
    weights.push(scale(z, STEP * (1 + Math.exp(-u))))
  }
  const products = rates.flatMap((a, m) =>
    rates
      .slice(0, m + 1)
      .flatMap((b) => points.flatMap((z, r) => multiply(weights[r], exp(multiply([-a[0] - b[0], -a[1] - b[1]], z))))),
  )
  return { points, products: Float64Array.from(products) }
}
