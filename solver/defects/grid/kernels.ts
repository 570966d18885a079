/**
 * The two sweeps of a leapfrog step. A cell holds the mean and the slopes along x and y of each component of w; a vertex
 * holds the values of `slotOf`. With corner signs s and t, B = ∫ q div z has the entries s·hy/2 (mean) and s·t·hy/12
 * (slope along y) for a value that is differentiated along x, and likewise along y.
 */
import type { Grid } from './grid'
import type { Materials } from './materials'

export interface Sweeps {
  /** after = before − span·Mσ⁻¹ Bᵀ w */
  flux(grid: Grid, materials: Materials, w: Float64Array, before: Float64Array, after: Float64Array, span: number): void
  /** The means gain span·Mw⁻¹ B σ. The slopes are multiplied by `keep`, and gain `slopeSpan`·Mw⁻¹ B σ. */
  primal(grid: Grid, materials: Materials, flux: Float64Array, w: Float64Array, spans: PrimalSpans): void
  /** before·Mσ after */
  work(materials: Materials, before: Float64Array, after: Float64Array): number
}

export interface PrimalSpans {
  readonly span: number
  readonly slopeSpan: number
  readonly keep: number
}

/** w·Mw w */
export function primalEnergy({ lightness }: Materials, w: Float64Array): number {
  const perCell = w.length / lightness.length
  const twelfth = 1 / 12
  let sum = 0
  for (let cell = 0, at = 0; cell < lightness.length; cell++) {
    let squares = 0
    for (const end = at + perCell; at < end; at += 3)
      squares += w[at] * w[at] + twelfth * (w[at + 1] * w[at + 1] + w[at + 2] * w[at + 2])
    if (squares) sum += squares / lightness[cell]
  }
  return sum
}

export const SCALAR_SWEEPS: Sweeps = {
  work({ blockOf, masses }, before, after) {
    let sum = 0
    for (let vertex = 0, at = 0; vertex < blockOf.length; vertex++, at += 4) {
      const m = blockOf[vertex]
      const alongX = masses[m] * before[at] * after[at] + masses[m + 5] * before[at + 1] * after[at + 1]
      sum += alongX + masses[m + 10] * before[at + 2] * after[at + 2] + masses[m + 15] * before[at + 3] * after[at + 3]
    }
    return sum
  },
  flux({ counts, steps, stride }, { blockOf, inverses }, w, before, after, span) {
    const columns = counts[0]
    const rows = counts[1]
    const alongX = (span * steps[1]) / 2
    const alongY = (span * steps[0]) / 2
    const sixth = 1 / 6
    for (let j = 0; j <= rows; j++) {
      // The cells west of a vertex are those that were east of the one before.
      let southWest = 0
      let southWestX = 0
      let southWestY = 0
      let northWest = 0
      let northWestX = 0
      let northWestY = 0
      for (let vertex = j * stride, last = vertex + columns; vertex <= last; vertex++) {
        const south = 3 * (vertex + 1)
        const north = south + 3 * stride
        const southEast = w[south]
        const southEastX = sixth * w[south + 1]
        const southEastY = sixth * w[south + 2]
        const northEast = w[north]
        const northEastX = sixth * w[north + 1]
        const northEastY = sixth * w[north + 2]
        const m = blockOf[vertex]
        const at = 4 * vertex
        after[at] = before[at] + alongX * inverses[m] * (northEast - northEastY - northWest + northWestY)
        after[at + 1] = before[at + 1] + alongX * inverses[m + 5] * (southEast + southEastY - southWest - southWestY)
        after[at + 2] = before[at + 2] + alongY * inverses[m + 10] * (northEast - northEastX - southEast + southEastX)
        after[at + 3] = before[at + 3] + alongY * inverses[m + 15] * (northWest + northWestX - southWest - southWestX)
        southWest = southEast
        southWestX = southEastX
        southWestY = southEastY
        northWest = northEast
        northWestX = northEastX
        northWestY = northEastY
      }
    }
  },
  primal({ counts, steps, stride }, { lightness }, flux, w, { span, slopeSpan, keep }) {
    const columns = counts[0]
    const rows = counts[1]
    const hx = steps[0]
    const hy = steps[1]
    for (let j = 1; j <= rows; j++) {
      for (let cell = j * stride + 1, end = cell + columns; cell < end; cell++) {
        const top = 4 * cell
        const bottom = top - 4 * stride
        const upper = hy * (flux[top + 1] - flux[top - 3])
        const lower = hy * (flux[bottom] - flux[bottom - 4])
        const right = hx * (flux[top + 3] - flux[bottom + 3])
        const left = hx * (flux[top - 2] - flux[bottom - 2])
        const light = lightness[cell]
        const at = 3 * cell
        w[at] += 0.5 * span * light * (upper + lower + right + left)
        w[at + 1] = keep * w[at + 1] + slopeSpan * light * (right - left)
        w[at + 2] = keep * w[at + 2] + slopeSpan * light * (upper - lower)
      }
    }
  },
}

export const ELASTIC_SWEEPS: Sweeps = {
  work({ blockOf, masses }, before, after) {
    let sum = 0
    for (let vertex = 0, at = 0; vertex < blockOf.length; vertex++, at += 5) {
      for (let i = 0, m = blockOf[vertex]; i < 5; i++, m += 5) {
        const normal = masses[m] * after[at] + masses[m + 1] * after[at + 1] + masses[m + 2] * after[at + 2]
        sum += before[at + i] * (normal + masses[m + 3] * after[at + 3] + masses[m + 4] * after[at + 4])
      }
    }
    return sum
  },
  flux({ counts, steps, stride }, { blockOf, inverses }, w, before, after, span) {
    const columns = counts[0]
    const rows = counts[1]
    const alongX = (span * steps[1]) / 2
    const alongY = (span * steps[0]) / 2
    const sixth = 1 / 6
    for (let j = 0; j <= rows; j++) {
      for (let vertex = j * stride, last = vertex + columns; vertex <= last; vertex++) {
        const sw = 6 * vertex
        const se = sw + 6
        const nw = sw + 6 * stride
        const ne = nw + 6
        const above = alongX * (w[ne] - w[nw] - sixth * (w[ne + 2] - w[nw + 2]))
        const below = alongX * (w[se] - w[sw] + sixth * (w[se + 2] - w[sw + 2]))
        const right = alongY * (w[ne + 3] - w[se + 3] - sixth * (w[ne + 4] - w[se + 4]))
        const left = alongY * (w[nw + 3] - w[sw + 3] + sixth * (w[nw + 4] - w[sw + 4]))
        const shear =
          alongY * (w[ne] - w[se] + w[nw] - w[sw] + sixth * (w[se + 1] - w[ne + 1] + w[nw + 1] - w[sw + 1])) +
          alongX *
            (w[ne + 3] - w[nw + 3] + w[se + 3] - w[sw + 3] + sixth * (w[nw + 5] - w[ne + 5] + w[se + 5] - w[sw + 5]))
        for (let at = 5 * vertex, end = at + 5, m = blockOf[vertex]; at < end; at++, m += 5) {
          after[at] =
            before[at] +
            inverses[m] * above +
            inverses[m + 1] * below +
            inverses[m + 2] * right +
            inverses[m + 3] * left +
            inverses[m + 4] * shear
        }
      }
    }
  },
  primal({ counts, steps, stride }, { lightness }, flux, w, { span, slopeSpan, keep }) {
    const columns = counts[0]
    const rows = counts[1]
    const hx = steps[0]
    const hy = steps[1]
    for (let j = 1; j <= rows; j++) {
      for (let cell = j * stride + 1, end = cell + columns; cell < end; cell++) {
        const ne = 5 * cell
        const nw = ne - 5
        const se = ne - 5 * stride
        const sw = se - 5
        const mean = 0.5 * span * lightness[cell]
        const slope = slopeSpan * lightness[cell]
        const at = 6 * cell
        const upper = hy * (flux[ne + 1] - flux[nw + 1])
        const lower = hy * (flux[se] - flux[sw])
        const rightShear = hx * (flux[ne + 4] - flux[se + 4])
        const leftShear = hx * (flux[nw + 4] - flux[sw + 4])
        w[at] += mean * (upper + lower + rightShear + leftShear)
        w[at + 1] = keep * w[at + 1] + slope * (rightShear - leftShear)
        w[at + 2] = keep * w[at + 2] + slope * (upper - lower)
        const upperShear = hy * (flux[ne + 4] - flux[nw + 4])
        const lowerShear = hy * (flux[se + 4] - flux[sw + 4])
        const right = hx * (flux[ne + 3] - flux[se + 3])
        const left = hx * (flux[nw + 2] - flux[sw + 2])
        w[at + 3] += mean * (upperShear + lowerShear + right + left)
        w[at + 4] = keep * w[at + 4] + slope * (right - left)
        w[at + 5] = keep * w[at + 5] + slope * (upperShear - lowerShear)
      }
    }
  },
}
