import type { CellShape } from '../mesh/mesh'
import { CELLS, lattice } from '../mesh/topology'
import type { Point } from '../model/values'
import { isTensorCell } from './quadrature'

/** The whole-number points (i, j, k) of a cell scaled by `order`, i running fastest. Nodes are numbered like them. */
export class Lattice {
  readonly points: readonly Point[]
  private readonly indices: Int32Array

  constructor(
    readonly shape: CellShape,
    readonly order: number,
  ) {
    this.points = lattice(shape, order)
    this.indices = new Int32Array((order + 1) ** CELLS[shape].dimension)
    this.points.forEach((point, index) => (this.indices[this.slot(point)] = index))
  }

  private slot([i, j, k]: readonly number[]): number {
    return i + (this.order + 1) * (j + (this.order + 1) * k)
  }

  indexOf(point: readonly number[]): number {
    return this.indices[this.slot(point)]
  }

  /** The points that lie on no facet. */
  interior(): number[] {
    const { dimension } = CELLS[this.shape]
    return this.points.flatMap((point, index) => {
      const inside = point.slice(0, dimension).every((i) => i > 0 && i < this.order)
      return inside && (isTensorCell(this.shape) || point[0] + point[1] + point[2] < this.order) ? [index] : []
    })
  }

  /** The points on a corner, edge or face, in the order of that piece's own lattice when its corners run as given. */
  on(shape: CellShape, corners: readonly number[]): Int32Array {
    const { origin, axes } = embedding(this.shape, shape, corners)
    return Int32Array.from(latticeOf(shape, this.order).points, (point) =>
      this.indexOf(
        origin.map((start, d) => axes.reduce((sum, axis, a) => sum + point[a] * axis[d], this.order * start)),
      ),
    )
  }
}

const lattices = new Map<string, Lattice>()

export function latticeOf(shape: CellShape, order: number): Lattice {
  const key = `${shape} ${order}`
  if (!lattices.has(key)) lattices.set(key, new Lattice(shape, order))
  return lattices.get(key)!
}

/** For each shape, the corner that each reference axis leads to from corner 0. */
const AXIS_CORNERS: Record<CellShape, readonly number[]> = {
  point: [],
  line: [1],
  triangle: [1, 2],
  quad: [1, 3],
  tet: [1, 2, 3],
  hex: [1, 3, 4],
}

/** The map ξ = origin + Σ ηₐ·axes[a] from a piece's reference cell into that of the cell whose `corners` it has. */
export function embedding(
  cell: CellShape,
  piece: CellShape,
  corners: readonly number[],
): { origin: readonly number[]; axes: number[][] } {
  const at = (corner: number): readonly number[] => CELLS[cell].corners[corners[corner]]
  const origin = at(0)
  return { origin, axes: AXIS_CORNERS[piece].map((corner) => at(corner).map((x, d) => x - origin[d])) }
}

/** The shape of a facet or edge with this many corners. */
export function pieceShape(corners: number): CellShape {
  return (['point', 'line', 'triangle', 'quad'] as const)[corners - 1]
}
