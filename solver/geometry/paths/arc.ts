import type { Point } from '../../model/values'
import type { ArcPath, Bounds, Nearest } from '../path'
import { boundsOf, direction, distance, minus, withinTurn } from '../plane'

export class Arc implements ArcPath {
  readonly kind = 'arc'
  readonly length: number

  constructor(
    readonly center: Point,
    readonly radius: number,
    readonly start: number,
    readonly sweep: number,
  ) {
    this.length = radius * Math.abs(sweep)
  }

  get bounds(): Bounds {
    const extremes = [0, 1, 2, 3].map((quarter) => this.fractionAt((quarter * Math.PI) / 2))
    return boundsOf([0, 1, ...extremes.filter((s) => s < 1)].map((s) => this.point(s)))
  }

  point(s: number): Point {
    const angle = this.start + s * this.sweep
    return [this.center[0] + this.radius * Math.cos(angle), this.center[1] + this.radius * Math.sin(angle), 0]
  }

  tangent(s: number): Point {
    const angle = this.start + s * this.sweep
    const sense = Math.sign(this.sweep)
    return [-sense * Math.sin(angle), sense * Math.cos(angle), 0]
  }

  curvature(): number {
    return Math.sign(this.sweep) / this.radius
  }

  nearest(point: Point): Nearest {
    let s = this.fractionAt(direction(minus(point, this.center)))
    if (s > 1) s = distance(point, this.point(0)) <= distance(point, this.point(1)) ? 0 : 1
    return { s, distance: distance(point, this.point(s)) }
  }

  samples(): number[] {
    const count = Math.ceil(Math.abs(this.sweep) / 0.2)
    return Array.from({ length: count + 1 }, (_, i) => i / count)
  }

  part(from: number, to: number): Arc {
    return new Arc(this.center, this.radius, this.start + from * this.sweep, (to - from) * this.sweep)
  }

  /** Above 1 for a direction that the arc does not reach. */
  private fractionAt(angle: number): number {
    return withinTurn(Math.sign(this.sweep) * (angle - this.start)) / Math.abs(this.sweep)
  }
}
