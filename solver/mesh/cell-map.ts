import { LatticeBasis } from './lattice-basis'
import type { CellBlock, Mesh } from './mesh'
import { CELLS } from './topology'

/** The corner that stands at each node of a tensor cell's lattice of order 1. */
const TENSOR_CORNERS = [0, 1, 3, 2, 4, 5, 7, 6]

/** The map from reference to physical coordinates on the cells of one block. Nothing is allocated after construction. */
export class CellMap {
  readonly x = new Float64Array(3)
  /** ∂x_i/∂ξ_j at [3i + j]; columns beyond the cell's dimension are 0. */
  readonly jacobian = new Float64Array(9)
  /** ∂ξ_j/∂x_i at [3j + i]; along the cell, if it has fewer dimensions than the space. */
  readonly inverse = new Float64Array(9)
  /** Physical measure over reference measure. Signed for the top cells of a plane or solid mesh. */
  determinant = 1
  /** Whether the Jacobian is the same all over the present cell. It is then ready after `setCell`. */
  affine = false
  curved = false
  /** x, y, z of the present cell's lattice nodes; the first `nodeCount` count. */
  readonly nodes: Float64Array
  nodeCount = 0

  private readonly dimension: number
  private readonly simplex: boolean
  private readonly straightBasis: LatticeBasis
  private readonly curvedBasis: LatticeBasis

  constructor(
    private readonly mesh: Pick<Mesh, 'coordinates' | 'dimension'>,
    private readonly block: CellBlock,
  ) {
    this.dimension = CELLS[block.shape].dimension
    this.simplex = CELLS[block.shape].simplex
    this.straightBasis = new LatticeBasis(block.shape, 1)
    this.curvedBasis = block.curved ? new LatticeBasis(block.shape, block.curved.order) : this.straightBasis
    this.nodes = new Float64Array(3 * this.curvedBasis.count)
  }

  setCell(cell: number): this {
    const { nodes, jacobian, simplex } = this
    const { curved, vertices } = this.block
    const slot = curved ? curved.slot[cell] : -1
    this.curved = slot >= 0
    this.affine = simplex && slot < 0
    const count = (this.nodeCount = slot < 0 ? this.straightBasis.count : this.curvedBasis.count)
    if (curved && slot >= 0) {
      for (let i = 0; i < 3 * count; i++) nodes[i] = curved.coordinates[3 * count * slot + i]
      return this
    }
    const { coordinates } = this.mesh
    for (let n = 0; n < count; n++) {
      const vertex = vertices[count * cell + (simplex ? n : TENSOR_CORNERS[n])]
      for (let i = 0; i < 3; i++) nodes[3 * n + i] = coordinates[3 * vertex + i]
    }
    if (simplex) {
      for (let j = 0; j < this.dimension; j++)
        for (let i = 0; i < 3; i++) jacobian[3 * i + j] = nodes[3 * j + 3 + i] - nodes[i]
      this.invert()
    }
    return this
  }

  /** Sets `x`, `jacobian`, `inverse` and `determinant` at a reference point of the present cell. */
  evaluate(u: number, v = 0, w = 0): this {
    const { x, nodes, jacobian, dimension } = this
    if (this.affine) {
      for (let i = 0; i < 3; i++)
        x[i] = nodes[i] + jacobian[3 * i] * u + jacobian[3 * i + 1] * v + jacobian[3 * i + 2] * w
      return this
    }
    const basis = this.curved ? this.curvedBasis : this.straightBasis
    basis.evaluate(u, dimension > 1 ? v : 0, dimension > 2 ? w : 0)
    const { values, count } = basis
    for (let i = 0; i < 3; i++) {
      let value = 0
      let du = 0
      let dv = 0
      let dw = 0
      // Offsets from the first node keep the digits of a small cell that is far from the origin.
      for (let n = 1; n < count; n++) {
        const offset = nodes[3 * n + i] - nodes[i]
        value += offset * values[4 * n]
        du += offset * values[4 * n + 1]
        dv += offset * values[4 * n + 2]
        dw += offset * values[4 * n + 3]
      }
      x[i] = nodes[i] + value
      jacobian[3 * i] = du
      jacobian[3 * i + 1] = dimension > 1 ? dv : 0
      jacobian[3 * i + 2] = dimension > 2 ? dw : 0
    }
    this.invert()
    return this
  }

  private invert(): void {
    if (this.dimension === 1) this.invertLine()
    else if (this.dimension === 2 && this.mesh.dimension === 2) this.invertPlane()
    else if (this.dimension === 2) this.invertSurface()
    else if (this.dimension === 3) this.invertSolid()
  }

  private invertLine(): void {
    const { jacobian: J, inverse } = this
    const square = J[0] * J[0] + J[3] * J[3] + J[6] * J[6]
    this.determinant = Math.sqrt(square)
    for (let i = 0; i < 3; i++) inverse[i] = J[3 * i] / square
  }

  private invertPlane(): void {
    const { jacobian: J, inverse } = this
    const determinant = (this.determinant = J[0] * J[4] - J[1] * J[3])
    inverse[0] = J[4] / determinant
    inverse[1] = -J[1] / determinant
    inverse[3] = -J[3] / determinant
    inverse[4] = J[0] / determinant
  }

  /** (JᵀJ)⁻¹Jᵀ, with the metric JᵀJ = [[e, f], [f, g]]. */
  private invertSurface(): void {
    const { jacobian: J, inverse } = this
    const e = J[0] * J[0] + J[3] * J[3] + J[6] * J[6]
    const f = J[0] * J[1] + J[3] * J[4] + J[6] * J[7]
    const g = J[1] * J[1] + J[4] * J[4] + J[7] * J[7]
    const square = e * g - f * f
    this.determinant = Math.sqrt(Math.max(square, 0))
    for (let i = 0; i < 3; i++) {
      inverse[i] = (g * J[3 * i] - f * J[3 * i + 1]) / square
      inverse[3 + i] = (e * J[3 * i + 1] - f * J[3 * i]) / square
    }
  }

  private invertSolid(): void {
    const { jacobian: J, inverse } = this
    inverse[0] = J[4] * J[8] - J[5] * J[7]
    inverse[1] = J[2] * J[7] - J[1] * J[8]
    inverse[2] = J[1] * J[5] - J[2] * J[4]
    inverse[3] = J[5] * J[6] - J[3] * J[8]
    inverse[4] = J[0] * J[8] - J[2] * J[6]
    inverse[5] = J[2] * J[3] - J[0] * J[5]
    inverse[6] = J[3] * J[7] - J[4] * J[6]
    inverse[7] = J[1] * J[6] - J[0] * J[7]
    inverse[8] = J[0] * J[4] - J[1] * J[3]
    this.determinant = J[0] * inverse[0] + J[1] * inverse[3] + J[2] * inverse[6]
    const scale = 1 / this.determinant
    for (let i = 0; i < 9; i++) inverse[i] *= scale
  }
}
