/**
 * In the fluid p = p_free + ∮ (G q − p ∂G/∂n) ds, with G = (i/4) H₀(kr), q = ∂p/∂n and n out of the fluid. Outside it
 * the right-hand side is 0, and on a smooth side it is p/2.
 */
import { hankel01 } from '../../../maths/hankel'
import type { Complex } from '../../../model/values'
import { STRIDE, type Panels } from './panels'

const hankel = new Float64Array(4)

/** The values at the middles of the panels. */
export interface Traces {
  readonly pressure: { readonly re: Float64Array; readonly im: Float64Array }
  readonly slope: { readonly re: Float64Array; readonly im: Float64Array }
}

/**
 * Adds a factor times ∮ G φⱼ and ∮ φⱼ ∂G/∂n, seen from a point, to `row[4j]` to `row[4j + 3]`. `own` is the panel whose
 * middle the point is, or −1.
 */
export function addInfluences(
  panels: Panels,
  k: number,
  [x, y]: readonly [number, number],
  own: number,
  factor: Complex,
  row: Float64Array,
): void {
  const { points, stencils } = panels
  const re = factor[0] / 4
  const im = factor[1] / 4
  for (let j = 0; j < panels.count; j++) {
    if (j === own) panels.chooseSingularRule(j)
    else panels.chooseRule(j, x, y, k)
    for (let at = panels.first, end = panels.end; at < end; at += STRIDE) {
      const dx = points[at] - x
      const dy = points[at + 1] - y
      const r = Math.sqrt(dx * dx + dy * dy)
      hankel01(k * r, hankel)
      const facing = (k * (dx * points[at + 2] + dy * points[at + 3])) / r
      const singleRe = -re * hankel[1] - im * hankel[0]
      const singleIm = re * hankel[0] - im * hankel[1]
      const doubleRe = facing * (re * hankel[3] + im * hankel[2])
      const doubleIm = facing * (im * hankel[3] - re * hankel[2])
      for (let i = 0; i < 3; i++) {
        const slot = 4 * stencils[3 * j + i]
        const weight = points[at + 4 + i]
        row[slot] += weight * singleRe
        row[slot + 1] += weight * singleIm
        row[slot + 2] += weight * doubleRe
        row[slot + 3] += weight * doubleIm
      }
    }
  }
}

/** The integral and its gradient at a point off the panels, as the six numbers of a `FreeField`. */
export function potentialAt(panels: Panels, k: number, traces: Traces, x: number, y: number): Float64Array {
  const { points, stencils } = panels
  const { pressure, slope } = traces
  const sums = new Float64Array(6)
  for (let j = 0; j < panels.count; j++) {
    panels.chooseRule(j, x, y, k)
    for (let at = panels.first, end = panels.end; at < end; at += STRIDE) {
      let pRe = 0
      let pIm = 0
      let qRe = 0
      let qIm = 0
      for (let i = 0; i < 3; i++) {
        const panel = stencils[3 * j + i]
        const weight = points[at + 4 + i] / 4
        pRe += weight * pressure.re[panel]
        pIm += weight * pressure.im[panel]
        qRe += weight * slope.re[panel]
        qIm += weight * slope.im[panel]
      }
      const r = Math.sqrt((points[at] - x) ** 2 + (points[at + 1] - y) ** 2)
      const ex = (points[at] - x) / r
      const ey = (points[at + 1] - y) / r
      const cosine = ex * points[at + 2] + ey * points[at + 3]
      hankel01(k * r, hankel)
      // 4G and 4G′; then G″ = −k²G − G′/r.
      const gRe = -hankel[1]
      const gIm = hankel[0]
      const dRe = k * hankel[3]
      const dIm = -k * hankel[2]
      const dpRe = dRe * pRe - dIm * pIm
      const dpIm = dRe * pIm + dIm * pRe
      sums[0] += gRe * qRe - gIm * qIm - cosine * dpRe
      sums[1] += gRe * qIm + gIm * qRe - cosine * dpIm
      const alongRe = dIm * qIm - dRe * qRe - cosine * (k * k * (gRe * pRe - gIm * pIm) + (2 * dpRe) / r)
      const alongIm = -dRe * qIm - dIm * qRe - cosine * (k * k * (gRe * pIm + gIm * pRe) + (2 * dpIm) / r)
      sums[2] += alongRe * ex + (dpRe * points[at + 2]) / r
      sums[3] += alongIm * ex + (dpIm * points[at + 2]) / r
      sums[4] += alongRe * ey + (dpRe * points[at + 3]) / r
      sums[5] += alongIm * ey + (dpIm * points[at + 3]) / r
    }
  }
  return sums
}
