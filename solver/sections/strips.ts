import { InputError } from '../errors'
import { placeOf } from '../model/place'
import { reinforcedStrips } from './concrete'
import { valueAt, wallsOf, type Where } from './dimensions'
import { polygonStrips } from './polygon'
import type { SectionOf } from './schema'

/** Area spread evenly between two heights above the member's axis. A bar has no thickness. */
export interface Strip {
  readonly from: number
  readonly to: number
  readonly area: number
  /** About its own middle. */
  readonly inertia: number
  readonly material?: string
  /** Its number in a laminate, from 0, and its fibre angle in degrees. */
  readonly ply?: { readonly index: number; readonly angle: number }
}

type StripSection = SectionOf<'rectangle' | 'box' | 'i' | 't' | 'channel' | 'laminate' | 'fibre' | 'reinforced'>

const FILLET_SLICES = 8

export const middleOf = ({ from, to }: Strip): number => (from + to) / 2

/** The first ply of a laminate is the lowest. */
export function sectionStrips(section: StripSection, where: Where): Strip[] {
  switch (section.shape) {
    case 'rectangle': {
      const half = valueAt(section.depth, where) / 2
      return [strip(-half, half, valueAt(section.width, where))]
    }
    case 'laminate':
      return plyStrips(section, where)
    case 'fibre':
      return fibreStrips(section, where)
    case 'reinforced':
      return reinforcedStrips(section)
    default:
      return centred(walledStrips(section, where))
  }
}

export function mirrored(strips: readonly Strip[]): Strip[] {
  return strips.map((strip) => ({ ...strip, from: -strip.to, to: -strip.from }))
}

export function centroidOf(strips: readonly Strip[]): number {
  const area = strips.reduce((sum, strip) => sum + strip.area, 0)
  return strips.reduce((sum, strip) => sum + strip.area * middleOf(strip), 0) / area
}

function strip(from: number, to: number, width: number): Strip {
  const area = width * (to - from)
  return { from, to, area, inertia: (area * (to - from) ** 2) / 12 }
}

function centred(strips: Strip[]): Strip[] {
  const centroid = centroidOf(strips)
  return strips.map((strip) => ({ ...strip, from: strip.from - centroid, to: strip.to - centroid }))
}

function walledStrips(section: SectionOf<'box' | 'i' | 't' | 'channel'>, where: Where): Strip[] {
  const { width, depth, flange, web, radius } = wallsOf(section, where)
  const inside = depth / 2 - flange
  const top = [strip(inside, depth / 2, width), ...fillets(inside, radius, section.shape === 'channel' ? 1 : 2)]
  if (section.shape === 't') return [strip(-depth / 2, inside, web), ...top]
  return [...mirrored(top), strip(-inside, inside, web), ...top]
}

/** The fillets under a flange, in slices that each have their true area. */
function fillets(underside: number, radius: number, count: number): Strip[] {
  if (radius === 0) return []
  const areaBelow = (u: number): number => radius ** 2 * (u - (u * Math.sqrt(1 - u * u) + Math.asin(u)) / 2)
  const level = (slice: number): number => Math.sin((Math.PI * slice) / (2 * FILLET_SLICES))
  return Array.from({ length: FILLET_SLICES }, (_, slice) => {
    const [low, high] = [level(slice), level(slice + 1)]
    const width = (count * (areaBelow(high) - areaBelow(low))) / (radius * (high - low))
    return strip(underside - radius * (1 - low), underside - radius * (1 - high), width)
  })
}

function plyStrips(section: SectionOf<'laminate'>, where: Where): Strip[] {
  const thicknesses = section.plies.map((ply) => valueAt(ply.thickness, where))
  let height = -thicknesses.reduce((sum, thickness) => sum + thickness) / 2
  return section.plies.map(({ width, material, angle }, index) => {
    const from = height
    height += thicknesses[index]
    return { ...strip(from, height, valueAt(width ?? section.width, where)), material, ply: { index, angle } }
  })
}

function fibreStrips(section: SectionOf<'fibre'>, where: Where): Strip[] {
  const { rectangles, polygons = [], bars = [] } = section
  if (rectangles.length + polygons.length === 0)
    throw new InputError(
      placeOf(section, 'rectangles'),
      'The section has no solid part.',
      'Add a rectangle or a polygon.',
    )
  const solids = rectangles.map((rectangle) => {
    const { y, width, layers, material } = rectangle
    if (y[0] === y[1]) throw new InputError(placeOf(rectangle, 'y'), 'It has no depth.', 'Give two different heights.')
    const whole = strip(Math.min(...y), Math.max(...y), valueAt(width, where))
    // Fibres at the middles of n layers miss the fraction 1/n² of the second moment.
    return { ...whole, inertia: whole.inertia * (1 - 1 / layers ** 2), material }
  })
  return [
    ...solids,
    ...polygons.flatMap(polygonStrips),
    ...bars.map(({ y, area, material }) => ({ from: y, to: y, area, inertia: 0, material })),
  ]
}
