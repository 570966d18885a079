import type { Canvas } from '../../../results/result'
import type { Member } from '../model/member'
import type { Structure } from '../structure/structure'
import { stretchesOf } from './reading'

/** The canvas, and the element and the s of each of its points. */
export interface Samples {
  readonly canvas: Canvas
  readonly element: Int32Array
  readonly s: Float64Array
}

/** How many pieces draw a run, as long as the whole canvas stays near the budget. */
const MOST_PIECES = 48
const POINT_BUDGET = 150_000
const WIDEST_TURN = 0.05

export function frameSamples(structure: Structure): Samples {
  const { members } = structure.layout
  const perRun = Math.max(4, Math.min(MOST_PIECES, 4 * Math.floor(POINT_BUDGET / members.length / 4)))
  const [element, along, points]: number[][] = [[], [], []]
  const strips = members.map((member) => {
    const first = along.length
    for (const { index, from, to } of stretchesOf(structure, member)) {
      const own = structure.elements[index].element
      const run = member.runs.find((run) => run.to >= to)!
      const turn = Math.abs(member.path.curvature((from + to) / 2)) * member.path.length * (to - from)
      const wanted = Math.max(
        (perRun * (to - from)) / (run.to - run.from),
        (own.pieces * (to - from)) / (own.to - own.from),
      )
      const count = Math.ceil(Math.max(wanted, turn / WIDEST_TURN) - 1e-6) || 1
      for (let i = 0; i <= count; i++) {
        const s = from + ((to - from) * i) / count
        element.push(index)
        along.push(s)
        points.push(...member.path.point(s))
      }
    }
    return { name: member.name, first, count: along.length - first }
  })
  const overlays = [
    {
      label: 'Face of the first ply',
      segments: members.flatMap((member) => firstPlyFace(member, structure.layout.size)),
    },
    { label: 'Interfaces', segments: members.flatMap((member) => interfaceTicks(member, structure.layout.size)) },
  ].flatMap(({ label, segments }) => (segments.length ? [{ label, segments: Float32Array.from(segments) }] : []))
  return {
    canvas: { dimension: 2, points: Float32Array.from(points), strips, overlays },
    element: Int32Array.from(element),
    s: Float64Array.from(along),
  }
}

function beside(member: Member, s: number, offset: number): number[] {
  const { x, y, tx, ty } = member.station(s)
  return [x - offset * ty, y + offset * tx, 0]
}

/** At the true face, or just clear of the axis if the laminate is too thin to see. */
function firstPlyFace(member: Member, size: number): number[] {
  if (member.zoning.uniform && member.zoning.uniform.input.shape !== 'laminate') return []
  return Array.from({ length: MOST_PIECES }, (_, i) => {
    const { bands, properties } = member.section(member.station((i + 0.5) / MOST_PIECES))
    if (!bands[0].ply) return []
    const offset = (bands[0].y > 0 ? 1 : -1) * Math.max(properties.top, size / 100)
    return [i, i + 1].flatMap((end) => beside(member, end / MOST_PIECES, offset))
  }).flat()
}

function interfaceTicks(member: Member, size: number): number[] {
  return member.jumps.flatMap((s) => [-1, 1].flatMap((side) => beside(member, s, (side * size) / 40)))
}
