import type { CellShape } from './mesh'
import { CELLS, lattice } from './topology'

/**
 * The Lagrange functions of a cell's equally spaced lattice. Each is a product of the factors
 * R_m(λ) = Π_{n<m} (pλ − n)/(n + 1): one for each barycentric coordinate of a simplex, or for ξ and 1 − ξ on each axis.
 */
export class LatticeBasis {
  readonly count: number
  /** For each node its function's value and three derivatives. */
  readonly values: Float64Array
  private readonly nodes: Int32Array
  private readonly simplex: boolean
  private readonly dimension: number
  private readonly factors: Float64Array
  private readonly slopes: Float64Array

  constructor(
    shape: CellShape,
    private readonly order: number,
  ) {
    this.nodes = Int32Array.from(lattice(shape, order).flat())
    this.count = this.nodes.length / 3
    this.values = new Float64Array(4 * this.count)
    this.simplex = CELLS[shape].simplex
    this.dimension = CELLS[shape].dimension
    this.factors = new Float64Array(4 * (order + 1))
    this.slopes = new Float64Array(4 * (order + 1))
  }

  evaluate(u: number, v: number, w: number): void {
    const { order, nodes, values, factors, slopes, simplex } = this
    const row = order + 1
    this.fillAxis(0, u)
    this.fillAxis(1, v)
    this.fillAxis(2, w)
    if (simplex) this.fillFactors(3, 1 - u - v - w)
    for (let n = 0; n < this.count; n++) {
      const i = nodes[3 * n]
      const j = nodes[3 * n + 1]
      const k = nodes[3 * n + 2]
      const a = factors[i]
      const b = factors[row + j]
      const c = factors[2 * row + k]
      const rest = simplex ? factors[3 * row + order - i - j - k] : 1
      const restSlope = simplex ? a * b * c * slopes[3 * row + order - i - j - k] : 0
      values[4 * n] = a * b * c * rest
      values[4 * n + 1] = slopes[i] * b * c * rest - restSlope
      values[4 * n + 2] = a * slopes[row + j] * c * rest - restSlope
      values[4 * n + 3] = a * b * slopes[2 * row + k] * rest - restSlope
    }
  }

  private fillAxis(axis: number, xi: number): void {
    this.fillFactors(axis, xi)
    if (this.simplex || axis >= this.dimension) return
    this.fillFactors(3, 1 - xi)
    const { order, factors, slopes } = this
    for (let m = 0; m <= order; m++) {
      const own = axis * (order + 1) + m
      const other = 3 * (order + 1) + order - m
      slopes[own] = slopes[own] * factors[other] - factors[own] * slopes[other]
      factors[own] *= factors[other]
    }
  }

  private fillFactors(row: number, lambda: number): void {
    const { order, factors, slopes } = this
    const first = row * (order + 1)
    factors[first] = 1
    slopes[first] = 0
    for (let m = 0; m < order; m++) {
      const term = (order * lambda - m) / (m + 1)
      slopes[first + m + 1] = slopes[first + m] * term + (factors[first + m] * order) / (m + 1)
      factors[first + m + 1] = factors[first + m] * term
    }
  }
}
