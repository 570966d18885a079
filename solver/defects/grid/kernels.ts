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

// The scalar rows carry along what neighbours share, and "| 0" spares each index a test for overflow.
function scalarFluxRow(
  first: number,
  stride: number,
  { blockOf, inverses }: Materials,
  w: Float64Array,
  before: Float64Array,
  after: Float64Array,
  alongX: number,
  alongY: number,
): void {
  const sixth = 1 / 6
  let block = -1
  let gainAbove = 0
  let gainBelow = 0
  let gainRight = 0
  let gainLeft = 0
  let westAbove = 0
  let westBelow = 0
  let westRise = 0
  let south = (3 * first + 3) | 0
  let north = (south + 3 * stride) | 0
  for (let vertex = first | 0, end = (first + stride - 1) | 0; vertex < end; vertex++) {
    if (blockOf[vertex] !== block) {
      block = blockOf[vertex]
      gainAbove = alongX * inverses[block]
      gainBelow = alongX * inverses[block + 5]
      gainRight = alongY * inverses[block + 10]
      gainLeft = alongY * inverses[block + 15]
    }
    const rise = w[north] - w[south]
    const tilt = sixth * (w[(north + 1) | 0] - w[(south + 1) | 0])
    const eastAbove = w[north] - sixth * w[(north + 2) | 0]
    const eastBelow = w[south] + sixth * w[(south + 2) | 0]
    const at = vertex << 2
    after[at] = before[at] + gainAbove * (eastAbove - westAbove)
    after[at | 1] = before[at | 1] + gainBelow * (eastBelow - westBelow)
    after[at | 2] = before[at | 2] + gainRight * (rise - tilt)
    after[at | 3] = before[at | 3] + gainLeft * westRise
    westAbove = eastAbove
    westBelow = eastBelow
    westRise = rise + tilt
    south = (south + 3) | 0
    north = (north + 3) | 0
  }
}

function scalarPrimalRow(
  first: number,
  stride: number,
  lightness: Float64Array,
  flux: Float64Array,
  w: Float64Array,
  steps: readonly number[],
  spans: PrimalSpans,
): void {
  const hx = +steps[0]
  const hy = +steps[1]
  const meanSpan = 0.5 * spans.span
  const slopeSpan = +spans.slopeSpan
  const keep = +spans.keep
  const row = stride << 2
  let westUpper = flux[4 * first + 1]
  let westLower = flux[4 * first - row]
  let left = hx * (flux[4 * first + 2] - flux[4 * first + 2 - row])
  for (let cell = (first + 1) | 0, end = (first + stride - 1) | 0, at = (3 * cell) | 0; cell < end; cell++) {
    const top = cell << 2
    const bottom = (top - row) | 0
    const eastUpper = flux[top | 1]
    const eastLower = flux[bottom]
    const upper = hy * (eastUpper - westUpper)
    const lower = hy * (eastLower - westLower)
    const right = hx * (flux[top | 3] - flux[bottom | 3])
    const nextLeft = hx * (flux[top | 2] - flux[bottom | 2])
    const light = lightness[cell]
    w[at] += meanSpan * light * (upper + lower + right + left)
    w[(at + 1) | 0] = keep * w[(at + 1) | 0] + slopeSpan * light * (right - left)
    w[(at + 2) | 0] = keep * w[(at + 2) | 0] + slopeSpan * light * (upper - lower)
    westUpper = eastUpper
    westLower = eastLower
    left = nextLeft
    at = (at + 3) | 0
  }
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
  flux({ counts, steps, stride }, materials, w, before, after, span) {
    for (let j = 0; j <= counts[1]; j++)
      scalarFluxRow(j * stride, stride, materials, w, before, after, (span * steps[1]) / 2, (span * steps[0]) / 2)
  },
  primal({ counts, steps, stride }, { lightness }, flux, w, spans) {
    for (let j = 1; j <= counts[1]; j++) scalarPrimalRow(j * stride, stride, lightness, flux, w, steps, spans)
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
