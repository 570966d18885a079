import { EULER_GAMMA, LARGE_ARGUMENT, besselJ, besselY, largeArgument } from './bessel'

const SMALL_ARGUMENT = 2
const STEPS_PER_UNIT = 16
const TERMS = 10
const TABLE_END = 8 * LARGE_ARGUMENT

let table: Float64Array | undefined

/** Fills `out` with the real and imaginary parts of H₀⁽¹⁾(x), then those of H₁⁽¹⁾(x), for x > 0. Allocates nothing. */
export function hankel01(x: number, out: Float64Array): void {
  if (x < SMALL_ARGUMENT) return smallArgument(x, out)
  if (x >= TABLE_END) return largeArgument(x, out)
  const series = (table ??= taylorTable())
  const step = Math.floor(x * STEPS_PER_UNIT)
  const offset = x - (step + 0.5) / STEPS_PER_UNIT
  let j0 = 0
  let y0 = 0
  let j1 = 0
  let y1 = 0
  for (let at = 2 * TERMS * (step + 1) - 2; at >= 2 * TERMS * step; at -= 2) {
    j1 = j1 * offset - j0
    y1 = y1 * offset - y0
    j0 = j0 * offset + series[at]
    y0 = y0 * offset + series[at + 1]
  }
  out[0] = j0
  out[1] = y0
  out[2] = j1
  out[3] = y1
}

/** The Taylor coefficients of J₀ and Y₀ about the middle of each step, from Bessel's equation. */
function taylorTable(): Float64Array {
  const series = new Float64Array(2 * TERMS * STEPS_PER_UNIT * TABLE_END)
  for (let step = SMALL_ARGUMENT * STEPS_PER_UNIT; step < TABLE_END * STEPS_PER_UNIT; step++) {
    const x = (step + 0.5) / STEPS_PER_UNIT
    for (const [part, [first, second]] of [besselJ(1, x), besselY(1, x)].entries()) {
      const a = [first, -second]
      for (let n = 0; n + 2 < TERMS; n++) {
        a.push(-((n + 1) ** 2 * a[n + 1] + x * a[n] + (n ? a[n - 1] : 0)) / (x * (n + 1) * (n + 2)))
      }
      a.forEach((value, n) => (series[2 * (TERMS * step + n) + part] = value))
    }
  }
  return series
}

const RECIPROCALS = Float64Array.from({ length: 20 }, (_, k) => 1 / k)

/** The ascending series in (x/2)², with harmonic numbers for Y. */
function smallArgument(x: number, out: Float64Array): void {
  const square = (-x * x) / 4
  let j0 = 0
  let j1 = 0
  let y0 = 0
  let y1 = 0
  for (let k = 1, term = 1, harmonic = 0; Math.abs(term) > 1e-17; k++) {
    const next = RECIPROCALS[k]
    j0 += term
    y0 += term * harmonic
    j1 += term * next
    y1 += term * next * (2 * harmonic + next)
    harmonic += next
    term *= square * next * next
  }
  const logarithm = Math.log(x / 2) + EULER_GAMMA
  out[0] = j0
  out[1] = (2 / Math.PI) * (logarithm * j0 - y0)
  out[2] = (x / 2) * j1
  out[3] = (2 / Math.PI) * (logarithm * out[2] - 1 / x - (x / 4) * y1)
}
