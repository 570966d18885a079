import type { Point } from '../model/values'
import { distance } from './plane'

/** Points of the plane, in which any two within the tolerance are one: the first that came. */
export class PointPool {
  readonly points: Point[] = []
  private readonly buckets = new Map<number, number[]>()
  private readonly width: number

  constructor(private readonly tolerance: number) {
    this.width = 16 * tolerance || 1
  }

  add(point: Point): number {
    const [x, y] = point
    const { tolerance } = this
    for (let i = this.slot(x - tolerance); i <= this.slot(x + tolerance); i++)
      for (let j = this.slot(y - tolerance); j <= this.slot(y + tolerance); j++)
        for (const known of this.buckets.get(hash(i, j)) ?? [])
          if (distance(this.points[known], point) <= tolerance) return known
    const key = hash(this.slot(x), this.slot(y))
    const number = this.points.push([x, y, 0]) - 1
    this.buckets.set(key, [...(this.buckets.get(key) ?? []), number])
    return number
  }

  /** Held to whole numbers that can still be counted through, for a point far outside the drawing. */
  private slot(value: number): number {
    return Math.max(-1e15, Math.min(1e15, Math.round(value / this.width)))
  }
}

function hash(i: number, j: number): number {
  return (Math.imul(i, 73856093) ^ Math.imul(j, 19349663)) >> 1
}
