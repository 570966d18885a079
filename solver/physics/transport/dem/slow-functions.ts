import type { Functions, Pair } from './functions'

/** |b|·radius up to which these functions replace the exponentials, and up to which their series are exact. */
export const SLOW_FLOW = 8
const HIGHEST = 30

const [sumRe, sumIm, series] = [0, 1, 2].map(() => new Float64Array(HIGHEST + 2))

/**
 * The discrete Fourier transform of `exponentials`, which spans the same space and stays independent as the flow stops:
 * e^(b·r/2) times the real and imaginary parts of G_q = Σ I_m(|b|r/2) e^(imθ), over m ≡ q (mod size).
 */
export function slowExponentials(size: number, [bx, by]: Pair, radius: number): Functions {
  const quarter = Math.hypot(bx, by) / 4
  const [cos, sin] = [bx / (4 * quarter), by / (4 * quarter)]
  const scales = new Float64Array(size)
  for (let q = 0; q < size; q++) scales[q] = q === 0 ? 1 : (scales[q - 1] * q) / (quarter * radius)
  const put = (out: Float64Array, at: number, value: number, along: number, across: number): void => {
    out[at] = value
    out[at + 1] = quarter * (cos * along - sin * across)
    out[at + 2] = quarter * (sin * along + cos * across)
  }
  return {
    size,
    evaluate(x, y, out, at) {
      const zx = quarter * (cos * x + sin * y)
      sumAliases(size, zx, quarter * (cos * y - sin * x))
      const growth = Math.exp(2 * zx)
      for (let q = 0, next = at; 2 * q <= size; q++) {
        const below = (q + size - 1) % size
        const above = (q + 1) % size
        const f = growth * scales[q]
        const alongRe = sumRe[below] + sumRe[above] + 2 * sumRe[q]
        put(out, next, f * sumRe[q], f * alongRe, f * (sumIm[above] - sumIm[below]))
        next += 3
        if (q === 0 || 2 * q === size) continue
        const alongIm = sumIm[below] + sumIm[above] + 2 * sumIm[q]
        put(out, next, f * sumIm[q], f * alongIm, f * (sumRe[below] - sumRe[above]))
        next += 3
      }
    },
  }
}

/** Sets G_q from I_m(2|z|) e^(im arg z) = z^m f_m, where f_m = Σ |z|^2p/(p!(m + p)!) = (m + 1) f_(m+1) + |z|² f_(m+2). */
function sumAliases(size: number, zx: number, zy: number): void {
  const square = zx * zx + zy * zy
  series[HIGHEST + 1] = tail(HIGHEST + 1, square) / (HIGHEST + 1)
  series[HIGHEST] = tail(HIGHEST, square)
  for (let m = HIGHEST; m > 0; m--) series[m - 1] = m * series[m] + square * series[m + 1]
  for (let q = 0; q < size; q++) sumRe[q] = sumIm[q] = 0
  let re = LAST_RECIPROCAL
  let im = 0
  sumRe[0] = re * series[0]
  for (let m = 1, q = 0; m <= HIGHEST; m++) {
    const turned = re * zx - im * zy
    im = re * zy + im * zx
    re = turned
    q = q + 1 === size ? 0 : q + 1
    const mirror = q === 0 ? 0 : size - q
    sumRe[q] += re * series[m]
    sumRe[mirror] += re * series[m]
    sumIm[q] += im * series[m]
    sumIm[mirror] -= im * series[m]
  }
}

/** 1/HIGHEST!, by which `series` is too large. */
const LAST_RECIPROCAL = Array.from({ length: HIGHEST }, (_, i) => i + 1).reduce((quotient, m) => quotient / m, 1)

/** m!·f_m */
function tail(m: number, square: number): number {
  let sum = 1
  for (let p = 1, term = 1; term > 1e-17; p++) sum += term *= square / (p * (m + p))
  return sum
}
