/** Bessel functions of whole order and real argument. The Hankel function of the first kind is J + iY. */
export const EULER_GAMMA = 0.5772156649015329

/** Beyond this, Hankel's expansion reaches round-off. */
export const LARGE_ARGUMENT = 25

/** J₀(x) … J_order(x), for x ≥ 0. */
export function besselJ(order: number, x: number): Float64Array {
  if (x < LARGE_ARGUMENT || order > x) return downwards(order, x).slice(0, order + 1)
  const first = new Float64Array(4)
  largeArgument(x, first)
  return upwards(order, x, first[0], first[2])
}

/** Y₀(x) … Y_order(x), for x > 0. A value that overflows is −∞. */
export function besselY(order: number, x: number): Float64Array {
  if (x >= LARGE_ARGUMENT) {
    const first = new Float64Array(4)
    largeArgument(x, first)
    return upwards(order, x, first[1], first[3])
  }
  // Neumann's series for Y₀, and its derivative for Y₁.
  const J = downwards(1, x)
  const logarithm = Math.log(x / 2) + EULER_GAMMA
  let y0 = logarithm * J[0]
  let y1 = logarithm * J[1] - J[0] / x
  for (let k = 1, sign = 1; 2 * k + 1 < J.length; k++, sign = -sign) {
    y0 += (2 * sign * J[2 * k]) / k
    y1 -= (sign * (J[2 * k - 1] - J[2 * k + 1])) / k
  }
  return upwards(order, x, (2 / Math.PI) * y0, (2 / Math.PI) * y1)
}

/** The derivatives at x of a sequence from `besselJ` or `besselY` that holds at least orders 0 and 1. */
export function besselSlopes(values: Float64Array, x: number): Float64Array {
  return values.map((value, n) => (n === 0 ? -values[1] : values[n - 1] - (n / x) * value))
}

/** Fills `out` with J₀, Y₀, J₁, Y₁ from Hankel's expansion. */
export function largeArgument(x: number, out: Float64Array): void {
  const size = 1 / Math.sqrt(Math.PI * x)
  const sine = Math.sin(x)
  const cosine = Math.cos(x)
  for (let n = 0; n < 2; n++) {
    let p = 1
    let q = 0
    for (let k = 1, term = 1; Math.abs(term) > 1e-16 && k < 40; k += 2) {
      term *= (4 * n - (2 * k - 1) ** 2) / (8 * k * x)
      q += term
      term *= ((2 * k + 1) ** 2 - 4 * n) / (8 * (k + 1) * x)
      p += term
    }
    // √2 times the cosine and sine of x − π/4 − nπ/2, without the rounding of that difference.
    const c = n ? sine - cosine : sine + cosine
    const s = n ? -sine - cosine : sine - cosine
    out[2 * n] = size * (p * c - q * s)
    out[2 * n + 1] = size * (p * s + q * c)
  }
}

function upwards(order: number, x: number, first: number, second: number): Float64Array {
  const values = new Float64Array(order + 1)
  values[0] = first
  if (order > 0) values[1] = second
  for (let n = 1; n < order; n++) {
    values[n + 1] = Number.isFinite(values[n]) ? ((2 * n) / x) * values[n] - values[n - 1] : values[n]
  }
  return values
}

/** Miller's recurrence from an order at which J is negligible, scaled by J₀ + 2J₂ + 2J₄ + … = 1. */
function downwards(order: number, x: number): Float64Array {
  const reach = Math.max(order, x)
  const top = Math.ceil(reach + 20 + 12 * Math.cbrt(reach))
  const values = new Float64Array(top + 2)
  if (x < 1e-100) return values.fill(1, 0, 1).fill(x / 2, 1, 2)
  values[top] = 1
  for (let n = top; n > 0; n--) {
    values[n - 1] = ((2 * n) / x) * values[n] - values[n + 1]
    const size = Math.abs(values[n - 1])
    if (size > 1e100) for (let m = n - 1; m <= top; m++) values[m] /= size
  }
  let sum = values[0]
  for (let n = 2; n <= top; n += 2) sum += 2 * values[n]
  return values.map((value) => value / sum)
}
