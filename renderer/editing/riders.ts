/** Positions that lie on a shape without being tied to it: a force on a member, an output, a loose point. */
import { boxAround, flat, type Vec } from '../../solver/drawing/plane'
import type { KeyPath } from '../../solver/errors'
import { encloses } from '../../solver/geometry/paths/enclosure'
import type { Project } from '../../solver/model/project'
import type { Point } from '../../solver/model/values'
import { positionsIn } from '../schema/fields-in'
import { movesWithPart } from './adapt'
import { ownerOf } from './entities'
import { PARTS, entriesAt, setAt, startsWith, valueAt } from './keys'
import { SHAPE_TABLES, cornersOf, drawingOf } from './shapes'
import { Sketch, tidySpot } from './sketch'

export interface Rider {
  readonly key: KeyPath
  readonly at: Vec
  /** The curve, side or region that it lies on. */
  readonly on: string
  /** Where on a curve. */
  readonly s?: number
}

/** Of the length of a curve. */
const NEAR = 1e-5

function loosePositions(sketch: Sketch): { key: KeyPath; at: Vec }[] {
  const { project } = sketch
  const shapes = SHAPE_TABLES.flatMap((table) => entriesAt(project, ['geometry', table]))
  const used = new Set(shapes.flatMap(([name]) => cornersOf(project, name)))
  const points = entriesAt(project, ['geometry', 'points']).flatMap(([name, value]) =>
    used.has(name) ? [] : [{ key: ['geometry', 'points', name], value }],
  )
  const given = ['physics', 'studies', 'outputs']
    .flatMap((top) => positionsIn(project, [top]))
    .filter(({ key, value }) => Array.isArray(value) && !(startsWith(key, PARTS) && movesWithPart(key.slice(3))))
  return [...points, ...given].flatMap(({ key, value }) => {
    const at = sketch.tryLocate(value)
    return at ? [{ key, at }] : []
  })
}

/** Rules out most lines at little cost. */
function mayPass(sketch: Sketch, name: string, places: readonly Vec[]): boolean {
  const { type, pattern, from, to } = sketch.entry(name)!.fields ?? {}
  if (type !== 'line' || pattern) return true
  const box = boxAround([from, to].flatMap((end) => [sketch.tryLocate(end) ?? ([NaN, NaN] as const)]))
  if (!box) return false
  const slack = NEAR * (box.max[0] - box.min[0] + box.max[1] - box.min[1])
  return places.some((at) => at.every((value, i) => value >= box.min[i] - slack && value <= box.max[i] + slack))
}

export function ridersOn(sketch: Sketch, shapes: readonly string[]): Rider[] {
  const loose = shapes.length ? loosePositions(sketch) : []
  const places = loose.map(({ at }) => at)
  const near = loose.length ? shapes.filter((name) => mayPass(sketch, name, places)) : []
  const drawing = near.length ? drawingOf(sketch.project, near) : undefined
  if (!drawing) return []
  const outlines = drawing.outlines.filter((outline) => !outline.void)
  return loose.flatMap(({ key, at }): Rider[] => {
    const point: Point = [...at, 0]
    for (const [on, { path }] of drawing.curves) {
      const { s, distance } = path.nearest(point)
      if (distance <= NEAR * path.length) return [{ key, at, on, s }]
    }
    const around = outlines.find(({ sides }) =>
      encloses(
        sides.map(({ path }) => ({ path, reversed: false })),
        point,
      ),
    )
    return around ? [{ key, at, on: around.name }] : []
  })
}

/** Puts each rider that its curve has left at the same fraction of that curve. */
export function keepOnCurves(sketch: Sketch, riders: readonly Rider[]): void {
  const { project } = sketch
  const drawing = riders.length
    ? drawingOf(
        project,
        riders.map(({ on }) => ownerOf(project, on)),
      )
    : undefined
  for (const { key, at, on, s } of riders) {
    const path = drawing?.curves.get(on)?.path
    if (s === undefined || !path || path.nearest([...at, 0]).distance <= NEAR * path.length) continue
    const { from, to } = sketch.entry(on)?.fields ?? {}
    const place = path.kind === 'line' && from ? sketch.between(from, to, s) : tidySpot(flat(path.point(s)))
    setAt(project, key, place.input)
  }
}

/** Makes a change to the settings of these points or curves, and keeps what lies on the curves there. */
export function keepingRiders(project: Project, names: readonly string[], change: () => void): void {
  const changed = new Set<unknown>(names)
  const curves = entriesAt(project, ['geometry', 'curves'])
    .map(([name]) => name)
    .filter((name) => changed.has(name) || cornersOf(project, name).some((corner) => changed.has(corner)))
  const sketch = new Sketch(project)
  const riders = ridersOn(sketch, curves).map((rider) => ({ ...rider, value: valueAt(project, rider.key) }))
  change()
  keepOnCurves(
    sketch,
    riders.filter(({ key, value }) => valueAt(project, key) === value),
  )
}
