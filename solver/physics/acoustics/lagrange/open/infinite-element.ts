import type { CellPoints } from '../../../../fem/cell-points'
import { lagrangeElement } from '../../../../fem/element'
import { latticeOf } from '../../../../fem/lattice'
import { cross, dot, plus, vectorAt, type Vector3 } from '../../../../fem/vector3'
import { multiply } from '../../../../maths/complex'
import { CELLS } from '../../../../mesh/topology'
import type { Complex } from '../../../../model/values'
import type { LocalFluid } from '../../fluid'
import { radialRule, type RadialRule } from './radial'

/** The products of derivatives in the form: 0 and 1 are along the side, 2 is along the ray, and 3 is none. */
const PLANE_TERMS = [
  [0, 0],
  [0, 2],
  [2, 2],
  [3, 3],
]
const SOLID_TERMS = [...PLANE_TERMS, [0, 1], [1, 1], [1, 2]]

/**
 * ∫ mobility (∇p·∇v − k² p v) over the space x = X(η) + z·ray(η), z > 0, behind one piece of an open side. Its
 * functions are those of the side times e^(−a₀z), and times e^(−aₘz) − e^(−aₘ₋₁z), which vanish on the side.
 */
export class InfiniteElement {
  private readonly rule: RadialRule
  private readonly metric: Float64Array
  /** For each term, its integral along the ray for every pair of rates, times the rates that the derivatives bring. */
  private readonly radial: Float64Array

  constructor(
    private readonly rates: readonly Complex[],
    private readonly order: number,
  ) {
    this.rule = radialRule(rates)
    this.metric = new Float64Array(2 * SOLID_TERMS.length * this.rule.points.length)
    this.radial = new Float64Array(2 * rates.length ** 2)
  }

  /** Rows run through the rates for each node of the piece in turn. `rays` are those of its corners. */
  matrix(
    points: CellPoints,
    rays: readonly Vector3[],
    fluidAt: (q: number) => LocalFluid,
  ): { re: Float64Array; im: Float64Array } {
    const { shape } = points.patch
    const element = lagrangeElement(shape, this.order)
    const { values, slopes } = element.tabulate(points.rule)
    const [nodes, count] = [element.size, this.rates.length]
    const size = nodes * count
    const [re, im] = [new Float64Array(size * size), new Float64Array(size * size)]
    const terms = shape === 'line' ? PLANE_TERMS : SOLID_TERMS
    for (let q = 0; q < points.count; q++) {
      this.setMetric(points, q, rays, terms, fluidAt(q))
      const factor = (i: number, a: number): number => (a < 2 ? slopes[3 * (q * nodes + i) + a] : values[q * nodes + i])
      terms.forEach(([a, b], term) => {
        this.integrateAlongRay(term, a, b)
        // The term with a and b exchanged is this one's transpose, which is added at the end.
        const weight = points.rule.weights[q] * (a === b ? 0.5 : 1)
        for (let i = 0; i < nodes; i++) {
          for (let j = 0; j < nodes; j++)
            this.addRadial(weight * factor(i, a) * factor(j, b), (i * size + j) * count, size, re, im)
        }
      })
    }
    for (const part of [re, im]) finish(part, size, count)
    return { re, im }
  }

  private addRadial(factor: number, first: number, size: number, re: Float64Array, im: Float64Array): void {
    const { radial } = this
    const count = this.rates.length
    for (let m = 0, from = 0; m < count; m++) {
      for (let at = first + m * size, end = at + count; at < end; at++) {
        re[at] += factor * radial[from++]
        im[at] += factor * radial[from++]
      }
    }
  }

  private integrateAlongRay(term: number, a: number, b: number): void {
    const { rates, metric, radial } = this
    const { products, points } = this.rule
    const store = (m: number, n: number, sum: Complex): void => {
      const left = a === 2 ? multiply(sum, rates[m]) : sum
      const [re, im] = b === 2 ? multiply(left, rates[n]) : left
      const sign = (a === 2) === (b === 2) ? 1 : -1
      radial[2 * (m * rates.length + n)] = sign * re
      radial[2 * (m * rates.length + n) + 1] = sign * im
    }
    for (let m = 0, at = 0; m < rates.length; m++) {
      for (let n = 0; n <= m; n++) {
        let re = 0
        let im = 0
        for (let from = 2 * term * points.length, end = from + 2 * points.length; from < end; from += 2, at += 2) {
          re += metric[from] * products[at] - metric[from + 1] * products[at + 1]
          im += metric[from] * products[at + 1] + metric[from + 1] * products[at]
        }
        store(m, n, [re, im])
        store(n, m, [re, im])
      }
    }
  }

  /** (J gᵃ)·(J gᵇ)/J and −k²J, times the mobility, at each point of the ray. J and J gᵃ are polynomials in z. */
  private setMetric(
    points: CellPoints,
    q: number,
    rays: readonly Vector3[],
    terms: number[][],
    { mobility, k }: LocalFluid,
  ): void {
    const [ray, turnU, turnV] = interpolateRays(points, q, rays)
    const u = vectorAt(points.tangents, 2 * q)
    const v = points.patch.shape === 'line' ? [0, 0, 1] : vectorAt(points.tangents, 2 * q + 1)
    const duals = [
      [cross(v, ray), cross(turnV, ray)],
      [cross(ray, u), cross(ray, turnU)],
      [cross(u, v), plus(cross(u, turnV), cross(turnU, v)), cross(turnU, turnV)],
    ]
    const volume = duals[2].map((coefficient) => dot(coefficient, ray))
    const breadth = points.domain.axisymmetric ? [2 * Math.PI * points.positions[3 * q], 2 * Math.PI * ray[0]] : [1]
    const factor = mobility * Math.sign(volume[0])
    const numerators = terms.map(([a, b]) => (a < 3 ? dotPolynomials(duals[a], duals[b]) : []))
    const inertia = multiply(k, [-k[0], -k[1]])
    this.rule.points.forEach((z, r) => {
      const J = evaluate(volume, z)
      const weight = multiply(evaluate(breadth, z), [factor, 0])
      const square = J[0] ** 2 + J[1] ** 2
      const overJ = multiply(weight, [J[0] / square, -J[1] / square])
      numerators.forEach((numerator, term) => {
        const [re, im] = numerator.length
          ? multiply(overJ, evaluate(numerator, z))
          : multiply(multiply(weight, J), inertia)
        this.metric[2 * (term * this.rule.points.length + r)] = re
        this.metric[2 * (term * this.rule.points.length + r) + 1] = im
      })
    })
  }
}

/** The ray at a point of the piece, and its derivatives along the piece. */
function interpolateRays({ patch: { shape }, rule }: CellPoints, q: number, rays: readonly Vector3[]): Vector3[] {
  const { values, slopes } = lagrangeElement(shape, 1).tabulate(rule)
  const nodeOf = CELLS[shape].corners.map((corner) => q * rays.length + latticeOf(shape, 1).indexOf(corner))
  const sum = (weight: (node: number) => number): Vector3 =>
    rays.reduce((total, ray, c) => plus(total, ray, weight(nodeOf[c])), [0, 0, 0])
  return [sum((node) => values[node]), sum((node) => slopes[3 * node]), sum((node) => slopes[3 * node + 1])]
}

function dotPolynomials(a: readonly Vector3[], b: readonly Vector3[]): number[] {
  const product = new Array<number>(a.length + b.length - 1).fill(0)
  a.forEach((left, i) => b.forEach((right, j) => (product[i + j] += dot(left, right))))
  return product
}

function evaluate(coefficients: readonly number[], [x, y]: Complex): Complex {
  let re = 0
  let im = 0
  for (let i = coefficients.length - 1; i >= 0; i--) {
    const next = re * x - im * y + coefficients[i]
    im = re * y + im * x
    re = next
  }
  return [re, im]
}

/** Adds the transpose, and turns from single exponentials to their differences. */
function finish(matrix: Float64Array, size: number, count: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++)
      matrix[i * size + j] = matrix[j * size + i] = matrix[i * size + j] + matrix[j * size + i]
  }
  for (let i = size - 1; i > 0; i--) {
    if (i % count === 0) continue
    for (let j = 0; j < size; j++) matrix[i * size + j] -= matrix[(i - 1) * size + j]
    for (let j = 0; j < size; j++) matrix[j * size + i] -= matrix[j * size + i - 1]
  }
}
