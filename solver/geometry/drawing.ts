import { InputError, type Place } from '../errors'
import { placeOf } from '../model/place'
import type { Point, Position } from '../model/values'
import { curvePath } from './curve-path'
import type { Outline } from './geometry'
import { chainLoop } from './loop'
import { NameTable, unknownName } from './names'
import type { Path } from './path'
import { Arc } from './paths/arc'
import { Ellipse } from './paths/ellipse'
import { sweptArea } from './paths/enclosure'
import { Line } from './paths/line'
import { movePath, patternMotions, type Motion } from './patterns'
import { FULL_TURN, boundsOf, diagonal, distance } from './plane'
import type { GeometryInput, PatternInput, RegionInput } from './schema'

export interface DrawnCurve {
  readonly path: Path
  readonly place: Place
  /** Whether it is only a side of a region or box, which a later region can cover. */
  readonly isSide: boolean
}

export interface DrawnOutline extends Omit<Outline, 'names'> {
  readonly place: Place
}

export interface DrawnSolid {
  readonly name: string
  readonly type: 'box' | 'extrude'
  readonly void: boolean
  readonly place: Place
  /** Its footprint: the outline of a box, or the regions of an extrusion. */
  readonly outlines: readonly number[]
  readonly bottom: number
  readonly top: number
}

/** Points closer than this fraction of the drawing's size are one: coordinates typed to six digits still meet. */
const JOIN_FRACTION = 2e-6
const SOLID_SIDES = ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax', 'sides']

type Side = readonly [suffix: string, path: Path, reversed?: boolean]

/** The entries of a project as exact paths, with patterns laid out, before anything is joined or cut. */
export class Drawing {
  readonly names = new NameTable()
  readonly points: ReadonlyMap<string, Point>
  readonly curves = new Map<string, DrawnCurve>()
  readonly outlines: DrawnOutline[] = []
  readonly solids: DrawnSolid[] = []
  readonly tolerance: number

  constructor(input: GeometryInput) {
    this.points = new Map(Object.entries(input.points))
    for (const name of this.points.keys()) this.names.define(name, placeOf(input.points, name))
    for (const [name, members] of Object.entries(input.groups))
      this.names.defineList(name, members, placeOf(input.groups, name))
    for (const [name, curve] of Object.entries(input.curves)) {
      const path = curvePath(name, curve, (position, key) => this.inPlane(position, curve, key))
      const copies = this.copies(name, curve)
      for (const [copy, motion] of copies)
        this.addCurve(copy, motion ? movePath(path, motion) : path, placeOf(curve), false)
    }
    const regions = Object.entries(input.regions)
    // A loop may use the sides of any other region, so loops are chained last and then put back in their turn.
    const outlines = new Map<string, DrawnOutline[]>()
    for (const [name, region] of regions) if (region.type !== 'loop') outlines.set(name, this.addRegion(name, region))
    const loopTolerance = this.measureTolerance()
    for (const [name, region] of regions)
      if (region.type === 'loop') outlines.set(name, this.addLoop(name, region, loopTolerance))
    this.outlines = regions.flatMap(([name]) => outlines.get(name)!)
    for (const [name, solid] of Object.entries(input.solids)) this.addSolid(name, solid)
    this.tolerance = this.measureTolerance()
    this.refuseShortCurves()
  }

  private measureTolerance(): number {
    const bounds = boundsOf([...this.curves.values()].flatMap(({ path }) => Object.values(path.bounds)))
    const reach = Math.max(...[...bounds.min, ...bounds.max].map(Math.abs))
    return Math.max(JOIN_FRACTION * diagonal(bounds), 1e-13 * reach)
  }

  private refuseShortCurves(): void {
    for (const [name, { path, place }] of this.curves) {
      if (path.length > 2 * this.tolerance) continue
      const cause = path.length ? `"${name}" is too short beside the rest of the drawing.` : `"${name}" has no length.`
      throw new InputError({ ...place, names: [name], at: path.point(0) }, cause, 'Move its ends apart, or remove it.')
    }
  }

  private resolve(position: Position, owner: object, key: string): Point {
    const point = typeof position === 'string' ? this.points.get(position) : position
    if (!point) throw unknownName(String(position), 'point', this.points.keys(), placeOf(owner, key))
    return point
  }

  private inPlane(position: Position, owner: object, key: string): Point {
    const point = this.resolve(position, owner, key)
    if (point[2] === 0) return point
    const cause = `Curves and regions lie in the plane z = 0, but this point has z = ${point[2]}.`
    throw new InputError({ ...placeOf(owner, key), at: point }, cause, 'Give only x and y.')
  }

  /** The name and motion of each copy; an entry without a pattern is its own only copy. */
  private copies(name: string, entry: { pattern?: PatternInput }): [string, Motion?][] {
    const { pattern } = entry
    if (!pattern) return [[name]]
    const motions = patternMotions(pattern, (position) => this.inPlane(position, pattern, 'center'))
    const copies = motions.map((motion, i): [string, Motion] => [`${name}#${i + 1}`, motion])
    this.names.defineList(
      name,
      copies.map(([copy]) => copy),
      placeOf(entry),
    )
    return copies
  }

  private addCurve(name: string, path: Path, place: Place, isSide: boolean): void {
    this.names.define(name, place)
    this.curves.set(name, { path, place, isSide })
  }

  private addRegion(name: string, region: Exclude<RegionInput, { type: 'loop' }>): DrawnOutline[] {
    const at = (position: Position, key: string): Point => this.inPlane(position, region, key)
    if (region.type === 'rectangle') {
      const [min, max] = orderedCorners(name, region, at(region.min, 'min'), at(region.max, 'max'), 2)
      return this.addCopies(name, region, rectangleSides(min, max, ['bottom', 'right', 'top', 'left']))
    }
    if (region.type === 'polygon') {
      const corners = region.points.map((position) => at(position, 'points'))
      if (corners.length > 3 && !distance(corners[0], corners.at(-1)!)) corners.pop()
      const sides = corners.map((corner, i): Side => [`${i + 1}`, new Line(corner, corners[(i + 1) % corners.length])])
      return this.addCopies(name, region, sides)
    }
    const center = at(region.center, 'center')
    const rim =
      region.type === 'disc'
        ? new Arc(center, region.radius, 0, FULL_TURN)
        : new Ellipse(center, region.a, region.b, ((region.angle ?? 0) * Math.PI) / 180, 0, FULL_TURN)
    return this.addCopies(name, region, [['rim', rim]])
  }

  private addLoop(name: string, region: Extract<RegionInput, { type: 'loop' }>, tolerance: number): DrawnOutline[] {
    const place = placeOf(region, 'boundary')
    const curves = [...new Set(region.boundary.flatMap((member) => this.names.leaves(member)))].map((curve) => {
      const drawn = this.curves.get(curve)
      if (!drawn) throw unknownName(curve, 'curve', this.curves.keys(), { ...place, names: [name] })
      return { curve, path: drawn.path }
    })
    const chain = chainLoop(name, curves, tolerance, place)
    if (region.pattern)
      return this.addCopies(
        name,
        region,
        chain.map(({ curve, path, reversed }) => [curve, path, reversed]),
      )
    this.names.define(name, placeOf(region))
    return [outline(name, region, chain)]
  }

  private addCopies(name: string, region: RegionInput, sides: readonly Side[]): DrawnOutline[] {
    const copies = this.copies(name, region)
    for (const [suffix] of region.pattern ? sides : [])
      this.names.defineList(
        `${name}.${suffix}`,
        copies.map(([copy]) => `${copy}.${suffix}`),
        placeOf(region),
      )
    return copies.map(([copy, motion]) => {
      this.names.define(copy, placeOf(region))
      return outline(copy, region, this.addSides(copy, sides, placeOf(region), motion))
    })
  }

  private addSides(owner: string, sides: readonly Side[], place: Place, motion?: Motion): DirectedCurve[] {
    return sides.map(([suffix, original, reversed = false]) => {
      const side = { curve: `${owner}.${suffix}`, path: motion ? movePath(original, motion) : original, reversed }
      this.addCurve(side.curve, side.path, place, true)
      return side
    })
  }

  private addSolid(name: string, solid: GeometryInput['solids'][string]): void {
    const place = placeOf(solid)
    const common = { name, type: solid.type, void: !!solid.void, place }
    this.names.define(name, place)
    if (solid.type === 'box') {
      const [min, max] = orderedCorners(
        name,
        solid,
        this.resolve(solid.min, solid, 'min'),
        this.resolve(solid.max, solid, 'max'),
        3,
      )
      const sides = this.addSides(name, rectangleSides(min, max, ['ymin', 'xmax', 'ymax', 'xmin']), place)
      const footprint = this.outlines.push(outline(name, solid, sides)) - 1
      this.solids.push({ ...common, outlines: [footprint], bottom: min[2], top: max[2] })
    } else {
      const regions = this.outlines.filter(({ type }) => type !== 'box').map((region) => region.name)
      const outlines = solid.region
        .flatMap((member) => this.names.leaves(member))
        .map((region) => {
          if (!regions.includes(region)) throw unknownName(region, 'region', regions, placeOf(solid, 'region'))
          return regions.indexOf(region)
        })
      const ends = [solid.base ?? 0, (solid.base ?? 0) + solid.height]
      this.solids.push({ ...common, outlines, bottom: Math.min(...ends), top: Math.max(...ends) })
    }
    for (const side of SOLID_SIDES) if (!this.curves.has(`${name}.${side}`)) this.names.define(`${name}.${side}`, place)
  }
}

type DirectedCurve = Outline['sides'][number]

function outline(
  name: string,
  entry: { type: Outline['type']; void?: boolean },
  chain: readonly DirectedCurve[],
): DrawnOutline {
  const sides = chain.map((side) => (side.reversed ? { ...side, path: side.path.part(1, 0) } : side))
  const area = sides.reduce((sum, { path }) => sum + sweptArea(path, sides[0].path.point(0)), 0)
  return { name, type: entry.type, void: !!entry.void, sides, clockwise: area < 0, place: placeOf(entry) }
}

function orderedCorners(name: string, entry: object, min: Point, max: Point, dimension: number): [Point, Point] {
  const axis = min.findIndex((value, i) => i < dimension && value >= max[i])
  if (axis < 0) return [min, max]
  throw new InputError(
    { ...placeOf(entry, 'max'), names: [name], at: max },
    `"${name}" runs from ${min[axis]} to ${max[axis]} in ${'xyz'[axis]}.`,
    'Make each coordinate of "max" greater than that of "min".',
  )
}

/** Anticlockwise from the bottom. Each side itself runs towards growing x or y. */
function rectangleSides([x0, y0]: Point, [x1, y1]: Point, [bottom, right, top, left]: string[]): Side[] {
  return [
    [bottom, new Line([x0, y0, 0], [x1, y0, 0])],
    [right, new Line([x1, y0, 0], [x1, y1, 0])],
    [top, new Line([x0, y1, 0], [x1, y1, 0]), true],
    [left, new Line([x0, y0, 0], [x0, y1, 0]), true],
  ]
}
