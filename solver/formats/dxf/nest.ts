import Flatbush from 'flatbush'
import { signedArea, stepOutline, type Step } from './join'
import { boxOf, CHORD_ANGLE, cross, distance, towards, type Box, type XY } from './pieces'

export interface Area {
  readonly cycle: readonly Step[]
  readonly void: boolean
}

/** A cycle as a polygon, with an index of its sides. */
class Ring {
  readonly points: readonly XY[]
  readonly box: Box
  readonly area: number
  /** How far the true curves may be from the polygon. */
  readonly slack: number
  private readonly sides: Flatbush

  constructor(
    readonly cycle: readonly Step[],
    private readonly tolerance: number,
  ) {
    const outlines = cycle.map(stepOutline)
    const curved = outlines.filter((points) => points.length > 2)
    this.slack = tolerance + (curved.reduce((most, [a, b]) => Math.max(most, distance(a, b)), 0) * CHORD_ANGLE) / 4
    this.points = outlines.flatMap((points) => points.slice(1))
    this.box = boxOf(this.points)
    this.area = Math.abs(signedArea(cycle))
    this.sides = indexOf(this.points.map((_, n) => boxOf(this.side(n))))
  }

  /** Inside, or on the boundary. */
  holds(point: XY): boolean {
    const [x, y] = point
    let crossings = 0
    for (const n of this.sides.search(x - this.slack, y - this.slack, Infinity, y + this.slack)) {
      const [a, b] = this.side(n)
      const [dx, dy] = towards(a, b)
      const along = Math.min(1, Math.max(0, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy)))
      if (distance(point, [a[0] + along * dx, a[1] + along * dy]) <= this.slack) return true
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * dx) / dy) crossings++
    }
    return crossings % 2 === 1
  }

  /** By its corners and the middles of its sides: a shape that fills a notch has all its corners on the boundary. */
  contains(other: Ring): boolean {
    return other.points.every((_, n) => {
      const [a, b] = other.side(n)
      return this.holds(b) && this.holds([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2])
    })
  }

  crossesItself(): boolean {
    const straddles = ([a, b]: XY[], ends: XY[]): boolean => {
      const [first, second] = ends.map((end) => cross(towards(a, b), towards(a, end)) / distance(a, b))
      return first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > this.tolerance
    }
    return this.points.some((_, n) => {
      const side = this.side(n)
      const { min, max } = boxOf(side)
      return this.sides
        .search(...min, ...max)
        .some((m) => straddles(side, this.side(m)) && straddles(this.side(m), side))
    })
  }

  private side(n: number): XY[] {
    return [this.points.at(n - 1)!, this.points[n]]
  }
}

function indexOf(boxes: readonly Box[]): Flatbush {
  const index = new Flatbush(boxes.length)
  for (const { min, max } of boxes) index.add(...min, ...max)
  index.finish()
  return index
}

/**
 * The cycles as areas, largest first. One that lies in an area is a hole, and one in a hole is an area again.
 * Those that cross themselves, or repeat another, are left out.
 */
export function nestCycles(cycles: readonly (readonly Step[])[], tolerance: number): Area[] {
  const rings = cycles
    .map((cycle) => new Ring(cycle, tolerance))
    .filter((ring) => ring.area > tolerance * distance(ring.box.min, ring.box.max) && !ring.crossesItself())
    .sort((a, b) => b.area - a.area)
  if (!rings.length) return []
  const index = indexOf(rings.map((ring) => ring.box))
  const areas = new Map<Ring, Area>()
  rings.forEach((ring, n) => {
    const larger = index.search(...ring.box.min, ...ring.box.max, (m) => m < n).sort((a, b) => b - a)
    const parent = larger.map((m) => rings[m]).find((other) => areas.has(other) && other.contains(ring))
    if (parent && ring.area > parent.area * (1 - 1e-5)) return
    areas.set(ring, { cycle: ring.cycle, void: parent ? !areas.get(parent)!.void : false })
  })
  return [...areas.values()]
}
