/** The sides of a plane mesh as curves that can be followed without the cells. */
import type { Domain } from '../../../fem/domain'
import { gaussLegendre } from '../../../maths/gauss'
import { facetVertices } from '../../../mesh/adjacency'
import { CellMap } from '../../../mesh/cell-map'
import type { CellBlock } from '../../../mesh/mesh'
import { CELLS, cellCount } from '../../../mesh/topology'

/** The degree of curved cells that a `Side` follows exactly. */
export const SIDE_ORDER = 4

/** The line cell that names a side. */
export interface Naming {
  readonly block: CellBlock
  readonly cell: number
  /** It runs against the side. */
  readonly reversed: boolean
}

export interface SidePoint {
  x: number
  y: number
  /** The unit normal, which points to the right. */
  nx: number
  ny: number
  /** Length for each unit of u. */
  speed: number
}

export const blankPoint = (): SidePoint => ({ x: 0, y: 0, nx: 0, ny: 0, speed: 0 })

/** The coefficients of the quartic through five equally spaced values on −1 ≤ u ≤ 1. */
function quartic([a, b, middle, d, e]: readonly number[]): number[] {
  const [even, odd] = [(a + e) / 2 - middle, (e - a) / 2]
  const fourth = (4 * even - 8 * (b + d - 2 * middle)) / 3
  const third = (4 * odd - 4 * (d - b)) / 3
  return [middle, odd - third, even - fourth, third, fourth]
}

/** A curve from one vertex at u = −1 to another at u = 1, with its fluid on the left. */
export class Side {
  readonly length: number
  readonly middle: SidePoint
  private readonly x: number[]
  private readonly y: number[]

  /** `trace` gives the point at a fraction of the way. */
  constructor(
    readonly from: number,
    readonly to: number,
    trace: (t: number) => ArrayLike<number>,
    readonly naming?: Naming,
  ) {
    const points = [0, 0.25, 0.5, 0.75, 1].map((t) => Array.from(trace(t)))
    this.x = quartic(points.map(([x]) => x))
    this.y = quartic(points.map(([, y]) => y))
    this.middle = this.at(0)
    const { points: places, weights } = gaussLegendre(4)
    this.length = places.reduce((sum, t, q) => sum + 2 * weights[q] * this.at(2 * t - 1).speed, 0)
  }

  at(u: number, out: SidePoint = blankPoint()): SidePoint {
    const { x, y } = this
    const dx = x[1] + u * (2 * x[2] + u * (3 * x[3] + u * 4 * x[4]))
    const dy = y[1] + u * (2 * y[2] + u * (3 * y[3] + u * 4 * y[4]))
    out.x = x[0] + u * (x[1] + u * (x[2] + u * (x[3] + u * x[4])))
    out.y = y[0] + u * (y[1] + u * (y[2] + u * (y[3] + u * y[4])))
    out.speed = Math.sqrt(dx * dx + dy * dy)
    out.nx = dy / out.speed
    out.ny = -dx / out.speed
    return out
  }

  /** The u of the point that is nearest to one close by. */
  nearest(x: number, y: number): number {
    const point = blankPoint()
    let u = 0
    for (let iteration = 0; iteration < 4; iteration++) {
      this.at(u, point)
      u = Math.max(-1, Math.min(1, u + ((y - point.y) * point.nx - (x - point.x) * point.ny) / point.speed))
    }
    return u
  }

  distanceTo(x: number, y: number): number {
    const point = this.at(this.nearest(x, y))
    return Math.hypot(x - point.x, y - point.y)
  }

  chord(): Side {
    const [a, b] = [this.at(-1), this.at(1)]
    return new Side(this.from, this.to, (t) => [a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)], this.naming)
  }
}

export interface CellRef {
  readonly block: CellBlock
  readonly cell: number
}

export interface MeshSide {
  readonly side: Side
  readonly left: CellRef
  /** Absent on the outside. */
  right?: CellRef
}

/** Every side of the domain's cells, once. */
export function meshSides({ mesh, blocks }: Domain): MeshSide[] {
  const keyOf = (a: number, b: number): number => Math.min(a, b) * mesh.coordinates.length + Math.max(a, b)
  const lines = new Map<number, CellRef>()
  for (const block of mesh.blocks.filter(({ shape }) => shape === 'line')) {
    for (let cell = 0; cell < cellCount(block); cell++)
      lines.set(keyOf(block.vertices[2 * cell], block.vertices[2 * cell + 1]), { block, cell })
  }
  const sides = new Map<number, MeshSide>()
  for (const block of blocks) {
    const map = new CellMap(mesh, block)
    const { facets, corners } = CELLS[block.shape]
    for (let cell = 0; cell < cellCount(block); cell++) {
      map.setCell(cell)
      facets.forEach((ends, facet) => {
        const [from, to] = facetVertices({ block, cell, facet })
        const met = sides.get(keyOf(from, to))
        if (met) return void (met.right = { block, cell })
        const [a, b] = ends.map((corner) => corners[corner])
        const trace = (t: number): Float64Array => map.evaluate(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])).x
        const line = lines.get(keyOf(from, to))
        const naming = line && { ...line, reversed: line.block.vertices[2 * line.cell] !== from }
        sides.set(keyOf(from, to), { side: new Side(from, to, trace, naming), left: { block, cell } })
      })
    }
  }
  return [...sides.values()]
}
