const SERIES_BELOW = 1.5

/** erf x = (2/√π) e^(−x²) Σ 2ⁿ x^(2n+1)/(2n+1)!!, whose terms all have one sign. */
function erfSeries(x: number): number {
  let sum = x
  for (let n = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); n++) sum += term *= (2 * x * x) / (2 * n + 1)
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum
}

/** e^(x²) erfc x, which stays finite for large x; there by Laplace's continued fraction. */
export function erfcx(x: number): number {
  if (x <= -SERIES_BELOW) return 2 * Math.exp(x * x) - erfcx(-x)
  if (x < SERIES_BELOW) return Math.exp(x * x) * (1 - erfSeries(x))
  let tail = x
  for (let n = Math.ceil(12 + 220 / (x * x)); n > 0; n--) tail = x + n / 2 / tail
  return 1 / (Math.sqrt(Math.PI) * tail)
}

export function erfc(x: number): number {
  if (x <= -SERIES_BELOW) return 2 - erfc(-x)
  return x < SERIES_BELOW ? 1 - erfSeries(x) : Math.exp(-x * x) * erfcx(x)
}

export function erf(x: number): number {
  return Math.abs(x) < SERIES_BELOW ? erfSeries(x) : 1 - erfc(x)
}
