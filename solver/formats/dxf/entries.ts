import type { z } from 'zod'
import type { geometrySchema } from '../../geometry/schema'
import { cross, distance } from '../../geometry/plane'
import type { Point } from '../../model/values'
import type { Link } from './cycles'
import type { Stroke } from './flatten'
import { isElliptic } from './join'
import type { Area } from './nest'
import { conicPoint, principalAxes, type Conic } from './pieces'

export type RawGeometry = Required<Omit<z.input<typeof geometrySchema>, 'solids'>>

type RawCurve = RawGeometry['curves'][string]
type Round = Extract<RawCurve, { type: 'circle' | 'ellipse' }>

/** Turns a length of the drawing into one of the project. */
export type Scale = (length: number) => number

const place = ([x, y]: Point, scale: Scale): number[] => [scale(x), scale(y)]

function roundEntry(piece: Conic, scale: Scale): Round {
  const { a, b, angle } = principalAxes(piece)
  const center = place(piece.center, scale)
  if (!isElliptic(piece)) return { type: 'circle', center, radius: scale(a) }
  return { type: 'ellipse', center, a: scale(a), b: scale(b), angle: Number(((angle * 180) / Math.PI).toFixed(11)) + 0 }
}

/** An arc is given by a point on its way, which fixes it whatever its sweep, even after its ends were joined. */
function curveEntry({ piece, ...link }: Link, scale: Scale): RawCurve {
  const ends = { from: place(link.from, scale), to: place(link.to, scale) }
  if (piece.kind === 'spline') {
    const inner = piece.points.slice(1, -1).filter((point, n) => distance(point, piece.points[n]) > 0)
    return { type: 'spline', through: [link.from, ...inner, link.to].map((point) => place(point, scale)) }
  }
  if (piece.kind !== 'conic') return { type: 'line', ...ends }
  const round = roundEntry(piece, scale)
  if (link.from === link.to) return round
  if (round.type === 'circle') return { type: 'arc', ...ends, via: place(conicPoint(piece, 0.5), scale) }
  return { ...round, ...ends, ...(piece.sweep * cross(piece.u, piece.v) < 0 && { clockwise: true }) }
}

/** Names the curves, regions and points by their kind and a number, and makes a group of each layer's curves. */
export function geometryEntries(
  links: readonly Link[],
  areas: readonly Area[],
  dots: readonly Stroke[],
  scale: Scale,
): RawGeometry {
  const geometry: RawGeometry = { points: {}, curves: {}, regions: {}, groups: {} }
  const counts = new Map<string, number>()
  const nextName = (kind: string): string => `${kind}-${counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind)}`
  const layers = new Map<string, { name: string; members: string[] }>()
  const addToLayer = (name: string, member: string): void => {
    if (!layers.get(name.toUpperCase())?.members.push(member))
      layers.set(name.toUpperCase(), { name, members: [member] })
  }

  const discs = new Set(
    areas.flatMap(({ cycle }) => (cycle.length === 1 && cycle[0].link.piece.kind === 'conic' ? [cycle[0].link] : [])),
  )
  const curveNames = new Map<Link, string>()
  for (const link of links.filter((link) => !discs.has(link))) {
    const curve = curveEntry(link, scale)
    const name = nextName(curve.type)
    geometry.curves[name] = curve
    curveNames.set(link, name)
    addToLayer(link.layer, name)
  }
  for (const { cycle, void: isVoid } of areas) {
    const name = nextName(isVoid ? 'hole' : 'region')
    const flags = isVoid && { void: true }
    const { link } = cycle[0]
    if (link.piece.kind === 'conic' && discs.has(link)) {
      const round = roundEntry(link.piece, scale)
      geometry.regions[name] = round.type === 'circle' ? { ...round, type: 'disc', ...flags } : { ...round, ...flags }
      addToLayer(link.layer, `${name}.rim`)
    } else
      geometry.regions[name] = { type: 'loop', boundary: cycle.map((step) => curveNames.get(step.link)!), ...flags }
  }
  for (const { layer, pieces } of dots) {
    const name = nextName('point')
    geometry.points[name] = place(pieces[0].points[0], scale)
    addToLayer(layer, name)
  }

  for (const layer of layers.values()) {
    let name = layer.name.replace(/[.#*]/g, '_').replace(/^\d+$/, 'layer-$&')
    while (Object.values(geometry).some((table) => name in table)) name = `layer-${name}`
    geometry.groups[name] = layer.members
  }
  return geometry
}
