/**
 * What the shape of a section gives, whatever its materials. Shear factors are those of Cowper, "The shear coefficient in
 * Timoshenko's beam theory", without lateral contraction.
 */
import { ORIGIN, radiiOf, valueAt, wallsOf, type Where } from './dimensions'
import type { Section, SectionOf } from './schema'
import { centroidOf, middleOf, sectionStrips, type Strip } from './strips'

export interface SectionProperties {
  readonly area: number
  /** About the centroid. NaN if a general section leaves it out. */
  readonly inertia: number
  /** The heights of the centroid and the extreme fibres above the member's axis. NaN if they are unknown. */
  readonly centroid: number
  readonly top: number
  readonly bottom: number
  /** The plastic moment per unit yield stress. NaN for a general section. */
  readonly plasticModulus: number
  readonly shearFactor: number
  /** The largest shear stress under a unit shear force. */
  readonly shearStress: number
}

const RECTANGLE_SHEAR_FACTOR = 5 / 6

export function sectionProperties(section: Section, where: Where = ORIGIN): SectionProperties {
  const shearFactor = section.shearFactor ?? shapeShearFactor(section, where)
  if (section.shape === 'general') {
    const area = valueAt(section.A, where)
    const inertia = section.I ? valueAt(section.I, where) : NaN
    const top = section.depth ? valueAt(section.depth, where) / 2 : NaN
    const shearStress = 1 / (shearFactor * area)
    return { area, inertia, centroid: 0, top, bottom: -top, plasticModulus: NaN, shearFactor, shearStress }
  }
  if (section.shape === 'rectangle') {
    const top = valueAt(section.depth, where) / 2
    const area = 2 * top * valueAt(section.width, where)
    const [inertia, plasticModulus] = [(area * top * top) / 3, (area * top) / 2]
    return { area, inertia, centroid: 0, top, bottom: -top, plasticModulus, shearFactor, shearStress: 1.5 / area }
  }
  if (section.shape === 'circle' || section.shape === 'tube') return { ...roundProperties(section, where), shearFactor }
  return { ...stripProperties(sectionStrips(section, where)), shearFactor }
}

export function sectionArea(section: Section, where: Where): number {
  return sectionProperties(section, where).area
}

type Geometric = Omit<SectionProperties, 'shearFactor'>

function roundProperties(section: SectionOf<'circle' | 'tube'>, where: Where): Geometric {
  const { outer, inner } = radiiOf(section, where)
  const inertia = (Math.PI / 4) * (outer ** 4 - inner ** 4)
  const plasticModulus = (4 / 3) * (outer ** 3 - inner ** 3)
  return {
    area: Math.PI * (outer ** 2 - inner ** 2),
    inertia,
    centroid: 0,
    top: outer,
    bottom: -outer,
    plasticModulus,
    shearStress: plasticModulus / (4 * inertia * (outer - inner)),
  }
}

function stripProperties(strips: readonly Strip[]): Geometric {
  const sum = (term: (strip: Strip) => number): number => strips.reduce((total, strip) => total + term(strip), 0)
  const area = sum((strip) => strip.area)
  const centroid = centroidOf(strips)
  const inertia = sum((strip) => strip.inertia + strip.area * (middleOf(strip) - centroid) ** 2)
  const levels = [...new Set([centroid, ...strips.flatMap(({ from, to }) => [from, to])])].sort((a, b) => a - b)
  const shareAbove = ({ from, to }: Strip, y: number): number => (y >= to ? 0 : y <= from ? 1 : (to - y) / (to - from))
  const areaAbove = (y: number): number => sum((strip) => strip.area * shareAbove(strip, y))
  const momentAbove = (y: number): number =>
    sum((strip) => strip.area * shareAbove(strip, y) * ((Math.max(y, strip.from) + strip.to) / 2 - centroid))

  let shearStress = 0
  let plasticModulus = Infinity
  for (let i = 1; i < levels.length; i++) {
    const [low, high] = [levels[i - 1], levels[i]]
    const width = sum(({ from, to, area }) => (from <= low && to >= high ? area / (to - from) : 0))
    const thick = high - low > 1e-9 * (levels.at(-1)! - levels[0])
    if (width > 0 && thick) {
      shearStress = Math.max(shearStress, Math.max(momentAbove(low), momentAbove(high)) / (inertia * width))
    }
    // The plastic neutral axis halves the area, and makes ∫|y − axis| dA least.
    const axis = Math.min(high, low + (width > 0 ? Math.max(0, areaAbove(low) - area / 2) / width : 0))
    const spread = 2 * momentAbove(axis) + (centroid - axis) * (2 * areaAbove(axis) - area)
    plasticModulus = Math.min(plasticModulus, spread)
  }
  return { area, inertia, centroid, top: levels.at(-1)!, bottom: levels[0], plasticModulus, shearStress }
}

function shapeShearFactor(section: Section, where: Where): number {
  switch (section.shape) {
    case 'circle':
    case 'tube': {
      const { outer, inner } = radiiOf(section, where)
      const m2 = (inner / outer) ** 2
      return (6 * (1 + m2) ** 2) / (7 * (1 + m2) ** 2 + 20 * m2)
    }
    case 't': {
      const { width, depth, flange, web } = wallsOf(section, where)
      const height = depth - flange / 2
      const [m, n] = [(width * flange) / (height * web), width / height]
      return (10 * (1 + 4 * m) ** 2) / (12 + 96 * m + 276 * m ** 2 + 192 * m ** 3 + 30 * n * n * (m + m * m))
    }
    case 'box':
    case 'i':
    case 'channel': {
      const { width, depth, flange, web } = wallsOf(section, where)
      const height = depth - flange
      const breadth = section.shape === 'box' ? width - web / 2 : width
      // A channel carries shear as one half of a box does.
      const [m, n] = [
        (2 * breadth * flange) / (height * web),
        ((section.shape === 'channel' ? 2 : 1) * breadth) / height,
      ]
      return (10 * (1 + 3 * m) ** 2) / (12 + 72 * m + 150 * m ** 2 + 90 * m ** 3 + 30 * n * n * (m + m * m))
    }
    default:
      return RECTANGLE_SHEAR_FACTOR
  }
}
