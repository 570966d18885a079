import { axpy, denseMatrix, multiplyDense, product, qr, transpose, type DenseMatrix } from '../../../linalg'
import { legendre } from '../../../maths/polynomials'
import { areaOf, type SectionPoint } from './section-points'

/** A polynomial of which less than this is new on the section cannot be told from the earlier ones. */
const INDEPENDENT = 1e-9
/** Points are orthogonalised this many at a time. */
const BATCH = 2000

/**
 * The polynomials in x and y up to one degree, orthonormal in the mean over the section; the first is 1. They are
 * combined from products of Legendre polynomials on the box around the section's principal axes.
 */
export class SectionBasis {
  readonly size: number
  /** The number of Legendre products, which `size` falls short of on a very thin and open section. */
  readonly fullSize: number
  readonly centroid: readonly [number, number]
  /** The Legendre products at the last point, and their derivatives along x and y. */
  readonly products: readonly [Float64Array, Float64Array, Float64Array]
  /** For each coordinate of the box, which runs from −1 to 1: its factors on x and y, and its offset. */
  private readonly box: readonly (readonly number[])[]
  private readonly lines: readonly { values: Float64Array; slopes: Float64Array }[]
  /** Column r holds function r in the Legendre products. */
  private readonly coefficients: DenseMatrix

  constructor(
    points: readonly SectionPoint[],
    readonly order: number,
  ) {
    const area = areaOf(points)
    const mean = (of: (point: SectionPoint) => number): number =>
      points.reduce((sum, point) => sum + point.weight * of(point), 0) / area
    const [cx, cy] = (this.centroid = [mean(({ x }) => x), mean(({ y }) => y)])
    const [xx, yy] = [mean(({ x }) => (x - cx) ** 2), mean(({ y }) => (y - cy) ** 2)]
    const xy = mean(({ x, y }) => (x - cx) * (y - cy))
    const turn = Math.abs(xy) > 1e-3 * Math.sqrt(xx * yy) ? Math.atan2(2 * xy, xx - yy) / 2 : 0
    this.box = [turn, turn + Math.PI / 2].map((angle) => {
      const [c, s] = [Math.cos(angle), Math.sin(angle)]
      const along = points.map(({ x, y }) => c * x + s * y)
      const [low, high] = [along.reduce((a, b) => Math.min(a, b)), along.reduce((a, b) => Math.max(a, b))]
      return [2 * c, 2 * s, -(low + high)].map((factor) => factor / (high - low))
    })
    this.fullSize = ((order + 1) * (order + 2)) / 2
    const blank = (length: number): Float64Array => new Float64Array(length)
    this.products = [blank(this.fullSize), blank(this.fullSize), blank(this.fullSize)]
    this.lines = this.box.map(() => ({ values: blank(order + 1), slopes: blank(order + 1) }))
    this.coefficients = this.orthonormalise(points, area)
    this.size = this.coefficients.columns
  }

  /** Sets `products`. */
  moveTo(x: number, y: number): this {
    const { order, box, lines } = this
    const [values, alongX, alongY] = this.products
    for (let d = 0; d < 2; d++)
      legendre(order, box[d][0] * x + box[d][1] * y + box[d][2], lines[d].values, lines[d].slopes)
    const [f, g] = lines
    for (let degree = 0, r = 0; degree <= order; degree++) {
      for (let b = 0, a = degree; a >= 0; a--, b++, r++) {
        const first = f.slopes[a] * g.values[b]
        const second = f.values[a] * g.slopes[b]
        values[r] = f.values[a] * g.values[b]
        alongX[r] = first * box[0][0] + second * box[1][0]
        alongY[r] = first * box[0][1] + second * box[1][1]
      }
    }
    return this
  }

  /** A row for each point, of the functions (0) or of their derivatives along x (1) or y (2). */
  table(points: readonly Pick<SectionPoint, 'x' | 'y'>[], derivative: 0 | 1 | 2 = 0): DenseMatrix {
    return product(this.productTable(points, derivative), this.coefficients)
  }

  /** A sum of the functions as a sum of `products`. */
  inProducts(weights: Float64Array): Float64Array {
    return multiplyDense(this.coefficients, { re: weights }).re
  }

  private productTable(points: readonly Pick<SectionPoint, 'x' | 'y'>[], derivative: 0 | 1 | 2): DenseMatrix {
    const table = denseMatrix(points.length, this.fullSize)
    points.forEach(({ x, y }, q) => table.re.set(this.moveTo(x, y).products[derivative], q * this.fullSize))
    return table
  }

  /** R⁻¹ of the weighted table Q·R. Each batch of points is stacked under the R of those before it. */
  private orthonormalise(points: readonly SectionPoint[], area: number): DenseMatrix {
    const { fullSize } = this
    let R = denseMatrix(0, fullSize)
    for (let first = 0; first < points.length; first += BATCH) {
      const batch = points.slice(first, first + BATCH)
      const table = this.productTable(batch, 0).re
      const stack = denseMatrix(R.rows + batch.length, fullSize)
      stack.re.set(R.re)
      table.forEach(
        (value, at) => (stack.re[R.re.length + at] = value * Math.sqrt(batch[Math.floor(at / fullSize)].weight / area)),
      )
      R = qr(stack, first + BATCH < points.length ? 1e-15 : INDEPENDENT).R
    }
    const functions = denseMatrix(R.rows, fullSize)
    const row = ({ re }: DenseMatrix, r: number): Float64Array => re.subarray(r * fullSize, (r + 1) * fullSize)
    for (let r = 0; r < R.rows; r++) {
      const pivot = row(R, r).findIndex(Boolean)
      const scale = 1 / row(R, r)[pivot]
      row(functions, r)[pivot] = scale
      for (let k = 0; k < r; k++) axpy(-scale * row(R, k)[pivot], row(functions, k), row(functions, r))
    }
    return transpose(functions)
  }
}
