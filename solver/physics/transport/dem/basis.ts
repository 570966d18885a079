import { denseMatrix, qr } from '../../../linalg'
import type { LineRule } from '../../../maths/gauss'
import type { DemElement } from './elements'
import {
  errorFunction,
  exponentials,
  joined,
  polynomials,
  type Convergence,
  type Functions,
  type Pair,
} from './functions'
import { gradedLine, levelFor } from './rules'
import { SLOW_FLOW, slowExponentials } from './slow-functions'

/**
 * The least |b|h from which functions are built, since they need a direction. The bilinear field answers a source by
 * what it differs from them, so beside it the flow must not be too slow.
 */
const SLOWEST = { pure: 1e-7, bilinear: 0.01 }
/** A function of which less than this share is new would spoil the equations of its cell. */
const INDEPENDENT = 1e-4

/** The functions of a cell: the enrichment, then any bilinear ones. Cells of one shape in one flow share them. */
export class Basis {
  /** The number of enrichment functions, and of all. */
  readonly enriched: number
  readonly size: number
  /** Along each reference axis, for products of two functions. */
  readonly rules: readonly LineRule[]
  /** After `moveTo`: the value and the x and y derivatives of each function. */
  readonly values: Float64Array
  /** After `moveTo`: the position, from the centre, and the Jacobian's determinant. */
  x = 0
  y = 0
  determinant = 0
  private readonly functions: Functions
  /** The map is r = ξ'·alongXi + η'·alongEta + ξ'η'·twist, with ξ' = ξ − ½. */
  private readonly map: Float64Array

  /** `corners` are measured from their mean; `flow` is a/κ. */
  constructor(
    private readonly element: DemElement,
    private readonly corners: readonly Pair[],
    flow: Pair,
    convergence?: Convergence,
  ) {
    const mix = (...weights: number[]): number[] =>
      [0, 1].map((d) => weights.reduce((sum, weight, c) => sum + weight * corners[c][d], 0))
    this.map = Float64Array.from([...mix(-0.5, 0.5, 0.5, -0.5), ...mix(-0.5, -0.5, 0.5, 0.5), ...mix(1, -1, 1, -1)])
    const radius = Math.max(...corners.map((corner) => Math.hypot(...corner)))
    const slowest = SLOWEST[element.bilinear ? 'bilinear' : 'pure'] / (Math.SQRT2 * radius)
    const speed = Math.hypot(...flow)
    const b: Pair =
      speed >= slowest ? flow : speed > 0 ? [(flow[0] / speed) * slowest, (flow[1] / speed) * slowest] : [slowest, 0]
    this.rules = [this.ruleAlong([0, 1], [3, 2], b, convergence), this.ruleAlong([0, 3], [1, 2], b, convergence)]
    const waves = (count: number): Functions =>
      Math.hypot(...b) * radius < SLOW_FLOW ? slowExponentials(count, b, radius) : exponentials(count, b, corners)
    this.functions = element.polynomials ? polynomials(b, radius) : waves(element.exponentials)
    if (element.polynomials && element.exponentials > 0) {
      // In slow flow the exponentials hold the polynomials already; the pure element of the same order then stands in.
      const both = joined([this.functions, waves(element.exponentials)])
      this.functions = this.areIndependent(both) ? both : waves(4 * element.multipliers)
    }
    const starred = convergence && joined([this.functions, errorFunction(convergence, flow, corners)])
    if (starred && this.areIndependent(starred)) this.functions = starred
    this.enriched = this.functions.size
    this.size = this.enriched + (element.bilinear ? 4 : 0)
    this.values = new Float64Array(3 * this.size)
  }

  moveTo(xi: number, eta: number): Float64Array {
    const { map, values } = this
    this.place(xi, eta)
    this.functions.evaluate(this.x, this.y, values, 0)
    const xByXi = map[0] + (eta - 0.5) * map[4]
    const yByXi = map[1] + (eta - 0.5) * map[5]
    const xByEta = map[2] + (xi - 0.5) * map[4]
    const yByEta = map[3] + (xi - 0.5) * map[5]
    const determinant = (this.determinant = xByXi * yByEta - xByEta * yByXi)
    for (let c = 0, at = 3 * this.enriched; this.element.bilinear && c < 4; c++, at += 3) {
      const right = c === 1 || c === 2
      const u = right ? xi : 1 - xi
      const v = c > 1 ? eta : 1 - eta
      const byXi = (right ? v : -v) / determinant
      const byEta = (c > 1 ? u : -u) / determinant
      values[at] = u * v
      values[at + 1] = byXi * yByEta - byEta * yByXi
      values[at + 2] = byEta * xByXi - byXi * xByEta
    }
    return values
  }

  /** Moves to each point of the rules, and gives its weight. */
  forEachPoint(visit: (weight: number) => void): void {
    const [first, second] = this.rules
    for (let j = 0; j < second.points.length; j++) {
      for (let i = 0; i < first.points.length; i++) {
        this.moveTo(first.points[i], second.points[j])
        visit(first.weights[i] * second.weights[j] * this.determinant)
      }
    }
  }

  private place(xi: number, eta: number): void {
    const { map } = this
    const u = xi - 0.5
    const v = eta - 0.5
    this.x = u * map[0] + v * map[2] + u * v * map[4]
    this.y = u * map[1] + v * map[3] + u * v * map[5]
  }

  /** Along an edge e the exponents lie between (b·e − |b||e|)/2 and (b·e + |b||e|)/2; products double them. */
  private ruleAlong(near: Pair, far: Pair, b: Pair, convergence?: Convergence): LineRule {
    let [start, end, panels] = [0, 0, 1]
    for (const [from, to] of [near, far]) {
      const [ex, ey] = [0, 1].map((d) => this.corners[to][d] - this.corners[from][d])
      const [along, most] = [b[0] * ex + b[1] * ey, Math.hypot(...b) * Math.hypot(ex, ey)]
      const widths = convergence
        ? Math.sqrt(-convergence.sigma) * Math.abs(convergence.v[0] * ex + convergence.v[1] * ey)
        : 0
      const steepest = convergence ? 2 * most + widths ** 2 : 0
      start = Math.max(start, most - along, steepest)
      end = Math.max(end, most + along, steepest)
      panels = Math.min(16, Math.max(panels, Math.ceil(widths / 1.5)))
    }
    // Products of the highest polynomials that slow flow leaves are beyond one panel.
    if (this.element.multipliers > 3) panels = Math.max(panels, 2)
    return gradedLine(levelFor(start), levelFor(end), panels)
  }

  private areIndependent(functions: Functions): boolean {
    const [first, second] = this.rules.map(({ points }) =>
      points.length > 16 ? points.filter((_, i) => i % 2) : points,
    )
    const samples = denseMatrix(first.length * second.length, functions.size)
    const values = new Float64Array(3 * functions.size)
    for (let row = 0; row < samples.rows; row++) {
      this.place(first[row % first.length], second[Math.floor(row / first.length)])
      functions.evaluate(this.x, this.y, values, 0)
      for (let j = 0; j < functions.size; j++) samples.re[row * functions.size + j] = values[3 * j]
    }
    return qr(samples, INDEPENDENT).Q.columns === functions.size
  }
}
