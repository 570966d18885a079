/** Cutting a curve in two, so that all that was said of it still holds. */
import { angleOf, cross, distance, dot, minus, along, polar, type Vec } from '../../solver/drawing/plane'
import type { KeyPath } from '../../solver/errors'
import type { NumberInput } from '../../solver/model/fields'
import type { Project } from '../../solver/model/project'
import { fieldsIn } from '../schema/fields-in'
import { isFields, type Fields } from '../schema/node'
import { circleThrough } from './circle-through'
import { expandGroups, refusal } from './entities'
import { linearSum, substitute, tidy } from './expressions'
import { copyOf, itemsAt, namesOf, namesValue, setAt, valueAt } from './keys'
import { rewriteNames } from './rename'
import { Sketch, spotAt, type Spot } from './sketch'

const TURN = 2 * Math.PI
const FORMULAS = ['varying', 'time-varying', 'complex']

interface Halves {
  readonly first: Fields
  readonly second: Fields
  /** The fraction of the length at which they meet. */
  readonly s: number
}

const tidySpot = ([x, y]: Vec): Spot => spotAt([tidy(x, Math.abs(y)), tidy(y, Math.abs(x))])

/** The joint is written so that it stays on the line when the parameters of its ends change. */
function lineHalves(sketch: Sketch, line: Fields, spot: Spot): Halves {
  const ends = [line.from, line.to].map((end) => ({ at: sketch.locate(end), input: sketch.coordinates(end) }))
  const chord = minus(ends[1].at, ends[0].at)
  const s = dot(minus(spot.at, ends[0].at), chord) / dot(chord, chord)
  const isLevel = (axis: number): boolean => ends[0].input[axis] === ends[1].input[axis]
  const input = [0, 1].map((axis) => {
    if (isLevel(axis)) return ends[0].input[axis]
    if (isLevel(1 - axis)) return spot.input[axis]
    return linearSum(
      ends.map((end, i) => ({ factor: i ? s : 1 - s, input: end.input[axis], value: end.at[axis] })),
      0,
    )
  })
  const joint = sketch.point({ at: along(ends[0].at, chord, s), input })
  return { first: { ...line, to: joint }, second: { ...line, from: joint }, s }
}

function arcHalves(sketch: Sketch, curve: Fields, spot: Spot): Halves {
  const isCircle = curve.type === 'circle'
  const through =
    curve.via === undefined ? undefined : [curve.from, curve.via, curve.to].map((end) => sketch.locate(end))
  const center = through ? circleThrough(through[0], through[1], through[2]).center : sketch.locate(curve.center)
  const clockwise = through
    ? cross(minus(through[1], through[0]), minus(through[2], through[0])) < 0
    : Boolean(curve.clockwise)
  const sense = clockwise ? -1 : 1
  const start = isCircle ? along(center, [sketch.measure(curve.radius as NumberInput), 0]) : sketch.locate(curve.from)
  const startAngle = angleOf(minus(start, center))
  const turnTo = (at: Vec): number => (sense * (angleOf(minus(at, center)) - startAngle) + 2 * TURN) % TURN
  const after = (turn: number): Spot =>
    tidySpot(along(center, polar(startAngle + sense * turn), distance(start, center)))
  const [from, to] = isCircle ? Array<string>(2).fill(sketch.point(tidySpot(start))) : [curve.from, curve.to]
  const [cut, whole] = [turnTo(spot.at), isCircle ? TURN : turnTo(sketch.locate(to))]
  const joint = sketch.point(after(cut))
  const shape = (middle: number): Fields =>
    through ? { via: after(middle).input } : { center: copyOf(curve.center), ...(clockwise && { clockwise }) }
  return {
    first: { type: 'arc', from, to: joint, ...shape(cut / 2) },
    second: { type: 'arc', from: joint, to, ...shape((cut + whole) / 2) },
    s: cut / whole,
  }
}

/** A value of s on the whole curve, as one of s on the stretch between `from` and `to`. */
function onStretch(value: unknown, from: number, to: number): unknown {
  if (typeof value === 'string')
    return substitute(value, 's', from ? `(${tidy(from)} + ${tidy(to - from)}*s)` : `(${tidy(to)}*s)`)
  if (Array.isArray(value)) return value.map((part) => onStretch(part, from, to))
  if (!isFields(value) || value.of !== 's') return value
  if (!Array.isArray(value.table))
    throw refusal('A table file gives a value along this curve.', 'Paste the table into its field first.')
  const remap = (s: NumberInput): NumberInput =>
    typeof s === 'number' ? tidy((s - from) / (to - from)) : `((${s}) - ${from})/${to - from}`
  return { ...value, table: (value.table as NumberInput[][]).map(([s, y]) => [remap(s), y]) }
}

/** A part, condition or local size as it applies to one half; undefined if it does not. */
function forHalf(project: Project, key: KeyPath, from: number, to: number): Fields | undefined {
  const entry = copyOf(valueAt(project, key) as Fields)
  for (const field of fieldsIn(project, FORMULAS, key))
    setAt(entry as Project, field.key.slice(key.length), onStretch(field.value, from, to))
  if (typeof entry.divisions === 'number') entry.divisions = Math.max(1, Math.round(entry.divisions * (to - from)))
  if (entry.end === undefined) return entry
  const end = from === 0 ? 'from' : 'to'
  return entry.end === end || entry.end === 'both' ? { ...entry, end } : undefined
}

function requireUniform(project: Project, part: Fields): void {
  for (const key of [
    ['sections', part.section],
    ['materials', part.material],
  ] as KeyPath[]) {
    if (
      fieldsIn(project, FORMULAS, key).some(
        ({ value }) => JSON.stringify(onStretch(value, 0, 0.5)) !== JSON.stringify(value),
      )
    ) {
      throw refusal(
        `"${key[1]}" varies with s along this curve, and would start again on each half.`,
        'Put a point on the curve: it is a joint too.',
      )
    }
  }
}

/** Rewrites each entry that says something different of the two halves, as one entry for each. */
function divideEntries(project: Project, list: KeyPath, [first, second]: readonly string[], s: number): void {
  const entries = itemsAt(project, list).flatMap((entry, i): Fields[] => {
    const on = namesOf(entry.on)
    const isOnAll = entry.on === undefined && entry.at === undefined
    if (!isOnAll && !on.includes('*') && !expandGroups(project, on).has(first)) return [entry]
    requireUniform(project, entry)
    const halves = [forHalf(project, [...list, i], 0, s), forHalf(project, [...list, i], s, 1)]
    if (halves.every((half) => JSON.stringify(half) === JSON.stringify(entry))) return [entry]
    if (!on.includes(first)) {
      throw refusal(
        `A setting that varies along "${first}" does not name it.`,
        'Name the curve in that setting, or put a point on the curve.',
      )
    }
    const others = on.filter((name) => name !== first && name !== second)
    const own = halves.flatMap((half, which) => (half ? [{ ...half, on: which ? second : first }] : []))
    return others.length ? [{ ...entry, on: namesValue(others) }, ...own] : own
  })
  if (entries.length) setAt(project, list, entries)
}

/**
 * Splits a line, arc or circle at the spot nearest to the one given, and gives the names of the halves. Any other curve
 * would change its shape, so it gets a named point there, which joins it as well.
 */
export function splitCurve(project: Project, name: string, spot: Spot): string[] {
  const sketch = new Sketch(project)
  const entry = sketch.entry(name)
  const curve = entry?.key[1] === 'curves' ? copyOf(entry.fields) : undefined
  if (!curve || curve.pattern || !['line', 'arc', 'circle'].includes(curve.type as string)) return [sketch.point(spot)]
  const { first, second, s } = (curve.type === 'line' ? lineHalves : arcHalves)(sketch, curve, spot)
  if (!(s > 1e-6 && s < 1 - 1e-6)) throw refusal('That is an end of the curve.', 'Pick a place between its ends.')
  setAt(project, entry!.key, first)
  const halves = [name, sketch.insert('curves', name, second)]
  rewriteNames(project, (used) => (used === name ? halves : [used]))
  for (const list of [
    ['physics', 'parts'],
    ['physics', 'conditions'],
    ['mesh', 'local'],
  ])
    divideEntries(project, list, halves, s)
  return halves
}
