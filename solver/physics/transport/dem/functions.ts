/** Solutions of ∇²ψ = b·∇ψ, where b = a/κ is frozen in a cell. Positions are measured from the cell's centre. */
import { erfc, erfcx } from '../../../maths/erf'

export type Pair = readonly [x: number, y: number]

export interface Functions {
  readonly size: number
  /** Writes the value of each function and its x and y derivatives, from `out[at]` on. */
  evaluate(x: number, y: number, out: Float64Array, at: number): void
}

/** exp(k·r) with k = (b + |b|e)/2, for unit vectors e evenly spaced from the flow's; each is at most 1 in the cell. */
export function exponentials(size: number, [bx, by]: Pair, corners: readonly Pair[]): Functions {
  const terms = new Float64Array(3 * size)
  for (let j = 0; j < size; j++) {
    const [cos, sin] = [Math.cos((2 * Math.PI * j) / size), Math.sin((2 * Math.PI * j) / size)]
    const [kx, ky] = 2 * j === size ? [0, 0] : [(bx + cos * bx - sin * by) / 2, (by + sin * bx + cos * by) / 2]
    terms.set([Math.max(...corners.map(([x, y]) => kx * x + ky * y)), kx, ky], 3 * j)
  }
  return {
    size,
    evaluate(x, y, out, at) {
      for (let j = 0; j < 3 * size; j += 3) {
        const value = Math.exp(terms[j + 1] * x + terms[j + 2] * y - terms[j])
        out[at + j] = value
        out[at + j + 1] = terms[j + 1] * value
        out[at + j + 2] = terms[j + 2] * value
      }
    },
  }
}

/** 1, T, T² + 2S and T³ + 6TS, with S = b·r and T = r × b, scaled to about 1 within `radius`. */
export function polynomials([bx, by]: Pair, radius: number): Functions {
  const p = Math.hypot(bx, by) * radius
  const [first, second, third] = [1 / p, 1 / (p * (p + 2)), 1 / (p * p * (p + 6))]
  const put = (out: Float64Array, at: number, scale: number, value: number, byS: number, byT: number): void => {
    out[at] = scale * value
    out[at + 1] = scale * (byS * bx + byT * by)
    out[at + 2] = scale * (byS * by - byT * bx)
  }
  return {
    size: 4,
    evaluate(x, y, out, at) {
      const S = bx * x + by * y
      const T = by * x - bx * y
      put(out, at, 1, 1, 0, 0)
      put(out, at + 3, first, T, 0, 1)
      put(out, at + 6, second, T * T + 2 * S, 2, 2 * T)
      put(out, at + 9, third, T * (T * T + 6 * S), 6 * T, 3 * T * T + 6 * S)
    },
  }
}

/** A flow that converges on a line at the rate −σ; v is the line's unit normal. */
export interface Convergence {
  readonly sigma: number
  readonly v: Pair
}

/** The least eigenvalue of Aᵀ and its vector, if it is real and negative. A_ij = ∂b_i/∂x_j, by rows. */
export function convergenceOf([xx, xy, yx, yy]: readonly number[]): Convergence | undefined {
  const sigma = (xx + yy) / 2 - Math.sqrt(((xx - yy) / 2) ** 2 + xy * yx)
  if (!(sigma < -1e-4 * Math.hypot(xx, xy, yx, yy))) return undefined
  const [vx, vy] = Math.hypot(yx, sigma - xx) > Math.hypot(xy, sigma - yy) ? [yx, sigma - xx] : [sigma - yy, xy]
  const length = Math.hypot(vx, vy)
  return { sigma, v: length > -1e-6 * sigma ? [vx / length, vy / length] : [1, 0] }
}

/** erfc(u)/erfc(u₀) with u = √(−σ/2)(v·r + v·b/σ), which solves the equation for the linearised flow. */
export function errorFunction({ sigma, v }: Convergence, [bx, by]: Pair, corners: readonly Pair[]): Functions {
  const along = v[0] * bx + v[1] * by
  const rate = Math.sqrt(-sigma / 2)
  const [ux, uy] = v.map((component) => (along > 0 ? -rate : rate) * component)
  const shift = (rate * Math.abs(along)) / -sigma
  const least = Math.max(0, Math.min(...corners.map(([x, y]) => ux * x + uy * y + shift)))
  const scale = 1 / erfcx(least)
  return {
    size: 1,
    evaluate(x, y, out, at) {
      const u = ux * x + uy * y + shift
      const bell = scale * Math.exp((least - u) * (least + u))
      const slope = (-2 / Math.sqrt(Math.PI)) * bell
      out[at] = u < 0 ? erfc(u) : erfcx(u) * bell
      out[at + 1] = slope * ux
      out[at + 2] = slope * uy
    },
  }
}

export function joined(parts: readonly Functions[]): Functions {
  if (parts.length === 1) return parts[0]
  return {
    size: parts.reduce((sum, { size }) => sum + size, 0),
    evaluate(x, y, out, at) {
      for (let i = 0, next = at; i < parts.length; next += 3 * parts[i++].size) parts[i].evaluate(x, y, out, next)
    },
  }
}
