/** Moving and copying parts of the drawing. */
import { angleOf, minus, polar } from '../../solver/drawing/plane'
import type { CoordinatesInput, NumberInput } from '../../solver/model/fields'
import type { Project } from '../../solver/model/project'
import { fieldsIn, positionsIn } from '../schema/fields-in'
import type { Fields } from '../schema/node'
import { entityKey, expandGroups, ownerOf, refusal } from './entities'
import { linearSum, tidy } from './expressions'
import { copyOf, namesOf, namesValue, setAt, valueAt } from './keys'
import { isTranslation, mirrors, moved, type Motion } from './motions'
import { joinFirstPart } from './parts'
import { rewriteNames } from './rename'
import { Sketch, type Ruler } from './sketch'

const RECTANGLE_SIDES = ['bottom', 'right', 'top', 'left']

/** The entries that the names stand for, with the curves of their loops and the regions of their extrusions. */
function entriesMeant(project: Project, names: readonly string[]): string[] {
  const meant = new Set([...expandGroups(project, names)].map((name) => ownerOf(project, name)))
  for (const name of meant) {
    const key = entityKey(project, name)
    if (!key) continue
    for (const { value } of fieldsIn(project, ['names'], key))
      for (const used of namesOf(value)) meant.add(ownerOf(project, used))
  }
  const tableOf = (name: string): unknown => entityKey(project, name)?.[1]
  // In the order of the file, since a later region takes the overlap.
  return ['points', 'curves', 'regions', 'solids'].flatMap((table) =>
    Object.keys(valueAt(project, ['geometry', table]) ?? {}).filter(
      (name) => meant.has(name) && tableOf(name) === table,
    ),
  )
}

/** The named points that move with these names. */
export function pointsMeant(project: Project, names: readonly string[]): Set<string> {
  return new Set(
    entriesMeant(project, names).flatMap((name) => {
      const key = entityKey(project, name)!
      return key[1] === 'points'
        ? [name]
        : positionsIn(project, key).flatMap(({ value }) => (typeof value === 'string' ? [value] : []))
    }),
  )
}

function movedInput(ruler: Ruler, position: unknown, { rows, shift }: Motion): CoordinatesInput {
  const [x, y, ...z] = ruler.coordinates(position)
  const terms = (row: readonly number[]): Parameters<typeof linearSum>[0] =>
    [x, y].map((input, i) => ({ factor: row[i], input, value: ruler.measure(input) }))
  return [linearSum(terms(rows[0]), shift[0]), linearSum(terms(rows[1]), shift[1]), ...z]
}

/** A rectangle keeps to the axes, so one that is to be turned or mirrored becomes a polygon with the same sides. */
function asPolygon(sketch: Sketch, name: string): void {
  const { key, fields } = sketch.entry(name)!
  const { min, max, ...rest } = copyOf(fields)
  const [low, high] = [sketch.coordinates(min), sketch.coordinates(max)]
  setAt(sketch.project, key, { ...rest, type: 'polygon', points: [min, [high[0], low[1]], max, [low[0], high[1]]] })
  rewriteNames(sketch.project, (used) => {
    if (ownerOf(sketch.project, used) !== name) return [used]
    return [used.replace(/\.(bottom|right|top|left)$/, (_, side: string) => `.${RECTANGLE_SIDES.indexOf(side) + 1}`)]
  })
}

/** What is not a position: the sense of an arc and the axes of an ellipse. */
function reorient(sketch: Sketch, name: string, motion: Motion): void {
  const { fields } = sketch.entry(name)!
  if (fields.type === 'box' || (fields.pattern && (fields.pattern as Fields).type !== 'circular')) {
    throw refusal(
      `"${name}" keeps to the axes, so it cannot be turned or mirrored.`,
      'Move it, or change its settings.',
    )
  }
  if (fields.type === 'rectangle') return asPolygon(sketch, name)
  if (mirrors(motion) && fields.center !== undefined && fields.from !== undefined) {
    if (fields.clockwise) delete fields.clockwise
    else fields.clockwise = true
  }
  if (fields.type !== 'ellipse') return
  const axis = polar((sketch.measure((fields.angle ?? 0) as NumberInput, 'angle') * Math.PI) / 180)
  fields.angle = tidy((angleOf(minus(moved(motion, axis), motion.shift)) * 180) / Math.PI, 360)
}

/** `movePoint` gives the name to put for each named point. */
function moveShape(sketch: Sketch, name: string, motion: Motion, movePoint: (name: string) => string): void {
  if (!isTranslation(motion)) reorient(sketch, name, motion)
  for (const { key, value } of positionsIn(sketch.project, sketch.entry(name)!.key)) {
    setAt(sketch.project, key, typeof value === 'string' ? movePoint(value) : movedInput(sketch, value, motion))
  }
}

const isPoint = (project: Project, name: string): boolean => entityKey(project, name)?.[1] === 'points'

/** Curves that are not among the names stretch to follow the points that they share with them. */
export function moveEntities(project: Project, names: readonly string[], motion: Motion): void {
  const sketch = new Sketch(project)
  const points = pointsMeant(project, names)
  for (const name of entriesMeant(project, names))
    if (!isPoint(project, name)) moveShape(sketch, name, motion, (point) => point)
  for (const point of points) setAt(project, ['geometry', 'points', point], movedInput(sketch, point, motion))
}

/** The copy joins the parts, conditions and local mesh sizes that name its original. */
function shareSettings(project: Project, copies: ReadonlyMap<string, string>): void {
  for (const { key, value } of [
    ...fieldsIn(project, ['names'], ['physics']),
    ...fieldsIn(project, ['names'], ['mesh']),
  ]) {
    const holder = valueAt(project, key.slice(0, -1)) as Fields
    if (holder.at !== undefined || holder.type === 'tie') continue
    const added = namesOf(value).flatMap((name) => {
      const owner = ownerOf(project, name)
      return copies.has(owner) ? [copies.get(owner) + name.slice(owner.length)] : []
    })
    if (added.length) setAt(project, key, namesValue([...namesOf(value), ...added]))
  }
}

/** Gives the names of the copies. A copy that would fall on an existing point or line is that point or line. */
export function copyEntities(project: Project, names: readonly string[], motion: Motion): string[] {
  const sketch = new Sketch(project)
  const copies = new Map<string, string>()
  const images = new Map<string, string>()
  for (const point of pointsMeant(project, names)) {
    const input = movedInput(sketch, point, motion)
    const spot = { at: sketch.locate(input), input }
    const isNew = Boolean(input[2]) || !sketch.pointNear(spot.at)
    images.set(point, sketch.point(spot))
    if (isNew) copies.set(point, images.get(point)!)
  }
  const shapes: string[] = []
  for (const name of entriesMeant(project, names).filter((name) => !isPoint(project, name))) {
    const { key, fields } = sketch.entry(name)!
    const ends = [fields.from, fields.to].map((end) => images.get(end as string))
    const twin = fields.type === 'line' && ends[0] && ends[1] ? sketch.lineBetween(ends[0], ends[1]) : undefined
    const copy = twin ?? sketch.insert(key[1] as 'curves', name, copyOf(fields))
    images.set(name, copy)
    if (twin) continue
    for (const used of fieldsIn(project, ['names'], sketch.entry(copy)!.key)) {
      setAt(project, used.key, namesValue(namesOf(used.value).map((member) => images.get(member) ?? member)))
    }
    copies.set(name, copy)
    shapes.push(copy)
  }
  shareSettings(project, copies)
  for (const copy of shapes) moveShape(sketch, copy, motion, (point) => images.get(point)!)
  joinFirstPart(
    project,
    shapes.filter((name) => !sketch.entry(name)!.fields.void),
  )
  return [...copies.values()]
}
