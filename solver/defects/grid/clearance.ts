import { between, distance, dot, minus, plus, scaled } from '../../geometry/plane'
import type { Point } from '../../model/values'
import { footOn } from '../jumps'
import type { Stretch } from './barriers'
import type { Grid } from './grid'

/** In cells. Nearer to Γ than this, the field is a blend of those on its two sides. */
const CLEARANCE = 1.5
/** In cells: how far a position on a curved rim may lie from its chords. */
const ON_RIM = 0.25

interface Foot {
  readonly stretch: Stretch
  readonly point: Point
  readonly distance: number
}

export function tangentOf({ from, to }: Stretch): Point {
  return scaled(minus(to, from), 1 / distance(from, to))
}

/** Finds the way from a position to Γ, and away from it. */
export class Clearance {
  private readonly near = new Map<number, Stretch[]>()

  constructor(
    private readonly grid: Grid,
    stretches: readonly Stretch[],
  ) {
    const reach = CLEARANCE * grid.size
    for (const stretch of stretches) {
      const [columns, rows] = [0, 1].map((axis) => [
        grid.line(axis, Math.min(stretch.from[axis], stretch.to[axis]) - reach),
        grid.line(axis, Math.max(stretch.from[axis], stretch.to[axis]) + reach),
      ])
      for (let j = rows[0]; j <= rows[1]; j++) {
        for (let i = columns[0]; i <= columns[1]; i++) {
          const cell = grid.cell(i, j)
          this.near.set(cell, [...(this.near.get(cell) ?? []), stretch])
        }
      }
    }
  }

  isNear(position: Float64Array): boolean {
    return this.near.has(this.grid.cellAt(position[0], position[1]))
  }

  /** The stretches that may be within the clearance of a position. */
  around([x, y]: Point): readonly Stretch[] {
    return this.near.get(this.grid.cellAt(x, y)) ?? []
  }

  /** The nearest point of Γ, if that is within the clearance. */
  private foot(position: Point): Foot | undefined {
    let best: Foot | undefined
    for (const stretch of this.around(position)) {
      const { along, gap } = footOn(stretch, position)
      if (gap < (best?.distance ?? CLEARANCE * this.grid.size))
        best = { stretch, point: between(stretch.from, stretch.to, along), distance: gap }
    }
    return best
  }

  /** Whether a position lies beyond a rim, outside the body. */
  isOutside(position: Point): boolean {
    const foot = this.foot(position)
    if (!foot || foot.distance <= ON_RIM * this.grid.size) return false
    const [x, y] = tangentOf(foot.stretch)
    const { left, right } = foot.stretch.edge
    return (dot(minus(position, foot.point), [-y, x, 0]) > 0 ? left : right) < 0
  }

  /** The position itself, or the nearest one in the body, on its side of a crack, that is clear of Γ. */
  cleared(position: Point): Point {
    const foot = this.foot(position)
    if (!foot) return position
    const [x, y] = tangentOf(foot.stretch)
    const { left, right } = foot.stretch.edge
    const away = minus(position, foot.point)
    const apart = foot.distance > 1e-6 * this.grid.size
    const onLeft = !apart || dot(away, [-y, x, 0]) >= 0
    const direction: Point =
      apart && (onLeft ? left : right) >= 0 ? scaled(away, 1 / foot.distance) : left >= 0 ? [-y, x, 0] : [y, -x, 0]
    const moved = plus(foot.point, direction, CLEARANCE * this.grid.size)
    const { origin, steps, counts } = this.grid
    const boxed = (axis: number): number =>
      Math.max(origin[axis], Math.min(origin[axis] + counts[axis] * steps[axis], moved[axis]))
    return [boxed(0), boxed(1), 0]
  }
}
