import { InputError } from '../../../errors'
import type { Prober } from '../../../fem/probe'
import { placeOf } from '../../../model/place'
import type { Zone } from './schema'

export type Flat = readonly number[]

/** Negative inside the zone. */
export type LevelFunction = (x: number, y: number) => number

/** Positive to the right of the endless line from a to b. */
export function sideDistance(a: Flat, b: Flat, x: number, y: number): number {
  return ((x - a[0]) * (b[1] - a[1]) - (y - a[1]) * (b[0] - a[0])) / Math.hypot(b[0] - a[0], b[1] - a[1])
}

export function segmentDistance(a: Flat, b: Flat, x: number, y: number): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]]
  const along = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0))
  return Math.hypot(x - a[0] - along * dx, y - a[1] - along * dy)
}

/** The signed distance from the zone's border; of a formula only the sign is known. */
export function levelFunction(zone: Zone, prober: Prober): LevelFunction {
  switch (zone.type) {
    case 'circle': {
      const [cx, cy] = prober.coordinatesOf(zone.center, placeOf(zone, 'center'))
      return (x, y) => Math.hypot(x - cx, y - cy) - zone.radius
    }
    case 'line': {
      const [from, to] = (['from', 'to'] as const).map((key) => prober.coordinatesOf(zone[key], placeOf(zone, key)))
      if (from[0] !== to[0] || from[1] !== to[1]) return (x, y) => sideDistance(from, to, x, y)
      throw new InputError(placeOf(zone, 'to'), 'The two points of the line are the same.', 'Move one of them.')
    }
    case 'polygon':
      return polygonDistance(zone.points.map((point, i) => prober.coordinatesOf(point, placeOf(zone, 'points', i))))
    case 'formula':
      return (x, y) => (zone.where.at(x, y, 0) > 0 ? -1 : 1)
  }
}

function polygonDistance(corners: readonly Flat[]): LevelFunction {
  return (x, y) => {
    let distance = Infinity
    let inside = false
    corners.forEach((a, i) => {
      const b = corners[(i + 1) % corners.length]
      distance = Math.min(distance, segmentDistance(a, b, x, y))
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside
    })
    return inside ? -distance : distance
  }
}
