/** Cutting a curve or a side in two, so that all that was said of it still holds. */
import { withoutCopyNumber } from '../../solver/drawing/plan-shapes'
import { distance, flat } from '../../solver/drawing/plane'
import type { Path } from '../../solver/geometry/path'
import type { Project } from '../../solver/model/project'
import { fieldsIn } from '../schema/fields-in'
import { NUMBER_KINDS, type Fields } from '../schema/node'
import { Adapter, type Change, type Tell } from './adapt'
import { leavesOf, ownerOf, refusal } from './entities'
import { isExpression } from './expressions'
import { halvesOf, jointOnLine } from './halves'
import { copyOf, itemsAt, namesOf, setAt } from './keys'
import { renamedIn, rewriteNames, rewriteSides } from './rename'
import { RECTANGLE_SIDES, asPolygon } from './reorient'
import { cornersOf, drawingOf } from './shapes'
import { Sketch, type Spot } from './sketch'

interface Cut {
  /** Of the first copy, in a pattern. */
  readonly path: Path
  readonly s: number
  /** What the user gave, unless that is on a later copy. */
  readonly spot?: Spot
}

const LEAST_SHARE = 1e-6

function cutOf(project: Project, name: string, spot: Spot): Cut {
  const curves = [...(drawingOf(project, [name])?.curves ?? [])].filter(([own]) => withoutCopyNumber(own) === name)
  if (!curves.length) throw refusal(`"${name}" has a fault.`, 'Put it right first.')
  const found = curves.map(([, { path }]) => path.nearest([...spot.at, 0]))
  const nearest = found.reduce((best, other) => (other.distance < best.distance ? other : best))
  const { path } = curves[0][1]
  if (Math.min(nearest.s, 1 - nearest.s) > LEAST_SHARE)
    return { path, s: nearest.s, spot: nearest === found[0] ? spot : undefined }
  // A closed curve is cut at its start in any case, so the other cut goes opposite.
  if (distance(flat(path.point(0)), flat(path.point(1))) < LEAST_SHARE * path.length) return { path, s: 0.5 }
  throw refusal('That is an end of the curve.', 'Pick a place between its ends.')
}

function divideAt(project: Project, [first, second]: readonly string[], s: number, tell: Tell): void {
  const changes = new Map<string, Change>([
    [first, { stretch: { from: 0, to: s } }],
    [second, { stretch: { from: s, to: 1 } }],
  ])
  new Adapter(project, tell).divide(changes)
}

function isParametric(sketch: Sketch, name: string): boolean {
  const sizes = fieldsIn(sketch.project, NUMBER_KINDS, sketch.entry(name)!.key).map(({ value }) => value)
  return [...sizes, ...cornersOf(sketch.project, name).map((corner) => sketch.coordinates(corner))]
    .flat()
    .some(isExpression)
}

function splitDrawn(sketch: Sketch, name: string, given: Spot, tell: Tell): string[] {
  const { project } = sketch
  const { key, fields } = sketch.entry(name)!
  const { path, s, spot } = cutOf(project, name, given)
  if (fields.type !== 'line' && isParametric(sketch, name))
    tell(`The cut in "${name}" is fixed in place: it does not follow the parameters of the curve.`)
  const [first, second] = halvesOf(sketch, fields, path, s, spot).map(copyOf)
  setAt(project, key, first)
  const halves = [name, sketch.insert('curves', name, second)]
  rewriteNames(project, (used) => [...new Set([used, renamedIn(project, used, name, halves[1])])])
  divideAt(project, halves, s, tell)
  return halves
}

/** The polygon gets a further corner, and its later sides the next numbers. */
function splitPolygon(sketch: Sketch, name: string, side: number, given: Spot, tell: Tell): string[] {
  const { project } = sketch
  const { s, spot } = cutOf(project, `${name}.${side}`, given)
  const points = sketch.entry(name)!.fields.points as unknown[]
  points.splice(side, 0, sketch.position(jointOnLine(sketch, points[side - 1], points[side % points.length], s, spot)))
  rewriteSides(project, name, (used) =>
    +used === side ? [used, `${side + 1}`] : [+used > side ? `${+used + 1}` : used],
  )
  const halves = [`${name}.${side}`, `${name}.${side + 1}`]
  divideAt(project, halves, s, tell)
  return halves
}

/** A disc or an ellipse becomes the loop of a curve of its own. Gives the name of that. */
function asLoop(sketch: Sketch, name: string): string {
  const { key, fields } = sketch.entry(name)!
  const { void: isVoid, ...round } = fields
  const rim = sketch.insert('curves', `${name} rim `, { ...round, type: round.type === 'disc' ? 'circle' : 'ellipse' })
  setAt(sketch.project, key, { type: 'loop', boundary: rim, ...(isVoid !== undefined && { void: isVoid }) })
  rewriteNames(sketch.project, (used) => [used === `${name}.rim` ? rim : used])
  return rim
}

function requireNoGrid(project: Project, name: string): void {
  const isGrid = (entry: Fields | null): boolean =>
    Array.isArray(entry?.divisions) &&
    leavesOf(project, namesOf(entry.on)).some((used) => ownerOf(project, used) === name)
  if (itemsAt<Fields | null>(project, ['mesh', 'local']).some(isGrid))
    throw refusal(
      `"${name}" is meshed as a grid, which needs four sides.`,
      'Give it a mesh size in place of the divisions.',
    )
}

/** Splits a curve or a region's side at the place nearest to the one given, and gives the names of the halves. */
export function splitCurve(project: Project, name: string, spot: Spot, tell: Tell = () => undefined): string[] {
  const sketch = new Sketch(project)
  const owner = ownerOf(project, name)
  const side = name.slice(owner.length + 1)
  const { type, pattern } = sketch.entry(owner)!.fields
  if (!side) return splitDrawn(sketch, name, spot, tell)
  if (type === 'loop') return splitCurve(project, side, spot, tell)
  if (side === 'rim' && !pattern) return splitDrawn(sketch, asLoop(sketch, owner), spot, tell)
  if (type !== 'rectangle' && type !== 'polygon') {
    tell(`The sides of a box and the rims of a pattern stay whole, so a point has been put on "${name}".`)
    return [sketch.point(spot)]
  }
  requireNoGrid(project, owner)
  if (type === 'polygon') return splitPolygon(sketch, owner, Number(side), spot, tell)
  new Adapter(project, tell).divide(new Map(asPolygon(sketch, owner).map(([own, stretch]) => [own, { stretch }])))
  return splitPolygon(sketch, owner, RECTANGLE_SIDES.indexOf(side) + 1, spot, tell)
}
