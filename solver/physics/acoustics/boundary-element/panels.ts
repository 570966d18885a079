/**
 * Each panel has one unknown, the value at its middle. Along a panel the field is the parabola through that value and
 * those of two neighbours on the same smooth stretch of boundary.
 */
import { gaussLegendre } from '../../../maths/gauss'
import { blankPoint, type Side } from '../plane/side'

/** Of a point of a rule: x, y, the normal, and the weight times each of the three functions of the panel. */
export const STRIDE = 7

/** The cosine of the greatest turn, about 32°, and the greatest ratio of lengths between panels of one stretch. */
const SMOOTH_JOINT = 0.85
const LENGTH_RATIO = 3
/** From these distances, in lengths of the piece, two and four Gauss points are right to 1e-5. */
const FAR = 4
const NEAR = 1.5
const DEEPEST_HALVING = 24
const SINGULAR_POINTS = 10

export class Panels {
  readonly count: number
  /** The panel that starts where each one ends, or −1. */
  readonly following: Int32Array
  /** The three panels whose values shape the field along each one. */
  readonly stencils: Int32Array
  /** The points of all rules. `chooseRule` says which to use. */
  readonly points: Float64Array
  first = 0
  end = 0
  /** The coefficients of 1, u and u² in each of a panel's three functions. */
  private readonly shapes: Float64Array
  /** x and y of each middle, and the square of the length. */
  private readonly discs: Float64Array
  private readonly scratch: number
  private readonly point = blankPoint()

  /** Only panels for which `kindOf` gives the same thing are joined in a stretch. */
  constructor(
    readonly sides: readonly Side[],
    kindOf: (side: Side) => unknown,
  ) {
    const count = (this.count = sides.length)
    const starting = new Map(sides.map(({ from }, j) => [from, j]))
    this.following = Int32Array.from(sides, ({ to }) => starting.get(to) ?? -1)
    const next = this.following.map((l, j) =>
      l >= 0 && kindOf(sides[j]) === kindOf(sides[l]) && joinsSmoothly(sides[j], sides[l]) ? l : -1,
    )
    const previous = new Int32Array(count).fill(-1)
    next.forEach((l, j) => l >= 0 && (previous[l] = j))
    this.stencils = new Int32Array(3 * count)
    this.shapes = new Float64Array(9 * count)
    this.discs = Float64Array.from(sides.flatMap(({ middle, length }) => [middle.x, middle.y, length ** 2]))
    this.scratch = 6 * STRIDE * count
    this.points = new Float64Array(this.scratch + STRIDE * 4 * 16 * DEEPEST_HALVING)
    for (let j = 0; j < count; j++) {
      this.fitParabola(j, previous, next)
      this.putGauss(j, -1, 1, 2)
      this.putGauss(j, -1, 1, 4)
    }
  }

  /** Sets `first` and `end` to the points that integrate a kernel of wavenumber k about (x, y) over a panel. */
  chooseRule(j: number, x: number, y: number, k: number): void {
    const { discs } = this
    const square = (x - discs[3 * j]) ** 2 + (y - discs[3 * j + 1]) ** 2
    const size = discs[3 * j + 2]
    if (square < NEAR * NEAR * size) {
      this.first = this.end = this.scratch
      return this.halve(j, x, y, -1, 1, 0)
    }
    const far = square > FAR * FAR * size && k * k * size < 0.5
    this.first = STRIDE * (6 * j + (far ? 0 : 2))
    this.end = this.first + STRIDE * (far ? 2 : 4)
  }

  /** As `chooseRule`, about the panel's own middle: u = ±t³ tames the logarithm. */
  chooseSingularRule(j: number): void {
    const { points, weights } = gaussLegendre(SINGULAR_POINTS)
    this.first = this.end = this.scratch
    for (const sign of [-1, 1]) points.forEach((t, q) => this.put(j, sign * t ** 3, 3 * t * t * weights[q]))
  }

  /** As `chooseRule`, for a smooth integrand that may have several waves along the panel. */
  chooseSmoothRule(j: number, count: number): void {
    this.first = this.end = this.scratch
    this.putGauss(j, -1, 1, count)
  }

  /** A field with these values at the middles, and its derivative by u. */
  along(values: Float64Array, j: number, u: number): [value: number, slope: number] {
    let [value, slope] = [0, 0]
    for (let i = 0, at = 9 * j; i < 3; i++, at += 3) {
      const own = values[this.stencils[3 * j + i]]
      value += own * (this.shapes[at] + u * (this.shapes[at + 1] + u * this.shapes[at + 2]))
      slope += own * (this.shapes[at + 1] + 2 * u * this.shapes[at + 2])
    }
    return [value, slope]
  }

  /** On a stretch of one or two panels the field is constant or linear. */
  private fitParabola(j: number, previous: Int32Array, next: Int32Array): void {
    const nodes = [{ panel: j, u: 0 }]
    const extend = (from: (typeof nodes)[number], links: Int32Array, sign: number): void => {
      const panel = links[from.panel]
      if (panel < 0 || nodes.length === 3 || nodes.some((node) => node.panel === panel)) return
      const step = (this.sides[from.panel].length + this.sides[panel].length) / this.sides[j].length
      nodes.push({ panel, u: from.u + sign * step })
    }
    extend(nodes[0], previous, -1)
    extend(nodes[0], next, 1)
    if (nodes.length === 2) extend(nodes[1], nodes[1].u < 0 ? previous : next, Math.sign(nodes[1].u))
    this.stencils.fill(j, 3 * j, 3 * j + 3)
    nodes.forEach(({ panel, u }, i) => {
      let shape = [1, 0, 0]
      for (const { u: root } of nodes.toSpliced(i, 1))
        shape = shape.map((coefficient, n, all) => ((all[n - 1] ?? 0) - root * coefficient) / (u - root))
      this.stencils[3 * j + i] = panel
      this.shapes.set(shape, 9 * j + 3 * i)
    })
  }

  private halve(j: number, x: number, y: number, from: number, to: number, depth: number): void {
    const middle = (from + to) / 2
    const point = this.sides[j].at(middle, this.point)
    const reach = (NEAR * this.sides[j].length * (to - from)) / 2
    if (depth === DEEPEST_HALVING || (x - point.x) ** 2 + (y - point.y) ** 2 >= reach * reach)
      return this.putGauss(j, from, to, 4)
    this.halve(j, x, y, from, middle, depth + 1)
    this.halve(j, x, y, middle, to, depth + 1)
  }

  private putGauss(j: number, from: number, to: number, count: number): void {
    const { points, weights } = gaussLegendre(count)
    for (let q = 0; q < count; q++) this.put(j, from + points[q] * (to - from), weights[q] * (to - from))
  }

  private put(j: number, u: number, weight: number): void {
    const { x, y, nx, ny, speed } = this.sides[j].at(u, this.point)
    const { points, shapes, end } = this
    points[end] = x
    points[end + 1] = y
    points[end + 2] = nx
    points[end + 3] = ny
    for (let i = 0, at = 9 * j; i < 3; i++, at += 3)
      points[end + 4 + i] = weight * speed * (shapes[at] + u * (shapes[at + 1] + u * shapes[at + 2]))
    this.end += STRIDE
  }
}

function joinsSmoothly(first: Side, second: Side): boolean {
  const [a, b] = [first.at(1), second.at(-1)]
  const ratio = first.length / second.length
  return a.nx * b.nx + a.ny * b.ny > SMOOTH_JOINT && ratio < LENGTH_RATIO && ratio * LENGTH_RATIO > 1
}
