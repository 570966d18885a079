import { indexBoxes } from '../../geometry/box-index'
import type { Bounds } from '../../geometry/path'
import { between, boundsOf, cross, diagonal, distance, dot, minus } from '../../geometry/plane'
import type { Point } from '../../model/values'
import { signedArea, stepOutline, type Step } from './cycles'
import { CHORD_ANGLE } from './pieces'

export interface Area {
  readonly cycle: readonly Step[]
  readonly void: boolean
}

/** A cycle as a polygon, with an index of its sides. */
class Ring {
  readonly bounds: Bounds
  readonly area: number
  private readonly sides: readonly (readonly Point[])[]
  private readonly sidesNear: (box: Bounds, margin: number) => number[]
  /** How far the true curves may be from the polygon. */
  private readonly slack: number

  constructor(
    readonly cycle: readonly Step[],
    private readonly tolerance: number,
  ) {
    const outlines = cycle.map(stepOutline)
    const curved = outlines.filter((points) => points.length > 2)
    this.slack = tolerance + (curved.reduce((most, [a, b]) => Math.max(most, distance(a, b)), 0) * CHORD_ANGLE) / 4
    const points = outlines.flatMap((points) => points.slice(1))
    this.bounds = boundsOf(points)
    this.area = Math.abs(signedArea(cycle))
    this.sides = points.map((point, n) => [points.at(n - 1)!, point])
    this.sidesNear = indexBoxes(this.sides.map(boundsOf))
  }

  /** By its corners and the middles of its sides: a shape that fills a notch has all its corners on the boundary. */
  contains(other: Ring): boolean {
    return other.sides.every(([a, b]) => this.holds(b) && this.holds(between(a, b, 0.5)))
  }

  crossesItself(): boolean {
    const straddles = ([a, b]: readonly Point[], ends: readonly Point[]): boolean => {
      const [first, second] = ends.map((end) => cross(minus(b, a), minus(end, a)) / distance(a, b))
      return first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > this.tolerance
    }
    return this.sides.some((side) =>
      this.sidesNear(boundsOf(side), 0).some((n) => straddles(side, this.sides[n]) && straddles(this.sides[n], side)),
    )
  }

  /** Inside, or on the boundary. */
  private holds(point: Point): boolean {
    const [x, y] = point
    let crossings = 0
    for (const n of this.sidesNear({ min: point, max: [Infinity, y, 0] }, this.slack)) {
      const [a, b] = this.sides[n]
      const side = minus(b, a)
      const along = Math.min(1, Math.max(0, dot(minus(point, a), side) / dot(side, side)))
      if (distance(point, between(a, b, along)) <= this.slack) return true
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * side[0]) / side[1]) crossings++
    }
    return crossings % 2 === 1
  }
}

/**
 * The cycles as areas, largest first. One that lies in an area is a hole, and one in a hole is an area again.
 * Those that cross themselves, or repeat another, are left out.
 */
export function nestCycles(cycles: readonly (readonly Step[])[], tolerance: number): Area[] {
  const rings = cycles
    .map((cycle) => new Ring(cycle, tolerance))
    .filter((ring) => ring.area > tolerance * diagonal(ring.bounds) && !ring.crossesItself())
    // Areas that differ only by round-off keep the order in which they were drawn.
    .sort((a, b) => Math.fround(b.area) - Math.fround(a.area))
  const ringsNear = indexBoxes(rings.map((ring) => ring.bounds))
  const areas = new Map<Ring, Area>()
  for (const ring of rings) {
    const near = ringsNear(ring.bounds, 0).map((n) => rings[n])
    const parent = near.findLast((other) => areas.has(other) && other.contains(ring))
    if (parent && ring.area > parent.area * (1 - 1e-5)) continue
    areas.set(ring, { cycle: ring.cycle, void: parent ? !areas.get(parent)!.void : false })
  }
  return [...areas.values()]
}
