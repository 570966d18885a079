/**
 * The fluid beyond a port or the open sides is one more element, whose functions all travel outwards: the modes of the
 * channel, or the fields of sources on a curve a little inside the open sides. It is matched like any neighbour.
 */
import type { Loading } from '../../../algorithms/operators'
import { multiply, scale, timesI } from '../../../maths/complex'
import { hankel01 } from '../../../maths/hankel'
import type { Complex } from '../../../model/values'
import type { Fluid } from '../fluid'
import { moved, type Image } from '../plane/images'
import type { SidePoint } from '../plane/side'
import { axialWavenumbers, enteringAmplitude, type Port } from '../port'
import type { Acoustics } from '../resolve'
import type { Span } from './fans'

/** A field and its derivative along the normal. */
export type Trace = readonly [value: Complex, slope: Complex]

export interface Beyond extends Span {
  readonly fluid: Fluid
  /** The greatest wavenumber of its functions along a side, apart from that of the fluid. */
  readonly ripple: number
  under(loading: Loading): { functions(point: SidePoint): Trace[]; entering(point: SidePoint): Trace }
}

export function beyondPort(port: Port, first: number): Beyond {
  const { modes, fluid, condition } = port
  return {
    first,
    size: modes.length,
    fluid,
    ripple: modes.at(-1)!.cutOff,
    under(loading) {
      const gains = axialWavenumbers(port, loading.omega!).map(timesI)
      const amplitude = enteringAmplitude(port, loading)
      const shapeOf = (m: number, { x, y }: SidePoint): number => modes[m].shape([x, y, 0]) / modes[m].norm
      return {
        functions: (point) => gains.map((gain, m) => [[shapeOf(m, point), 0], scale(gain, shapeOf(m, point))]),
        entering(point) {
          const value = scale(amplitude, shapeOf(condition.mode, point))
          return [value, multiply(scale(gains[condition.mode], -1), value)]
        },
      }
    },
  }
}

export interface SourceRing {
  readonly fluid: Fluid
  readonly sources: readonly SidePoint[]
  readonly images: readonly Image[]
  /** How far the sources lie inside the open sides, and the size of those. */
  readonly depth: number
  readonly extent: number
}

/** Each source is H₀ + iγH₁ cos θ. With monopoles alone, the ring would miss a wave at each of its inner resonances. */
export function beyondOpenSides({ incident }: Acoustics, ring: SourceRing, first: number): Beyond {
  const { fluid, sources, images } = ring
  const hankel = new Float64Array(4)
  return {
    first,
    size: sources.length,
    fluid,
    ripple: 6 / ring.depth,
    under(loading) {
      const [k] = fluid.wavenumber(loading.omega!)
      const dipole = Math.min(1, k * ring.extent)
      const wave = incident?.under(loading)
      const traceOf = (source: SidePoint, point: SidePoint): Trace => {
        const value: [number, number] = [0, 0]
        const slope: [number, number] = [0, 0]
        for (const image of images) {
          const [x, y] = moved(image, point.x, point.y)
          const [nx, ny] = [image.xx * point.nx + image.xy * point.ny, image.xy * point.nx + image.yy * point.ny]
          const r = Math.sqrt((x - source.x) ** 2 + (y - source.y) ** 2)
          const cosine = ((x - source.x) * source.nx + (y - source.y) * source.ny) / r
          const radial = ((x - source.x) * nx + (y - source.y) * ny) / r
          const bend = (source.nx * nx + source.ny * ny - 2 * cosine * radial) / r
          hankel01(k * r, hankel)
          const [j0, y0, j1, y1] = hankel
          value[0] += image.sign * (j0 - dipole * cosine * y1)
          value[1] += image.sign * (y0 + dipole * cosine * j1)
          slope[0] += image.sign * (-k * radial * j1 - dipole * (k * cosine * radial * y0 + bend * y1))
          slope[1] += image.sign * (-k * radial * y1 + dipole * (k * cosine * radial * j0 + bend * j1))
        }
        return [value, slope]
      }
      return {
        functions: (point) => sources.map((source) => traceOf(source, point)),
        entering: ({ x, y, nx, ny }) => [
          wave?.pressure([x, y, 0]) ?? [0, 0],
          wave?.slope([x, y, 0], [nx, ny, 0]) ?? [0, 0],
        ],
      }
    },
  }
}
