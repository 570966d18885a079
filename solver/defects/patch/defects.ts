/** The entries of a plane drawing that a patch can hold, and the drawings that are left with and without them. */
import { InputError, type Place } from '../../errors'
import type { Edge, Geometry } from '../../geometry/geometry'
import { boundsOf, diagonal } from '../../geometry/plane'
import type { GeometryInput } from '../../geometry/schema'
import type { Model, PartInput } from '../../model/model'
import type { Point } from '../../model/values'
import { crackEdges } from '../cracks'
import { amended } from '../point-loads'

const POSITION_KEYS = ['from', 'to', 'center', 'via', 'min', 'max']
const POSITION_LISTS = ['through', 'points']
const POINTS_ON_A_CURVE = 128

/** Some curves and regions of the drawing. */
export interface Defect {
  readonly entries: readonly string[]
  readonly edges: readonly Edge[]
  readonly points: readonly Point[]
}

export function pointsAlong({ path }: Edge): Point[] {
  const count = path.kind === 'line' ? 1 : POINTS_ON_A_CURVE
  return Array.from({ length: count + 1 }, (_, i) => path.point(i / count))
}

export function merged(defects: readonly Defect[]): Defect {
  const edges = [...new Set(defects.flatMap((defect) => defect.edges))]
  return { entries: [...new Set(defects.flatMap(({ entries }) => entries))], edges, points: edges.flatMap(pointsAlong) }
}

/** The part that cells with these names belong to. */
export function partOf({ physics }: Model, names: readonly string[]): PartInput | undefined {
  return physics.parts.findLast(({ on }) => on.some((name) => name === '*' || names.includes(name)))
}

/** The entries of "curves" and "regions" that names stand for. */
export function entriesNamed(
  { curves, regions, groups }: GeometryInput,
  names: readonly string[],
  place: Place,
): string[] {
  if (names.length === 0) throw new InputError(place, 'The patch holds nothing.', 'Name a void, crack or inclusion.')
  return names.flatMap((name) => {
    if (Object.hasOwn(curves, name) || Object.hasOwn(regions, name)) return name
    if (Object.hasOwn(groups, name))
      return entriesNamed({ curves, regions, groups } as GeometryInput, groups[name], place)
    throw new InputError(
      place,
      `"${name}" is no curve or region of the drawing.`,
      'Name a whole curve, region or pattern.',
    )
  })
}

export function defectOf(input: GeometryInput, geometry: Geometry, name: string): Defect {
  const outlines = geometry.outlines.filter(({ names }) => names.includes(name))
  const sides = new Set(outlines.flatMap((outline) => outline.sides.map(({ curve }) => curve)))
  const edges = geometry.edges.filter(({ names }) => names.some((own) => own === name || sides.has(own)))
  const bounding = [...sides].filter((side) => Object.hasOwn(input.curves, side))
  return merged([{ entries: [name, ...bounding], edges, points: [] }])
}

/** The voids, the cracks, and the small regions whose material differs from all that surrounds them. */
export function drawnDefects(model: Model, geometry: Geometry): Defect[] {
  const { curves, regions } = model.geometry
  const cracks = new Set(crackEdges(model, geometry))
  const materialOf = (face: number): string | undefined => partOf(model, geometry.faces[face]?.names ?? [])?.material
  const isDefect = ({ entries: [name], edges, points }: Defect): boolean => {
    if (edges.length === 0) return false
    if (!Object.hasOwn(regions, name)) return edges.every((edge) => cracks.has(edge))
    if (regions[name].void) return true
    const isSmall = diagonal(boundsOf(points)) < diagonal(geometry.bounds) / 2
    return (
      isSmall && edges.every(({ left, right }) => left >= 0 && right >= 0 && materialOf(left) !== materialOf(right))
    )
  }
  return Object.keys({ ...regions, ...curves })
    .map((name) => defectOf(model.geometry, geometry, name))
    .filter(isDefect)
}

/** The names of single things that some entries make: themselves, their copies and their sides. */
export function leavesOf({ outlines, members }: Geometry, entries: readonly string[]): Set<string> {
  const own = outlines.filter(({ names }) => entries.some((entry) => names.includes(entry)))
  return new Set([
    ...entries.flatMap((entry) => members.get(entry) ?? entry),
    ...own.flatMap(({ sides }) => sides.map(({ curve }) => curve)),
  ])
}

interface Excerpt {
  hasEntry(name: string): boolean
  hasLeaf(name: string): boolean
  move(point: Point): Point
}

/** Some of a drawing, with coordinates in place of the names of points, so that it needs none that it does not keep. */
export function excerptOf(input: GeometryInput, { points, members }: Geometry, excerpt: Excerpt): GeometryInput {
  const moved = (position: string | Point): Point =>
    excerpt.move(typeof position === 'string' ? points.get(position)! : position)
  const inlined = <Entry extends object>(entry: Entry): Entry => {
    const changes = Object.entries(entry).flatMap(([key, value]): [string, unknown][] => {
      if (value === undefined) return []
      if (POSITION_KEYS.includes(key)) return [[key, moved(value)]]
      if (POSITION_LISTS.includes(key)) return [[key, value.map(moved)]]
      return key === 'pattern' ? [[key, inlined(value)]] : []
    })
    return amended(entry, Object.fromEntries(changes))
  }
  const table = <Entry extends object>(all: Record<string, Entry>): Record<string, Entry> =>
    Object.fromEntries(
      Object.entries(all).flatMap(([name, entry]) => (excerpt.hasEntry(name) ? [[name, inlined(entry)]] : [])),
    )
  return {
    points: Object.fromEntries(Object.entries(input.points).filter(([name]) => excerpt.hasLeaf(name))),
    curves: table(input.curves),
    regions: table(input.regions),
    solids: {},
    groups: Object.fromEntries(
      Object.keys(input.groups).map((name) => [name, members.get(name)!.filter(excerpt.hasLeaf)]),
    ),
  }
}
