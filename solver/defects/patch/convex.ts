/** Convex figures: anticlockwise polygons in a plane model, and stretches of one straight line in a duct. */
import { between, cross, distance, dot, minus, plus } from '../../geometry/plane'
import { gaussRule } from '../../fem/quadrature'
import type { Point } from '../../model/values'

export type Figure = readonly Point[]

export interface Weighted {
  readonly points: readonly Point[]
  readonly weights: readonly number[]
}

const DIRECTIONS = 16

/** The length or the area. */
export function measureOf(figure: Figure): number {
  if (figure.length === 2) return distance(figure[0], figure[1])
  let twice = 0
  for (let i = 2; i < figure.length; i++) twice += cross(minus(figure[i - 1], figure[0]), minus(figure[i], figure[0]))
  return twice / 2
}

/** What two figures of one kind have in common (Sutherland and Hodgman); empty if that has no measure. */
export function common(figure: Figure, window: Figure): Figure {
  if (figure.length === 2) {
    const chord = minus(figure[1], figure[0])
    const ends = window.map((point) => dot(minus(point, figure[0]), chord) / dot(chord, chord))
    const [from, to] = [Math.max(0, Math.min(...ends)), Math.min(1, Math.max(...ends))]
    return from < to ? [from, to].map((along) => between(figure[0], figure[1], along)) : []
  }
  const kept = clipped(figure, window)
  return kept.length > 2 ? kept : []
}

/** What a polygon keeps of another, or of a segment. */
export function clipped(figure: Figure, window: Figure): Figure {
  let kept = figure
  for (let side = 0; side < window.length && kept.length; side++) {
    const along = minus(window[(side + 1) % window.length], window[side])
    const heights = kept.map((point) => cross(along, minus(point, window[side])))
    if (heights.every((height) => height >= 0)) continue
    const next: Point[] = []
    for (let i = 0; i < kept.length; i++) {
      const j = (i + 1) % kept.length
      if (heights[i] >= 0) next.push(kept[i])
      if (heights[i] * heights[j] < 0) next.push(between(kept[i], kept[j], heights[i] / (heights[i] - heights[j])))
    }
    kept = next
  }
  return kept
}

/** How far a point lies outside; 0 or less within. */
export function outsideBy(figure: Figure, point: Point): number {
  if (figure.length === 2) return distance(point, between(figure[0], figure[1], 0.5)) - measureOf(figure) / 2
  return Math.max(
    ...figure.map((corner, i) => {
      const next = figure[(i + 1) % figure.length]
      return cross(minus(point, corner), minus(next, corner)) / distance(corner, next)
    }),
  )
}

/** A polygon whose sides, in fixed directions, each pass at `margin` from the nearest of some points. */
export function polygonRound(points: readonly Point[], margin: number): Figure {
  const turn = (2 * Math.PI) / DIRECTIONS
  const normals = Array.from({ length: DIRECTIONS }, (_, k): Point => [Math.cos(k * turn), Math.sin(k * turn), 0])
  const reaches = normals.map((n) => margin + points.reduce((most, point) => Math.max(most, dot(point, n)), -Infinity))
  return normals.map(([x, y], k) => {
    const aside = (reaches[(k + 1) % DIRECTIONS] - reaches[k] * Math.cos(turn)) / Math.sin(turn)
    return [reaches[k] * x - aside * y, reaches[k] * y + aside * x, 0]
  })
}

/** A Gauss rule on a segment, or on the fan of triangles of a polygon. */
export function ruleOn(figure: Figure, degree: number): Weighted {
  const [origin] = figure
  const isLine = figure.length === 2
  const rule = gaussRule(isLine ? 'line' : 'triangle', degree)
  const points: Point[] = []
  const weights: number[] = []
  for (let i = 1; i < (isLine ? 2 : figure.length - 1); i++) {
    const [u, v] = [minus(figure[i], origin), minus(figure[i + 1] ?? origin, origin)]
    const scale = isLine ? measureOf(figure) : cross(u, v)
    rule.weights.forEach((weight, q) => {
      points.push(plus(plus(origin, u, rule.points[3 * q]), v, rule.points[3 * q + 1]))
      weights.push(weight * scale)
    })
  }
  return { points, weights }
}

/** A Gauss rule on a segment, cut wherever it enters or leaves one of the polygons. */
export function ruleAcross([from, to]: Figure, polygons: readonly Figure[], degree: number): Weighted {
  const chord = minus(to, from)
  const meetings = polygons.flatMap((polygon) =>
    clipped([from, to], polygon).map((point) => dot(minus(point, from), chord) / dot(chord, chord)),
  )
  const cuts = [0, ...meetings, 1].sort((a, b) => a - b)
  const rules = cuts.flatMap((cut, i) =>
    cuts[i + 1] > cut + 1e-12 ? [ruleOn([between(from, to, cut), between(from, to, cuts[i + 1])], degree)] : [],
  )
  return { points: rules.flatMap(({ points }) => points), weights: rules.flatMap(({ weights }) => weights) }
}
