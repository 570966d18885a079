/** Moving and copying parts of the drawing, with all that lies on them and is said of them. */
import type { CoordinatesInput } from '../../solver/model/fields'
import type { Project } from '../../solver/model/project'
import { positionsIn } from '../schema/fields-in'
import { nodeAt, type Fields } from '../schema/node'
import { Adapter, type Change, type Tell } from './adapt'
import { leavesOf, ownerOf } from './entities'
import { linearSum } from './expressions'
import {
  CONDITIONS,
  PLACED_LISTS,
  append,
  copyOf,
  entriesAt,
  itemsAt,
  namesOf,
  namesValue,
  setAt,
  startsWith,
  valueAt,
} from './keys'
import { isTranslation, type Motion } from './motions'
import { joinFirstPart } from './parts'
import { reorient } from './reorient'
import { keepOnCurves, ridersOn, type Rider } from './riders'
import { cornersOf, pointsMeant, shapesMeant } from './shapes'
import { Sketch, type Ruler } from './sketch'
import type { Stretch } from './stretch'

export interface Carrying {
  /** Loads, supports and the like that are given in x and y are turned and mirrored too. True unless set. */
  readonly turnsLoads?: boolean
  readonly tell?: Tell
}

type Move = NonNullable<Change['move']>

function movedInput(ruler: Ruler, position: unknown, { rows, shift }: Motion): CoordinatesInput {
  const [x, y, ...z] = ruler.coordinates(position)
  const terms = (row: readonly number[]): Parameters<typeof linearSum>[0] =>
    [x, y].map((input, i) => ruler.term(row[i], input, 'length'))
  return [linearSum(terms(rows[0]), shift[0]), linearSum(terms(rows[1]), shift[1]), ...z]
}

/** `images` holds the name that each named point has after the move, if it takes part. */
function moveOf(
  ruler: Ruler,
  motion: Motion,
  images: ReadonlyMap<string, string>,
  { turnsLoads = true }: Carrying,
): Move {
  return {
    motion,
    turns: turnsLoads && !isTranslation(motion),
    imageOf: (position) => images.get(position as string) ?? movedInput(ruler, position, motion),
  }
}

/** Moves the shapes' own positions, and gives the change of each shape, of its sides, and of each point. */
function moveShapes(
  sketch: Sketch,
  shapes: readonly string[],
  points: Iterable<string>,
  move: Move,
): Map<string, Change> {
  const plain: Change = { move }
  const changes = new Map([...points, ...shapes].map((name) => [name, plain]))
  const stretched = new Map<Stretch, Change>()
  for (const name of shapes) {
    for (const [curve, stretch] of isTranslation(move.motion) ? [] : reorient(sketch, name, move.motion)) {
      if (!stretched.has(stretch)) stretched.set(stretch, { move, stretch })
      changes.set(curve, stretched.get(stretch)!)
    }
    if (cornersOf(sketch.project, name).every((corner) => move.imageOf(corner) === corner)) continue
    for (const { key, value } of positionsIn(sketch.project, sketch.entry(name)!.key))
      setAt(sketch.project, key, move.imageOf(value))
  }
  return changes
}

const isLoosePoint = ({ key }: Rider): boolean => key[0] === 'geometry'
const namesOfLoose = (riders: readonly Rider[]): string[] =>
  riders.filter(isLoosePoint).map(({ key }) => key[2] as string)

/** The index of each condition that acts at a position which takes part. */
function conditionsAt(project: Project, riders: readonly Rider[], points: { has(name: string): boolean }): number[] {
  return itemsAt<Fields | null>(project, CONDITIONS).flatMap((condition, i) =>
    points.has(condition?.at as string) || riders.some(({ key }) => startsWith(key, [...CONDITIONS, i])) ? [i] : [],
  )
}

/** Of the other curves, those that the points carry whole, and those that stretch to follow them. */
function curvesHungOn(project: Project, points: ReadonlySet<unknown>, shapes: readonly string[]): [string[], string[]] {
  const [meant, carried, stretched] = [new Set(shapes), [] as string[], [] as string[]]
  for (const [name] of entriesAt(project, ['geometry', 'curves'])) {
    const corners = meant.has(name) ? [] : cornersOf(project, name)
    const moving = corners.filter((corner) => points.has(corner)).length
    if (moving) (moving === corners.length ? carried : stretched).push(name)
  }
  return [carried, stretched]
}

/** Curves that are not among the names stretch to follow the points that they share with them. */
export function moveEntities(
  project: Project,
  names: readonly string[],
  motion: Motion,
  carrying: Carrying = {},
): void {
  const sketch = new Sketch(project)
  const [named, corners] = [shapesMeant(project, names), pointsMeant(project, names)]
  const [carried, stretched] = curvesHungOn(project, corners, named)
  const shapes = new Set([...named, ...carried])
  const all = ridersOn(sketch, [...shapes, ...stretched]).filter(
    (rider) => !isLoosePoint(rider) || !corners.has(rider.key[2] as string),
  )
  const riders = all.filter(({ on }) => shapes.has(ownerOf(project, on)))
  const points = new Set([...corners, ...namesOfLoose(riders)])
  const move = moveOf(sketch, motion, new Map([...points].map((name) => [name, name])), carrying)
  const adapter = new Adapter(project, carrying.tell ?? (() => undefined))
  for (const { key } of riders.filter((rider) => !isLoosePoint(rider)))
    setAt(project, key, move.imageOf(valueAt(project, key)))
  for (const key of conditionsAt(project, riders, points).map((i) => [...CONDITIONS, i]))
    setAt(project, key, adapter.adapted(nodeAt(project, key)!, valueAt(project, key) as Fields, { move }))
  const changes = moveShapes(sketch, [...shapes], points, move)
  const places = [...points].map((point) => [point, movedInput(sketch, point, motion)] as const)
  for (const [point, input] of places) setAt(project, ['geometry', 'points', point], input)
  keepOnCurves(
    sketch,
    all.filter((rider) => !riders.includes(rider)),
  )
  adapter.divide(changes)
}

/** Each copy joins the parts, conditions and local mesh sizes that hold its original; a tie is repeated. */
function shareSettings(
  project: Project,
  copies: ReadonlyMap<string, string>,
  images: ReadonlyMap<string, string>,
): void {
  const copyNamed = (name: string): string[] => {
    const owner = ownerOf(project, name)
    return copies.has(owner) ? [copies.get(owner) + name.slice(owner.length)] : []
  }
  const entries = PLACED_LISTS.flatMap((list) => itemsAt<Fields | null>(project, list))
  for (const entry of entries) {
    if (!entry || entry.at !== undefined) continue
    const leaves = leavesOf(project, namesOf(entry.on))
    const added = leaves.flatMap(copyNamed)
    if (!added.length) continue
    if (entry.type !== 'tie') entry.on = namesValue([...namesOf(entry.on), ...added])
    else if (leaves.every((name) => images.has(name)))
      append(project, CONDITIONS, { ...copyOf(entry), on: leaves.map((name) => images.get(name)) })
  }
}

/** Gives the names of the copies. A copy that would fall on an existing point or line is that point or line. */
export function copyEntities(
  project: Project,
  names: readonly string[],
  motion: Motion,
  carrying: Carrying = {},
): string[] {
  const sketch = new Sketch(project)
  const originals = shapesMeant(project, names)
  const riders = ridersOn(sketch, originals)
  const [copies, images] = [new Map<string, string>(), new Map<string, string>()]
  for (const point of new Set([...pointsMeant(project, names), ...namesOfLoose(riders)])) {
    const input = movedInput(sketch, point, motion)
    const spot = { at: sketch.locate(input), input }
    const isNew = Boolean(input[2]) || !sketch.pointNear(spot.at)
    images.set(point, sketch.point(spot))
    if (isNew) copies.set(point, images.get(point)!)
  }
  const points = [...copies.values()]
  const shapes: string[] = []
  for (const name of originals) {
    const { key, fields } = sketch.entry(name)!
    const ends = [fields.from, fields.to].map((end) => images.get(end as string))
    const twin = fields.type === 'line' && ends[0] && ends[1] ? sketch.lineBetween(ends[0], ends[1]) : undefined
    const entry = copyOf(fields)
    images.set(name, twin ?? sketch.insert(key[1] as 'curves', name, entry))
    if (twin) continue
    copies.set(name, images.get(name)!)
    shapes.push(images.get(name)!)
  }
  const imageNamed = (name: string): string => {
    const owner = ownerOf(project, name)
    return (images.get(owner) ?? owner) + name.slice(owner.length)
  }
  const imagesNamed = (value: unknown): unknown => namesValue(leavesOf(project, namesOf(value)).map(imageNamed))
  for (const { fields } of shapes.map((copy) => sketch.entry(copy)!))
    for (const key of ['boundary', 'region']) if (fields[key]) fields[key] = imagesNamed(fields[key])
  const move = moveOf(sketch, motion, images, carrying)
  const adapter = new Adapter(project, carrying.tell ?? (() => undefined))
  const copied = riders.filter(
    ({ at, on, key }) =>
      copies.has(ownerOf(project, on)) && String(sketch.locate(move.imageOf(valueAt(project, key)))) !== String(at),
  )
  for (const key of conditionsAt(project, copied, copies).map((i) => [...CONDITIONS, i])) {
    const entry = adapter.adapted(nodeAt(project, key)!, valueAt(project, key) as Fields, { move })!
    append(project, CONDITIONS, {
      ...entry,
      at: move.imageOf(entry.at),
      ...(entry.on !== undefined && { on: imagesNamed(entry.on) }),
    })
  }
  shareSettings(project, copies, images)
  const changes = moveShapes(sketch, shapes, points, move)
  joinFirstPart(
    project,
    shapes.filter((name) => !sketch.entry(name)!.fields.void),
  )
  adapter.divide(changes)
  return [...copies.values()]
}
