import type { Point } from '../../model/values'
import type { Bounds, LinePath, Nearest } from '../path'
import { between, boundsOf, distance, dot, minus, scaled } from '../plane'

export class Line implements LinePath {
  readonly kind = 'line'
  readonly length: number

  constructor(
    readonly from: Point,
    readonly to: Point,
  ) {
    this.length = distance(from, to)
  }

  get bounds(): Bounds {
    return boundsOf([this.from, this.to])
  }

  point(s: number): Point {
    return between(this.from, this.to, s)
  }

  tangent(): Point {
    return scaled(minus(this.to, this.from), 1 / this.length)
  }

  curvature(): number {
    return 0
  }

  nearest(point: Point): Nearest {
    const along = dot(minus(point, this.from), minus(this.to, this.from)) / this.length ** 2
    const s = Math.min(1, Math.max(0, along))
    return { s, distance: distance(point, this.point(s)) }
  }

  samples(): number[] {
    return [0, 1]
  }

  part(from: number, to: number): Line {
    return new Line(this.point(from), this.point(to))
  }
}
