/** A quantity plotted across the members, with its extremes labelled. */
import type { Point } from '../../model/values'
import { formatNumber } from '../format'
import { peakOf, rangeOf } from '../parts'
import type { QuantityInfo } from '../result'
import { between, distance, minus, pointAt, triple } from '../space'
import type { Glyph, Layer, Members, Tag } from './scene'

type Strip = Members['strips'][number]
type Side = NonNullable<QuantityInfo['diagram']>

interface Ordinate {
  readonly foot: Point
  readonly tip: Point
  readonly value: number
  /** At a member's end, the unit vector along it: the label leans that way, off the joint. */
  readonly inward?: Point
}

const MOST_TAGS = 300
/** Beyond this many members the marks of their directions would hide the diagram. */
const MOST_SENSES = 24

const pointsOf = (points: Float32Array, { first, count }: Strip): Point[] =>
  Array.from({ length: count }, (_, i) => pointAt(points, first + i))

/** The height of the greatest ordinate: a share of the model, but less where many short members crowd it. */
export function diagramHeight({ strips, rest }: Pick<Members, 'strips' | 'rest'>, diagonal: number): number {
  const lengths = strips
    .map((strip) => pointsOf(rest, strip).reduce((sum, point, i, all) => sum + distance(point, all[i - 1] ?? point), 0))
    .sort((a, b) => a - b)
  const median = lengths[lengths.length >> 1] ?? 0
  return Math.min(0.12 * diagonal, Math.max(0.3 * median, Math.min(0.03 * diagonal, 0.5 * median), 0.01 * diagonal))
}

/** The unit vector to the left of the line at each point; a repeated point looks past its twin. */
function leftNormals(line: readonly Point[]): Point[] {
  const apart = (a: Point, b: Point): boolean => a[0] !== b[0] || a[1] !== b[1]
  return line.map((point, i) => {
    let [before, after] = [i, i]
    while (before > 0 && !apart(line[before], point)) before--
    while (after < line.length - 1 && !apart(line[after], point)) after++
    const [x, y] = minus(line[after], line[before])
    const length = Math.hypot(x, y) || 1
    return [-y / length, x / length, 0]
  })
}

/** +1 where positive values go to the left of the member's direction. */
function sideSign(line: readonly Point[], side: Side): number {
  if (side !== 'up') return side === 'left' ? 1 : -1
  const [x, y] = minus(line[line.length - 1], line[0])
  return (Math.abs(x) > 1e-5 * Math.abs(y) ? x : y) < 0 ? -1 : 1
}

/** The ends, the extremes and both sides of each jump; only the middle if the value is constant. */
function notable(ordinates: readonly Ordinate[], peak: number): Ordinate[] {
  const [min, max] = rangeOf(ordinates.map(({ value }) => value))
  if (max - min < 1e-4 * peak) return [ordinates[ordinates.length >> 1]]
  const jumps = (a?: Ordinate, b?: Ordinate): boolean =>
    !a || !b || (distance(a.foot, b.foot) === 0 && Math.abs(a.value - b.value) > 0.05 * peak)
  const extremes = [min, max].map((extreme) => ordinates.findIndex(({ value }) => value === extreme))
  const chosen = [...ordinates.keys()].filter(
    (i) => extremes.includes(i) || jumps(ordinates[i - 1], ordinates[i]) || jumps(ordinates[i], ordinates[i + 1]),
  )
  // Of two that are close in place and in value, the greater speaks for both.
  const hides = (j: number, i: number): boolean => {
    const [other, own] = [ordinates[j].value, ordinates[i].value]
    const isClose = Math.abs(j - i) < ordinates.length / 3 && Math.abs(other - own) < 0.02 * peak
    return isClose && (Math.abs(other) - Math.abs(own) || i - j) > 0
  }
  return chosen.filter((i) => !chosen.some((j) => hides(j, i))).map((i) => ordinates[i])
}

function tagsOf(ordinates: Ordinate[], peak: number): Tag[] {
  const shown = ordinates.filter(({ value }) => Math.abs(value) > 0.01 * peak)
  const extremes = rangeOf(shown.map(({ value }) => value))
  const isExtreme = (value: number): boolean => value === extremes[value < 0 ? 0 : 1]
  // Members that meet often share a value, which is then written once.
  const once = new Map(shown.map((ordinate) => [`${ordinate.foot} ${formatNumber(ordinate.value)}`, ordinate]))
  return [...once.values()]
    .sort((a, b) => Number(isExtreme(b.value)) - Number(isExtreme(a.value)) || Math.abs(b.value) - Math.abs(a.value))
    .slice(0, MOST_TAGS)
    .map(({ foot, tip, value, inward = [0, 0, 0] }) => ({
      at: tip,
      away: triple((k) => (tip[k] - foot[k]) / distance(tip, foot) + 1.4 * inward[k]),
      text: formatNumber(value),
      ink: value < 0 ? 'negative' : 'positive',
      strong: isExtreme(value),
    }))
}

/** `peak` is the value whose ordinate is `height` long. */
export function diagramLayer(members: Required<Members>, side: Side, peak: number, height: number): Layer {
  const ownPeak = peakOf(rangeOf(members.values))
  if (!ownPeak) return { notes: ['Zero throughout.'] }
  const shapes = { positive: { area: [], edge: [] }, negative: { area: [], edge: [] } } as Record<
    'positive' | 'negative',
    Record<'area' | 'edge', number[]>
  >
  const shapeOf = (value: number): typeof shapes.positive => shapes[value < 0 ? 'negative' : 'positive']
  const join = (a: Ordinate, b: Ordinate): void => {
    const { area, edge } = shapeOf(a.value + b.value)
    area.push(...a.foot, ...b.foot, ...b.tip, ...a.foot, ...b.tip, ...a.tip)
    edge.push(...a.tip, ...b.tip)
  }
  const labelled: Ordinate[] = []
  const glyphs: Glyph[] = []

  for (const strip of members.strips) {
    const line = pointsOf(members.points, strip)
    const reach = (sideSign(line, side) * height) / peak
    const ordinates = leftNormals(line)
      .map((normal, i) => {
        const value = members.values[strip.first + i]
        const way = Number(i === 0) - Number(i === line.length - 1)
        const inward: Point = [way * normal[1], -way * normal[0], 0]
        return { foot: line[i], tip: triple((k) => line[i][k] + reach * value * normal[k]), value, inward }
      })
      .filter(({ value }) => Number.isFinite(value))
    if (ordinates.length < 2) continue
    for (let i = 1; i < ordinates.length; i++) {
      const [a, b] = [ordinates[i - 1], ordinates[i]]
      if (a.value * b.value < 0) {
        const foot = between(a.foot, b.foot, a.value / (a.value - b.value))
        join(a, { foot, tip: foot, value: 0 })
        join({ foot, tip: foot, value: 0 }, b)
      } else join(a, b)
    }
    for (const { foot, tip, value } of [ordinates[0], ordinates[ordinates.length - 1]])
      shapeOf(value).edge.push(...foot, ...tip)
    labelled.push(...notable(ordinates, ownPeak))
    const middle = Math.floor(0.4 * (line.length - 1))
    if (side !== 'up' && members.strips.length <= MOST_SENSES)
      glyphs.push({
        kind: 'sense',
        at: between(line[middle], line[middle + 1], 0.5),
        vector: minus(line[middle + 1], line[Math.max(0, middle - 1)]),
      })
  }
  const inks = ['positive', 'negative'] as const
  return {
    fills: inks.map((ink) => ({ ink, corners: Float32Array.from(shapes[ink].area) })),
    lines: inks.map((ink) => ({ ink, width: 1.4, segments: Float32Array.from(shapes[ink].edge) })),
    tags: tagsOf(labelled, ownPeak),
    glyphs,
    notes: glyphs.length ? [`Positive ${side} of the arrows.`] : [],
  }
}
