import type { CellPoints } from './cell-points'
import { lagrangeElement, type Element } from './element'
import type { Space } from './space'

/** The basis functions of one cell at some points, from `space.at(points)`. Its arrays are reused from cell to cell. */
export class CellBasis {
  readonly element: Element
  /** The number of functions. */
  readonly size: number
  /** Function i at point q is at q·size + i. */
  readonly values: Float64Array
  /** The space's node for each function. */
  readonly nodes: Int32Array
  /** The unknown of component c of function i is at i·components + c. */
  readonly unknowns: Int32Array
  /** The functions whose nodes lie on the piece, in the order of the piece's own element. The others vanish there. */
  readonly onPiece: Int32Array
  private readonly slopes: Float64Array
  private readonly blockNodes: Int32Array
  private gradientBuffer?: Float64Array
  private gradientPiece = -1

  constructor(
    private readonly space: Space,
    readonly points: CellPoints,
  ) {
    const { block, shape, corners } = points.patch
    this.element = lagrangeElement(block.shape, space.order)
    const size = (this.size = this.element.size)
    const table = this.element.tabulate(points.reference)
    this.values = table.values
    this.slopes = table.slopes
    this.blockNodes = space.nodesOf(block)
    this.nodes = new Int32Array(size)
    this.unknowns = new Int32Array(size * space.components)
    this.onPiece = corners ? this.element.lattice.on(shape, corners) : this.nodes.map((_, i) => i)
  }

  update(): this {
    const { size, nodes, unknowns, blockNodes } = this
    const { components, offset } = this.space
    for (let i = 0, from = size * this.points.cell; i < size; i++) {
      const node = (nodes[i] = blockNodes[from + i])
      for (let c = 0; c < components; c++) unknowns[components * i + c] = offset + components * node + c
    }
    return this
  }

  /** The x, y and z derivatives of function i at point q start at 3(q·size + i). */
  gradients(): Float64Array {
    const { size, slopes } = this
    const { count, inverses, piece } = this.points
    const gradients = (this.gradientBuffer ??= new Float64Array(slopes.length))
    if (this.gradientPiece === piece) return gradients
    this.gradientPiece = piece
    for (let q = 0, at = 0; q < count; q++) {
      for (let i = 0; i < size; i++, at += 3) {
        for (let d = 0, m = 9 * q; d < 3; d++, m++) {
          gradients[at + d] =
            slopes[at] * inverses[m] + slopes[at + 1] * inverses[m + 3] + slopes[at + 2] * inverses[m + 6]
        }
      }
    }
    return gradients
  }

  /** Fills `out[q]` with one component of the field whose unknowns are `field`. */
  interpolate(field: Float64Array, out: Float64Array, component = 0): void {
    const { size, values, unknowns } = this
    const { components } = this.space
    for (let q = 0; q < this.points.count; q++) {
      let sum = 0
      for (let i = 0; i < size; i++) sum += values[q * size + i] * field[unknowns[components * i + component]]
      out[q] = sum
    }
  }

  /** Fills `out[3q + d]` with the gradient of one component of the field. */
  differentiate(field: Float64Array, out: Float64Array, component = 0): void {
    const { size, slopes, unknowns } = this
    const { components } = this.space
    const { count, inverses } = this.points
    for (let q = 0, at = 0; q < count; q++) {
      let du = 0
      let dv = 0
      let dw = 0
      for (let i = 0; i < size; i++, at += 3) {
        const value = field[unknowns[components * i + component]]
        du += value * slopes[at]
        dv += value * slopes[at + 1]
        dw += value * slopes[at + 2]
      }
      for (let d = 0, m = 9 * q; d < 3; d++, m++)
        out[3 * q + d] = du * inverses[m] + dv * inverses[m + 3] + dw * inverses[m + 6]
    }
  }
}
