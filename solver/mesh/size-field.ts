import type { Point } from '../model/values'

/** Cells have this size within `radius` of the point, and may grow from there. */
export interface SizeSource {
  readonly at: Point
  readonly size: number
  readonly radius?: number
}

interface Branch {
  readonly min: number[]
  readonly max: number[]
  readonly least: number
  readonly sources: readonly SizeSource[]
  readonly halves?: readonly [Branch, Branch]
}

const LEAF_SOURCES = 8

/** h(x) = min over the sources of size + growth × distance, found by pruning a k-d tree. */
export class SizeField {
  private readonly root?: Branch

  constructor(
    sources: readonly SizeSource[],
    private readonly growth: number,
  ) {
    if (sources.length) this.root = branch([...sources])
  }

  get isEmpty(): boolean {
    return !this.root
  }

  /** The size at a point, or `most` if that is less. */
  at(most: number, x: number, y: number, z = 0): number {
    return this.root ? this.search(this.root, most, x, y, z) : most
  }

  private bound({ min, max, least }: Branch, x: number, y: number, z: number): number {
    const dx = Math.max(min[0] - x, 0, x - max[0])
    const dy = Math.max(min[1] - y, 0, y - max[1])
    const dz = Math.max(min[2] - z, 0, z - max[2])
    return least + this.growth * Math.sqrt(dx * dx + dy * dy + dz * dz)
  }

  private search({ sources, halves }: Branch, most: number, x: number, y: number, z: number): number {
    let best = most
    if (halves) {
      const first = this.bound(halves[0], x, y, z)
      const second = this.bound(halves[1], x, y, z)
      const nearer = first <= second ? 0 : 1
      if (Math.min(first, second) < best) best = this.search(halves[nearer], best, x, y, z)
      return Math.max(first, second) < best ? this.search(halves[1 - nearer], best, x, y, z) : best
    }
    for (const { at, size, radius = 0 } of sources) {
      const distance = Math.sqrt((at[0] - x) ** 2 + (at[1] - y) ** 2 + (at[2] - z) ** 2)
      best = Math.min(best, size + this.growth * Math.max(0, distance - radius))
    }
    return best
  }
}

function branch(sources: SizeSource[]): Branch {
  const min = [Infinity, Infinity, Infinity]
  const max = [-Infinity, -Infinity, -Infinity]
  let least = Infinity
  for (const { at, size, radius = 0 } of sources) {
    least = Math.min(least, size)
    for (let i = 0; i < 3; i++) {
      min[i] = Math.min(min[i], at[i] - radius)
      max[i] = Math.max(max[i], at[i] + radius)
    }
  }
  if (sources.length <= LEAF_SOURCES) return { min, max, least, sources }
  const extents = max.map((high, i) => high - min[i])
  const axis = extents.indexOf(Math.max(...extents))
  sources.sort((a, b) => a.at[axis] - b.at[axis])
  const middle = sources.length >> 1
  return { min, max, least, sources: [], halves: [branch(sources.slice(0, middle)), branch(sources.slice(middle))] }
}
