import type { Point } from '../../model/values'
import type { EllipsePath } from '../path'
import { plus, scaled, turned } from '../plane'
import { Parametric } from './parametric'

export class Ellipse extends Parametric implements EllipsePath {
  readonly kind = 'ellipse'
  protected readonly pieceCount = 4

  constructor(
    readonly center: Point,
    readonly a: number,
    readonly b: number,
    readonly angle: number,
    readonly start: number,
    readonly sweep: number,
  ) {
    super()
  }

  part(from: number, to: number): Ellipse {
    const [first, last] = [from, to].map((s) => (this.parameter(s) * this.sweep) / this.pieceCount)
    return new Ellipse(this.center, this.a, this.b, this.angle, this.start + first, last - first)
  }

  protected derivative(order: 0 | 1 | 2, t: number): Point {
    const rate = this.sweep / this.pieceCount
    const theta = this.start + t * rate + (order * Math.PI) / 2
    const offset = turned([this.a * Math.cos(theta), this.b * Math.sin(theta), 0], this.angle)
    return order ? scaled(offset, rate ** order) : plus(this.center, offset)
  }
}
