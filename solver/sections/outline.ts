import { ORIGIN, radiiOf, wallsOf, type Where } from './dimensions'
import { sectionProperties } from './properties'
import type { Section, SectionOf } from './schema'
import { sectionStrips, type Strip } from './strips'

/** Across the member, and along its n axis from its axis. */
type Corner = readonly [across: number, height: number]

export interface OutlinePiece {
  /** Closed polygons: the boundary, then any hole. */
  readonly loops: readonly (readonly Corner[])[]
  /** Where it is not the part's. */
  readonly material?: string
  /** A ply's fibre angle. */
  readonly label?: string
}

const SEGMENTS_A_TURN = 48

/** The drawing of a section. A general section has none; the first ply of a laminate is the lowest. */
export function sectionOutline(section: Section, where: Where = ORIGIN): OutlinePiece[] {
  switch (section.shape) {
    case 'general':
      return []
    case 'circle':
    case 'tube': {
      const { outer, inner } = radiiOf(section, where)
      return [{ loops: [outer, inner].filter(Boolean).map((radius) => disc(0, radius)) }]
    }
    case 'box': {
      const { width, depth, flange, web } = wallsOf(section, where)
      const hole = rectangle(width - web, flange - depth / 2, depth / 2 - flange)
      return [{ loops: [rectangle(width, -depth / 2, depth / 2), hole] }]
    }
    case 'i':
    case 't':
    case 'channel':
      return [{ loops: [flanged(section, where)] }]
    case 'reinforced': {
      const [concrete, ...rows] = sectionStrips(section, where)
      return [stripPiece(concrete), ...rows.flatMap((strip, row) => barsOf(section, row, strip))]
    }
    default:
      return sectionStrips(section, where).map(stripPiece)
  }
}

function stripPiece({ from, to, area, material, ply }: Strip): OutlinePiece {
  const loop = to > from ? rectangle(area / (to - from), from, to) : disc(from, Math.sqrt(area / Math.PI))
  return { loops: [loop], material, label: ply && `${ply.angle}°` }
}

/** Spread evenly between the stirrups. Only their height enters the analysis. */
function barsOf(
  { width, cover, stirrups, rows }: SectionOf<'reinforced'>,
  row: number,
  { from, material }: Strip,
): OutlinePiece[] {
  const { count, diameter } = rows[row]
  const spacing = (width - 2 * (cover + (stirrups?.diameter ?? 0)) - diameter) / Math.max(1, count - 1)
  return Array.from({ length: count }, (_, i) => ({
    loops: [disc(from, diameter / 2, (i - (count - 1) / 2) * spacing)],
    material,
  }))
}

function rectangle(width: number, from: number, to: number): Corner[] {
  return [
    [-width / 2, from],
    [width / 2, from],
    [width / 2, to],
    [-width / 2, to],
  ]
}

function arc([across, height]: Corner, radius: number, fromTurn: number, toTurn: number): Corner[] {
  const count = radius && Math.round(Math.abs(toTurn - fromTurn) * SEGMENTS_A_TURN)
  return Array.from({ length: count + 1 }, (_, i) => {
    const angle = 2 * Math.PI * (fromTurn + ((toTurn - fromTurn) * i) / (count || 1))
    return [across + radius * Math.cos(angle), height + radius * Math.sin(angle)]
  })
}

function disc(height: number, radius: number, across = 0): Corner[] {
  return arc([across, height], radius, 0, 1).slice(1)
}

function flanged(section: SectionOf<'i' | 't' | 'channel'>, where: Where): Corner[] {
  const { width, flange, web, radius } = wallsOf(section, where)
  const { top, bottom } = sectionProperties(section, where)
  const face = section.shape === 'channel' ? web - width / 2 : web / 2
  const upper: Corner[] = [
    ...arc([face + radius, top - flange - radius], radius, 0.5, 0.25),
    [width / 2, top - flange],
    [width / 2, top],
  ]
  const lower: Corner[] =
    section.shape === 't' ? [[face, bottom]] : upper.map(([across, height]): Corner => [across, -height]).reverse()
  const right = [...lower, ...upper]
  if (section.shape === 'channel') return [...right, [-width / 2, top], [-width / 2, bottom]]
  return [...right, ...right.map(([across, height]): Corner => [-across, height]).reverse()]
}
