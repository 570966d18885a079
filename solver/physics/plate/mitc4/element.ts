import { EDGES, type Piece, type PlateCell, type QuadMap } from '../cell'
import type { ElementSite, PlateElement, Rows } from '../element'

/** Component `axis` of the shear strain that a unit strain along one of `EDGES` spreads into the cell. */
export function edgeField({ xi, eta, inverse }: QuadMap, edge: number, axis: number): number {
  const across = edge < 2 ? eta : xi
  return (edge % 2 ? across : 1 - across) * inverse[(edge < 2 ? 0 : 2) + axis]
}

/**
 * Bilinear w and θ. The shear strain along each edge is taken as constant, e = w_b − w_a − (x_b − x_a)·θ̄ with θ̄ the
 * edge's mean rotation, and is interpolated between opposite edges.
 */
export class Mitc4Element implements PlateElement {
  readonly cell: PlateCell
  readonly nodes: readonly number[]

  constructor(protected readonly site: ElementSite) {
    this.cell = site.cell
    this.nodes = site.nodes
  }

  evaluate(xi: number, eta: number, _piece: Piece, rows: Rows): void {
    const { N, Nx, Ny } = rows.map.at(this.cell, xi, eta)
    for (let i = 0; i < 4; i++) rows.setFunction(i, N[i], Nx[i], Ny[i])
    for (let edge = 0; edge < 4; edge++) {
      this.addEdgeShear(rows, edge, EDGES[edge][0], -1, 0.5)
      this.addEdgeShear(rows, edge, EDGES[edge][1], 1, 0.5)
    }
  }

  /**
   * Adds the strain of a node whose function rises by `rise` along an edge and has the mean `mean` on it. A hard support
   * has no shear along it. The chord of a curved one would show some, which locks a thin plate, so it is left out.
   */
  protected addEdgeShear({ map, strains }: Rows, edge: number, node: number, rise: number, mean: number): void {
    if (this.site.unsheared[edge]) return
    const { corners } = this.cell
    const a = 2 * EDGES[edge][0]
    const b = 2 * EDGES[edge][1]
    for (let axis = 0, at = 15 * node + 3; axis < 2; axis++, at++) {
      const field = edgeField(map, edge, axis)
      strains[at] += field * rise
      strains[at + 5] -= field * mean * (corners[b] - corners[a])
      strains[at + 10] -= field * mean * (corners[b + 1] - corners[a + 1])
    }
  }
}
