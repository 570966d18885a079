import { legendre } from './polynomials'

/** A quadrature rule on [0, 1], points ascending; the weights add up to 1. Rules are shared: never write to one. */
export interface LineRule {
  readonly points: Float64Array
  readonly weights: Float64Array
}

const legendreRules: LineRule[] = []
const lobattoRules: LineRule[] = []

/** Exact for polynomials of degree 2·count − 1. */
export function gaussLegendre(count: number): LineRule {
  return (legendreRules[count] ??= symmetricRule(count, (i, at) => {
    const guess = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5))
    const x = newton(guess, (x) => {
      const [value, slope] = at(count, x)
      return value / slope
    })
    return [x, 2 / ((1 - x * x) * at(count, x)[1] ** 2)]
  }))
}

/** Has both ends among its points (count ≥ 2), and is exact for degree 2·count − 3. */
export function gaussLobatto(count: number): LineRule {
  const n = count - 1
  return (lobattoRules[count] ??= symmetricRule(count, (i, at) => {
    // The roots of (1 − x²)Pₙ′, whose derivative is −n(n + 1)Pₙ.
    const x = newton(-Math.cos((Math.PI * i) / n), (x) => {
      const [value, slope] = at(n, x)
      return ((x * x - 1) * slope) / (n * count * value)
    })
    return [x, 2 / (n * count * at(n, x)[0] ** 2)]
  }))
}

type LegendreAt = (degree: number, x: number) => [value: number, slope: number]

/** Mirrors the lower half of a rule that `node` gives on [−1, 1]. */
function symmetricRule(count: number, node: (i: number, at: LegendreAt) => [x: number, weight: number]): LineRule {
  const values = new Float64Array(count + 1)
  const slopes = new Float64Array(count + 1)
  const at: LegendreAt = (degree, x) => {
    legendre(degree, x, values, slopes)
    return [values[degree], slopes[degree]]
  }
  const points = new Float64Array(count)
  const weights = new Float64Array(count)
  for (let i = 0; 2 * i < count; i++) {
    const [x, weight] = node(i, at)
    const mirror = count - 1 - i
    points[i] = i === mirror ? 0.5 : (1 + x) / 2
    points[mirror] = 1 - points[i]
    weights[i] = weights[mirror] = weight / 2
  }
  return { points, weights }
}

function newton(guess: number, correction: (x: number) => number): number {
  let x = guess
  for (let iteration = 0; iteration < 50; iteration++) {
    const step = correction(x)
    x -= step
    if (Math.abs(step) < 1e-15) break
  }
  return x
}
