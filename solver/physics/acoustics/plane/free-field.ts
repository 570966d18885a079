/** The waves that are known beforehand: the incident ones, and those of point sources in an unbounded fluid. */
import type { Loading } from '../../../algorithms/operators'
import { caseFactor } from '../../../continuum/loads'
import { coefficientOf } from '../../../fem/coefficient'
import { multiply } from '../../../maths/complex'
import { hankel01 } from '../../../maths/hankel'
import type { Complex } from '../../../model/values'
import type { Fluid } from '../fluid'
import type { IncidentWave } from '../incident'
import type { Acoustics } from '../resolve'
import { moved, type Image } from './images'

/** Adds p, ∂p/∂x and ∂p/∂y at a point, each as a real and an imaginary part, to six numbers. */
export type FreeField = (x: number, y: number, sums: Float64Array) => void

/** p = strength·H₀(kr) */
export interface Monopole {
  readonly x: number
  readonly y: number
  readonly strength: Complex
}

/** The field of a source is read no closer to it than this, in radians of the wave. */
const NEAREST_PHASE = 1e-6

/** A flow Q for each unit of depth gives p = ωρQ·H₀(kr)/4. */
export function monopolesIn(
  { pointSources, fluids }: Acoustics,
  fluid: Fluid,
  loading: Loading,
  images: readonly Image[],
): Monopole[] {
  return pointSources.flatMap((source) => {
    const factor = (caseFactor(source, loading.loads) * loading.omega! * Number(fluid.density)) / 4
    const within = source.points.filter(({ block }) => fluids.get(block) === fluid)
    return within.flatMap((point) => {
      const [re, im] = [source.value.re, source.value.im].map((part) => factor * point.value(coefficientOf(part), 0))
      return images.map((image): Monopole => {
        const [x, y] = moved(image, point.positions[0], point.positions[1])
        return { x, y, strength: [image.sign * re, image.sign * im] }
      })
    })
  })
}

export function freeField(k: number, wave: IncidentWave | undefined, monopoles: readonly Monopole[]): FreeField {
  const hankel = new Float64Array(4)
  return (x, y, sums) => {
    const addTo = (slot: number, [re, im]: Complex, factor = 1): void => {
      sums[2 * slot] += factor * re
      sums[2 * slot + 1] += factor * im
    }
    if (wave) {
      addTo(0, wave.pressure([x, y, 0]))
      addTo(1, wave.slope([x, y, 0], [1, 0, 0]))
      addTo(2, wave.slope([x, y, 0], [0, 1, 0]))
    }
    for (const source of monopoles) {
      const r = Math.max(Math.hypot(x - source.x, y - source.y), NEAREST_PHASE / k)
      hankel01(k * r, hankel)
      const radial = multiply(source.strength, [-k * hankel[2], -k * hankel[3]])
      addTo(0, multiply(source.strength, [hankel[0], hankel[1]]))
      addTo(1, radial, (x - source.x) / r)
      addTo(2, radial, (y - source.y) / r)
    }
  }
}
