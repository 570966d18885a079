import { NodeList } from './node-list'
import type { PlaneMesh } from './plane-mesh'

/** Copies of the plane's nodes in sheets, made as cells need them. */
export class Stack {
  readonly nodes = new NodeList()
  /** The sheet at each level of the geometry. */
  readonly sheetOf = [0]
  private readonly heights: number[]
  private readonly numbers: Int32Array
  private readonly width: number

  constructor(
    private readonly plane: PlaneMesh,
    layers: readonly number[][],
  ) {
    this.heights = [layers[0][0], ...layers.flatMap((sheets) => sheets.slice(1))]
    for (const sheets of layers) this.sheetOf.push(this.sheetOf.at(-1)! + sheets.length - 1)
    this.width = plane.coordinates.length / 3
    this.numbers = new Int32Array(this.width * this.heights.length).fill(-1)
  }

  node(below: number, sheet: number): number {
    const slot = sheet * this.width + below
    const { coordinates } = this.plane
    if (this.numbers[slot] < 0)
      this.numbers[slot] = this.nodes.add(coordinates[3 * below], coordinates[3 * below + 1], this.heights[sheet])
    return this.numbers[slot]
  }

  hexes(quads: Int32Array, layer: number): Int32Array {
    const pattern = new Int32Array(2 * quads.length)
    for (let i = 0; i < pattern.length; i++) pattern[i] = 2 * quads[4 * (i >> 3) + (i & 3)] + ((i >> 2) & 1)
    return this.repeat(pattern, layer)
  }

  /** Three in each prism. Every upright diagonal rises from the earlier node to the later, so neighbours agree. */
  tets(triangles: Int32Array, layer: number): Int32Array {
    const pattern = new Int32Array(4 * triangles.length)
    for (let i = 0; i < triangles.length; i += 3) {
      const corners = [triangles[i], triangles[i + 1], triangles[i + 2]]
      const sorted = corners.toSorted((p, q) => this.compare(p, q))
      const [a, b, c] = sorted.map((node) => 2 * node)
      const isAnticlockwise = corners[(corners.indexOf(sorted[0]) + 1) % 3] === sorted[1]
      pattern.set(
        isAnticlockwise
          ? [a, b, c, c + 1, b, a, b + 1, c + 1, a, a + 1, b + 1, c + 1]
          : [b, a, c, c + 1, a, b, b + 1, c + 1, a + 1, a, b + 1, c + 1],
        4 * i,
      )
    }
    return this.repeat(pattern, layer)
  }

  /** The faces over a chain of nodes, looking to its right. */
  wall(chain: readonly number[], layer: number): Int32Array {
    const pattern = chain.slice(1).flatMap((next, i) => {
      const [a, b] = [2 * chain[i], 2 * next]
      if (this.plane.shape === 'quad') return [a, b, b + 1, a + 1]
      return this.compare(chain[i], next) < 0 ? [a, b, b + 1, a, b + 1, a + 1] : [a, b, a + 1, b, b + 1, a + 1]
    })
    return this.repeat(Int32Array.from(pattern), layer)
  }

  /** Orders nodes along an oblique direction, which cuts every cube of a grid into the same six tetrahedra. */
  private compare(p: number, q: number): number {
    const { coordinates: x } = this.plane
    return x[3 * p] + 0.618 * x[3 * p + 1] - (x[3 * q] + 0.618 * x[3 * q + 1]) || p - q
  }

  /** Lays a pattern between each two sheets of a layer. Entry 2n is node n on the lower sheet, and 2n + 1 on the upper. */
  private repeat(pattern: Int32Array, layer: number): Int32Array {
    const [first, last] = [this.sheetOf[layer], this.sheetOf[layer + 1]]
    const cells = new Int32Array(pattern.length * (last - first))
    for (let sheet = first, filled = 0; sheet < last; sheet++)
      for (let i = 0; i < pattern.length; i++) cells[filled++] = this.node(pattern[i] >> 1, sheet + (pattern[i] & 1))
    return cells
  }
}
