/** The modes across a channel where it holds a block: (cZ′)′ + c (k² − κ²) Z = 0 in layers between rigid walls. */
import { dot, vectorAt, type Vector3 } from '../../../fem/vector3'
import { facetVertices, boundaryFacets } from '../../../mesh/adjacency'
import type { Acoustics } from '../resolve'
import { PorousFluid, blockSides } from './porous-fluid'

const BISECTIONS = 60
const TOLERANCE = 1e-6

interface Layer {
  readonly width: number
  readonly mobility: number
  readonly k: number
}

/** The angle of (Z, −cZ′) at the far wall, counted in full turns too. It is nπ for mode n, and rises as κ² falls. */
function prueferAngle(layers: readonly Layer[], square: number): number {
  const greatest = Math.max(...layers.map(({ mobility, k }) => mobility * k))
  return layers.reduce((angle, { width, mobility, k }) => {
    const rate = Math.max(Math.sqrt(Math.abs(k * k - square)), 1e-12 * k)
    const stretch = (from: number, factor: number): number => {
      const whole = Math.PI * Math.round(from / Math.PI)
      return whole + Math.atan2(factor * Math.sin(from - whole), Math.cos(from - whole))
    }
    const own = stretch(angle, greatest / (mobility * rate))
    // Where the field decays, the angle drifts towards −π/4 and cannot pass π/4, each up to a multiple of π.
    const moved =
      k * k > square ? own + rate * width : stretch(own + Math.PI / 4, Math.exp(-2 * rate * width)) - Math.PI / 4
    return stretch(moved, (mobility * rate) / greatest)
  }, 0)
}

/** κ² of the modes that travel, descending. */
export function travellingModes(layers: readonly Layer[]): number[] {
  const highest = Math.max(...layers.map(({ k }) => k * k))
  return Array.from({ length: Math.floor(prueferAngle(layers, 0) / Math.PI) + 1 }, (_, n) => {
    let [low, high] = [0, highest]
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = (low + high) / 2
      if (prueferAngle(layers, middle) > n * Math.PI) low = middle
      else high = middle
    }
    return low
  })
}

/** The layers at each frequency, if the model is a plain rectangular channel with one rectangular block along it. */
export function channelSection(acoustics: Acoustics): ((omega: number) => Layer[]) | undefined {
  const { ports, fluids, domain, pressures, impedances, absorbing, open } = acoustics
  if ([pressures, impedances, absorbing, open].some(({ length }) => length)) return undefined
  const kinds = [...new Set(fluids.values())]
  const porous = kinds.find((fluid) => fluid instanceof PorousFluid)
  const [port] = ports
  if (!port || !porous || kinds.length !== 2 || port.fluid.lossFactor || !porous.isUniform) return undefined
  const { mesh } = domain
  const axes: Vector3[] = [port.normal, [-port.normal[1], port.normal[0], 0]]
  const extentOf = (vertices: readonly number[], axis: Vector3): [number, number] =>
    vertices.reduce<[number, number]>(
      ([low, high], vertex) => {
        const along = dot(vectorAt(mesh.coordinates, vertex), axis)
        return [Math.min(low, along), Math.max(high, along)]
      },
      [Infinity, -Infinity],
    )
  const outlines = [boundaryFacets(mesh).map(facetVertices), blockSides(acoustics)]
  const boxes = outlines.map((sides) => axes.map((axis) => extentOf(sides.flat(), axis)))
  const [[, [low, high]], [, [from, to]]] = boxes
  const slack = TOLERANCE * (high - low)
  const onBox = (side: readonly number[], box: (typeof boxes)[number]): boolean =>
    axes.some((axis, d) => box[d].some((end) => extentOf(side, axis).every((at) => Math.abs(at - end) < slack)))
  if (!outlines.every((sides, i) => sides.every((side) => onBox(side, boxes[i])))) return undefined
  return (omega) =>
    [port.fluid, porous, port.fluid].map((fluid, i) => ({
      width: [from - low, to - from, high - to][i],
      mobility: 1 / Number(fluid.density),
      k: fluid.wavenumber(omega)[0],
    }))
}
