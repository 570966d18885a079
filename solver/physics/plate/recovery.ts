/**
 * Moments and shears are accurate only at the centres of cells. Elsewhere they are read from the plane that fits the
 * centres nearby best, after Zienkiewicz and Zhu, "The superconvergent patch recovery and a posteriori error estimates".
 */
import { edgeKey } from '../../mesh/topology'
import { EDGES } from './cell'
import type { PlateElement } from './element'

/** How one centre enters a cell's plane: its share of the slopes along x and y. */
interface Share {
  readonly element: PlateElement
  readonly slopeX: number
  readonly slopeY: number
}

export interface Stencil {
  /** The cell itself is first. */
  readonly shares: readonly Share[]
  /** The mean of their centres. */
  readonly middle: readonly number[]
}

export function centreOf({ cell: { corners } }: PlateElement): number[] {
  return [0, 1].map((axis) => (corners[axis] + corners[2 + axis] + corners[4 + axis] + corners[6 + axis]) / 4)
}

export class Stencils {
  private byEdge?: Map<number, PlateElement[]>
  private readonly known = new Map<PlateElement, Stencil | undefined>()

  /** `creases` has the `edgeKey` of each edge with a support or a line load, across which shears jump. */
  constructor(
    private readonly elements: readonly PlateElement[],
    private readonly creases: ReadonlySet<number>,
  ) {}

  /** There is none for a cell that a border cuts, or whose neighbours stand in one row. */
  of(element: PlateElement): Stencil | undefined {
    if (!this.known.has(element)) this.known.set(element, element.cell.cuts.length ? undefined : this.fit(element))
    return this.known.get(element)
  }

  private fit(element: PlateElement): Stencil | undefined {
    const near = this.neighbours(element)
    const patch = [...new Set([element, ...near, ...near.flatMap((next) => this.neighbours(next))])]
    if (inOneRow(patch)) return undefined
    const centres = patch.map(centreOf)
    const middle = [0, 1].map((axis) => centres.reduce((sum, centre) => sum + centre[axis], 0) / patch.length)
    const offsets = centres.map(([x, y]) => [x - middle[0], y - middle[1]])
    const moment = (a: number, b: number): number => offsets.reduce((sum, d) => sum + d[a] * d[b], 0)
    const [xx, xy, yy] = [moment(0, 0), moment(0, 1), moment(1, 1)]
    const determinant = xx * yy - xy * xy
    const shares = offsets.map(([x, y], i) => ({
      element: patch[i],
      slopeX: (yy * x - xy * y) / determinant,
      slopeY: (xx * y - xy * x) / determinant,
    }))
    return { shares, middle }
  }

  /** Those of the same section that share an edge with it. */
  private neighbours(element: PlateElement): PlateElement[] {
    if (!this.byEdge) {
      this.byEdge = new Map()
      for (const one of this.elements.filter(({ cell }) => !cell.cuts.length)) {
        for (const key of keysOf(one))
          if (!this.creases.has(key)) this.byEdge.set(key, [...(this.byEdge.get(key) ?? []), one])
      }
    }
    const { section } = element.cell.pieces[0]
    return keysOf(element)
      .flatMap((key) => this.byEdge!.get(key) ?? [])
      .filter((other) => other !== element && other.cell.pieces[0].section === section)
  }
}

function keysOf({ nodes }: PlateElement): number[] {
  return EDGES.map(([a, b]) => edgeKey(nodes[a], nodes[b]))
}

/** No three of the cells meet at a node: they form a chain, straight or bent. */
function inOneRow(patch: readonly PlateElement[]): boolean {
  const corners = patch.flatMap(({ nodes }) => nodes.slice(0, 4)).sort((a, b) => a - b)
  return !corners.some((node, i) => node === corners[i + 2])
}
