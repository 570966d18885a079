import { denseMatrix, inverse } from '../linalg'
import { gaussLobatto } from '../maths/gauss'
import { lagrange } from '../maths/polynomials'
import type { CellShape } from '../mesh/mesh'
import { CELLS } from '../mesh/topology'
import { latticeOf, type Lattice } from './lattice'
import { isTensorCell, lobattoRule, ruleAt, type Rule } from './quadrature'

/** The highest order in the plane, and in space. */
export const HIGHEST_ORDER = 8
export const HIGHEST_ORDER_3D = 5

/** Every basis function at every point of a rule. */
export interface Table {
  /** Function i at point q is at q·size + i. */
  readonly values: Float64Array
  /** Its derivatives along ξ, η and ζ start at 3(q·size + i). */
  readonly slopes: Float64Array
}

/** A Lagrange element. Its nodes are at the Gauss-Lobatto points on every edge, so all shapes of one order conform. */
export class Element {
  readonly lattice: Lattice
  readonly size: number
  /** On lines, quadrilaterals and hexahedra this is also the Gauss-Lobatto rule. */
  readonly nodes: Rule
  private readonly tables = new WeakMap<Rule, Table>()
  /** On a simplex, the coefficients of each function in the equally spaced basis. */
  private readonly coefficients?: Float64Array

  constructor(
    readonly shape: CellShape,
    readonly order: number,
  ) {
    this.lattice = latticeOf(shape, order)
    this.size = this.lattice.points.length
    this.nodes = isTensorCell(shape) ? lobattoRule(shape, order) : simplexNodes(this.lattice)
    if (!isTensorCell(shape) && order > 2) {
      this.coefficients = inverse(
        denseMatrix(this.size, this.size, equallySpacedTable(this.lattice, this.nodes).values),
      ).re
    }
  }

  tabulate(rule: Rule): Table {
    let table = this.tables.get(rule)
    if (!table) {
      table = (isTensorCell(this.shape) ? tensorTable : equallySpacedTable)(this.lattice, rule)
      if (this.coefficients) table = recombine(table, this.coefficients, this.size)
      this.tables.set(rule, table)
    }
    return table
  }
}

const elements = new Map<string, Element>()

export function lagrangeElement(shape: CellShape, order: number): Element {
  const key = `${shape} ${order}`
  if (!elements.has(key)) elements.set(key, new Element(shape, order))
  return elements.get(key)!
}

function emptyTable(entries: number): Table {
  return { values: new Float64Array(entries), slopes: new Float64Array(3 * entries) }
}

function tensorTable({ shape, order, points }: Lattice, rule: Rule): Table {
  const table = emptyTable(rule.weights.length * points.length)
  const [f, g, h] = [0, 1, 2].map(() => new Float64Array(order + 1).fill(1))
  const [df, dg, dh] = [0, 1, 2].map(() => new Float64Array(order + 1))
  const { dimension } = CELLS[shape]
  const nodes = gaussLobatto(order + 1).points
  for (let q = 0, at = 0; q < rule.weights.length; q++) {
    if (dimension > 0) lagrange(nodes, rule.points[3 * q], f, df)
    if (dimension > 1) lagrange(nodes, rule.points[3 * q + 1], g, dg)
    if (dimension > 2) lagrange(nodes, rule.points[3 * q + 2], h, dh)
    for (const [i, j, k] of points) {
      table.slopes[3 * at] = df[i] * g[j] * h[k]
      table.slopes[3 * at + 1] = f[i] * dg[j] * h[k]
      table.slopes[3 * at + 2] = f[i] * g[j] * dh[k]
      table.values[at++] = f[i] * g[j] * h[k]
    }
  }
  return table
}

/** Silvester's basis: a product over the barycentric coordinates λ of the binomial coefficients (order·λ choose i). */
function equallySpacedTable({ shape, order, points }: Lattice, rule: Rule): Table {
  const table = emptyTable(rule.weights.length * points.length)
  const [e, f, g, h] = [0, 1, 2, 3].map(() => new Float64Array(order + 1).fill(1))
  const [de, df, dg, dh] = [0, 1, 2, 3].map(() => new Float64Array(order + 1))
  const binomials = (lambda: number, values: Float64Array, slopes: Float64Array): void => {
    for (let i = 1; i <= order; i++) {
      slopes[i] = (slopes[i - 1] * (order * lambda - i + 1) + values[i - 1] * order) / i
      values[i] = (values[i - 1] * (order * lambda - i + 1)) / i
    }
  }
  for (let q = 0, at = 0; q < rule.weights.length; q++) {
    const [u, v, w] = rule.points.subarray(3 * q, 3 * q + 3)
    binomials(1 - u - v - w, e, de)
    binomials(u, f, df)
    binomials(v, g, dg)
    binomials(w, h, dh)
    for (const [i, j, k] of points) {
      const rest = order - i - j - k
      const common = de[rest] * f[i] * g[j] * h[k]
      table.slopes[3 * at] = e[rest] * df[i] * g[j] * h[k] - common
      table.slopes[3 * at + 1] = e[rest] * f[i] * dg[j] * h[k] - common
      if (shape === 'tet') table.slopes[3 * at + 2] = e[rest] * f[i] * g[j] * dh[k] - common
      table.values[at++] = e[rest] * f[i] * g[j] * h[k]
    }
  }
  return table
}

function recombine({ values, slopes }: Table, coefficients: Float64Array, size: number): Table {
  const table = emptyTable(values.length)
  for (let row = 0; row < values.length; row += size) {
    for (let m = 0; m < size; m++) {
      for (let i = 0; i < size; i++) {
        const coefficient = coefficients[m * size + i]
        table.values[row + i] += coefficient * values[row + m]
        for (let d = 0; d < 3; d++) table.slopes[3 * (row + i) + d] += coefficient * slopes[3 * (row + m) + d]
      }
    }
  }
  return table
}

/** Isaac, "Recursive, parameter-free, explicitly defined interpolation nodes for simplices". */
function simplexNodes({ shape, order, points }: Lattice): Rule {
  const { dimension } = CELLS[shape]
  return ruleAt(
    points.flatMap((point) => {
      const [, u, v, w = 0] = barycentricNode([order - point[0] - point[1] - point[2], ...point.slice(0, dimension)])
      return [u, v, w]
    }),
  )
}

function barycentricNode(index: readonly number[]): number[] {
  const order = index.reduce((sum, i) => sum + i)
  if (index.length === 1) return [1]
  const node = index.map(() => 0)
  let total = 0
  index.forEach((i, left) => {
    if (i === order) return
    const weight = gaussLobatto(order + 1).points[order - i]
    const onFacet = barycentricNode(index.toSpliced(left, 1)).toSpliced(left, 0, 0)
    onFacet.forEach((x, d) => (node[d] += weight * x))
    total += weight
  })
  return node.map((x) => x / total)
}
