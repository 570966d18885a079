/** The members and joints of a frame, found from its drawing or from a mesh file, and the search for them by name or place. */
import { InputError, type Place } from '../../../errors'
import { indexBoxes } from '../../../geometry/box-index'
import type { Geometry, Vertex } from '../../../geometry/geometry'
import type { Path } from '../../../geometry/path'
import { boundsOf, diagonal, formatPoint } from '../../../geometry/plane'
import { placeOf } from '../../../model/place'
import { suggest } from '../../../model/suggest'
import type { Point, Position } from '../../../model/values'
import type { FrameModel, FramePart } from '../schema'
import { locateForces, type LocatedForce } from './locate-forces'
import { Member, type Run } from './member'
import { dependsOnPath, zoningOf, type Zoning } from './zoning'

export interface Curve {
  readonly name: string
  readonly names: readonly string[]
  readonly path: Path
  readonly runs: Run[]
}

export interface Spot {
  readonly member: Member
  readonly s: number
}

/** How far a typed position may lie off a member, over the member's length. */
const SLACK = 1e-3

export class Layout {
  readonly members: readonly Member[]
  /** The diagonal of its bounding box. */
  readonly size: number
  readonly forces: readonly LocatedForce[]
  private readonly named = new Map<string, { members: Member[]; vertices: number[] }>()
  private near?: ReturnType<typeof indexBoxes>

  constructor(
    model: FrameModel,
    curves: readonly Curve[],
    readonly vertices: readonly Vertex[],
    private readonly points: ReadonlyMap<string, Point>,
  ) {
    this.members = membersOf(model, curves)
    this.size = diagonal(boundsOf(curves.flatMap(({ path }) => Object.values(path.bounds))))
    const entry = (name: string): { members: Member[]; vertices: number[] } =>
      this.named.get(name) ?? this.named.set(name, { members: [], vertices: [] }).get(name)!
    for (const member of this.members) for (const name of ['*', ...member.names]) entry(name).members.push(member)
    vertices.forEach(({ names }, vertex) => names.forEach((name) => entry(name).vertices.push(vertex)))
    for (const part of model.physics.parts) this.membersNamed(part.on, placeOf(part, 'on'))
    for (const condition of model.physics.conditions) {
      const { type, on } = condition
      if (['support', 'spring', 'dashpot', 'mass', 'tie', 'force'].includes(type)) continue
      const place = placeOf(condition, 'on')
      const either = type === 'gravity' || type === 'initial'
      const members = either ? this.select(on ?? ['*'], place).members : this.membersNamed(on ?? ['*'], place)
      for (const member of members) member.conditions.push(condition)
    }
    this.forces = locateForces(model, this)
  }

  /** Each name must stand for something of the kind asked for, or of either kind. */
  select(
    names: readonly string[],
    place: Place,
    kind?: 'members' | 'vertices',
  ): { members: Member[]; vertices: number[] } {
    const found = names.map((name) => {
      const entry = this.named.get(name)
      if (!entry || (kind && entry[kind].length === 0)) throw this.unknown(name, place, kind)
      return entry
    })
    if (found.length === 1) return found[0]
    return {
      members: [...new Set(found.flatMap((entry) => entry.members))],
      vertices: [...new Set(found.flatMap((entry) => entry.vertices))],
    }
  }

  membersNamed(names: readonly string[], place: Place): Member[] {
    return this.select(names, place, 'members').members
  }

  verticesNamed(names: readonly string[], place: Place): number[] {
    return this.select(names, place, 'vertices').vertices
  }

  pointOf(position: Position, place: Place): Point {
    if (typeof position !== 'string') return position
    const drawn = this.points.get(position)
    if (drawn) return drawn
    const vertices = this.verticesNamed([position], place)
    if (vertices.length === 1) return this.vertices[vertices[0]].point
    throw new InputError(
      place,
      `"${position}" names ${vertices.length} points.`,
      'Name one point, or give coordinates.',
    )
  }

  /** Every member that passes through a position, in the order of the drawing. */
  locate(position: Position, place: Place, among?: readonly Member[]): Spot[] {
    const point = this.pointOf(position, place)
    this.near ??= indexBoxes(this.members.map(({ path }) => path.bounds))
    const candidates = among ?? this.near({ min: point, max: point }, SLACK * 4 * this.size).map((i) => this.members[i])
    const hits = candidates
      .map((member) => ({ member, ...member.path.nearest([point[0], point[1], 0]) }))
      .filter(({ member, distance }) => Math.hypot(distance, point[2]) <= SLACK * member.path.length)
    if (hits.length === 0) {
      const cause = `The position ${formatPoint(point)} lies on ${among ? 'none of the members named' : 'no member'}.`
      throw new InputError({ ...place, at: point }, cause, 'Move it onto a member.')
    }
    const least = Math.min(...hits.map(({ distance }) => distance))
    return hits.filter(({ distance }) => distance <= least + 1e-7 * this.size).map(({ member, s }) => ({ member, s }))
  }

  private unknown(name: string, place: Place, kind?: 'members' | 'vertices'): InputError {
    const at = { ...place, names: [name] }
    if (kind === 'members' && (this.named.has(name) || this.points.has(name))) {
      return new InputError(at, `"${name}" is a point, and members are needed here.`, 'Name a curve.')
    }
    if (this.named.has(name)) {
      return new InputError(at, `"${name}" is a curve, and points are needed here.`, 'Name a point that lies on it.')
    }
    if (this.points.has(name)) return new InputError(at, `The point "${name}" lies on no member.`, 'Move it onto one.')
    return new InputError(at, `The frame has no point or member "${name}".`, suggest(name, this.named.keys()))
  }
}

export function layoutOfDrawing(model: FrameModel, geometry: Geometry): Layout {
  const curves = new Map<string, Curve>()
  for (const { spans, names, from: start, to: end } of geometry.edges) {
    const [{ curve: name, from, to }, twin] = spans
    if (twin) {
      throw new InputError(
        { key: ['geometry', 'curves'], names: [name, twin.curve] },
        `The members "${name}" and "${twin.curve}" overlap.`,
        'Shorten or remove one. To load part of a member, write the load as a condition such as "x < 2 ? -10 : 0".',
      )
    }
    if (!curves.has(name)) curves.set(name, { name, names, path: geometry.curves.get(name)!, runs: [] })
    curves.get(name)!.runs.push(from < to ? { from, to, start, end } : { from: to, to: from, start: end, end: start })
  }
  for (const { runs } of curves.values()) runs.sort((a, b) => a.from - b.from)
  return new Layout(model, [...curves.values()], geometry.vertices, geometry.points)
}

function membersOf(model: FrameModel, curves: readonly Curve[]): Member[] {
  if (curves.length === 0) throw new InputError({ key: ['geometry'] }, 'The frame has no members.', 'Draw a curve.')
  const { parts } = model.physics
  const lastPart = new Map(parts.flatMap((part, index) => part.on.map((name) => [name, index] as const)))
  const known = new Set(['*', ...curves.flatMap(({ names }) => names)])
  const shared = new Map<FramePart, Zoning>()
  return curves.map(({ name, names, path, runs }) => {
    const part = parts[Math.max(...['*', ...names].map((own) => lastPart.get(own) ?? -1))]
    if (!part) throw partless(name, parts, known)
    const zoning = shared.get(part) ?? zoningOf(model, part, path, name)
    if (!shared.has(part) && !dependsOnPath(model, part)) shared.set(part, zoning)
    return new Member(name, names, path, runs, part, zoning)
  })
}

function partless(name: string, parts: readonly FramePart[], known: ReadonlySet<string>): InputError {
  for (const part of parts) {
    const stray = part.on.find((named) => !known.has(named))
    if (stray) return new InputError(placeOf(part, 'on'), `The frame has no member "${stray}".`, suggest(stray, known))
  }
  const place = { key: ['physics', 'parts'], names: [name] }
  return new InputError(place, `The member "${name}" is in no part.`, 'Give it a material and a section, or remove it.')
}
