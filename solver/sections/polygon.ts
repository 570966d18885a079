import { InputError } from '../errors'
import { placeOf } from '../model/place'
import type { Strip } from './strips'

/** Across the member, and along its n axis. */
type Corner = readonly [across: number, height: number]

interface Polygon {
  readonly points: readonly Corner[]
  readonly layers: number
  readonly material?: string
}

/** Layers of equal depth, each with its true area in one fibre at its middle. */
export function polygonStrips(polygon: Polygon): Strip[] {
  const { points, layers, material } = polygon
  const heights = points.map(([, height]) => height)
  const [bottom, top] = [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))]
  const sense = Math.sign(areaBetween(points, bottom, top))
  return Array.from({ length: layers }, (_, i) => {
    const [from, to] = [i, i + 1].map((level) => bottom + ((top - bottom) * level) / layers)
    const area = sense * areaBetween(points, from, to)
    if (area > 0) return { from, to, area, inertia: 0, material }
    throw new InputError(
      placeOf(polygon, 'points'),
      'The outline is flat or crosses itself.',
      'List its corners in turn.',
    )
  })
}

/** ∮ across·d(height), over the parts of the sides that lie between two heights. */
function areaBetween(points: readonly Corner[], low: number, high: number): number {
  return points.reduce((area, [x0, y0], i) => {
    const [x1, y1] = points[(i + 1) % points.length]
    const [from, to] = [y0, y1].map((y) => Math.min(high, Math.max(low, y)))
    return from === to ? area : area + (to - from) * (x0 + ((x1 - x0) * ((from + to) / 2 - y0)) / (y1 - y0))
  }, 0)
}
