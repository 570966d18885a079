import { TripletBuilder, axpy, type SparseMatrix } from '../../../linalg'
import { gaussLegendre } from '../../../maths/gauss'
import { lagrange } from '../../../maths/polynomials'
import type { Stretch } from '../beam'

/** The functions of one element at a station. Function k belongs to node `first + k`. */
export interface AxialShapes {
  readonly first: number
  readonly values: Float64Array
  readonly slopes: Float64Array
}

/** Lagrange elements along the beam. */
export class Axis {
  /** The stations at which elements end. */
  readonly ends: readonly number[]
  readonly nodeCount: number
  private readonly nodes: readonly number[]

  /** Elements end at all the `breaks`, and are about `size` long or shorter. */
  constructor(
    breaks: readonly number[],
    size: number,
    readonly order: number,
  ) {
    const between = (from: number, to: number): number[] => {
      const count = Math.max(1, Math.round((to - from) / size))
      return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / count)
    }
    this.ends = [...breaks.slice(1).flatMap((to, i) => between(breaks[i], to)), breaks.at(-1)!]
    this.nodeCount = order * (this.ends.length - 1) + 1
    this.nodes = Array.from({ length: order + 1 }, (_, k) => k / order)
  }

  /** The node at the end of an element that is nearest to a station. */
  nodeAt(z: number): number {
    return this.order * this.endAt(z)
  }

  stationOf(node: number): number {
    const element = Math.min(Math.floor(node / this.order), this.ends.length - 2)
    return this.ends[element] + (node / this.order - element) * (this.ends[element + 1] - this.ends[element])
  }

  /** The numbers of the elements of a stretch. */
  elementsOf({ from, to }: Stretch): number[] {
    const first = this.endAt(from)
    return Array.from({ length: this.endAt(to) - first }, (_, i) => first + i)
  }

  /** Where two elements of the stretch meet, those of the later one. */
  shapesAt(z: number, within: Stretch): AxialShapes {
    const elements = this.elementsOf(within)
    const tolerance = 1e-12 * this.ends.at(-1)!
    return this.shapesIn(elements.findLast((element) => this.ends[element] <= z + tolerance) ?? elements[0], z)
  }

  /** As `shapesAt`, with the values that reduced integration sees: those at its points, joined by a lower degree. */
  tiedValuesAt(z: number, within: Stretch): Float64Array {
    const element = this.shapesAt(z, within).first / this.order
    const [from, to] = this.ends.slice(element, element + 2)
    const { points } = gaussLegendre(this.order)
    const [shares, values] = [new Float64Array(this.order), new Float64Array(this.order + 1)]
    lagrange(points, (z - from) / (to - from), shares)
    points.forEach((t, q) => axpy(shares[q], this.shapesIn(element, from + t * (to - from)).values, values))
    return values
  }

  /** Visits the Gauss points of a stretch. */
  forEachPoint(stretch: Stretch, count: number, visit: (shapes: AxialShapes, z: number, weight: number) => void): void {
    const { points, weights } = gaussLegendre(count)
    for (const element of this.elementsOf(stretch)) {
      const length = this.ends[element + 1] - this.ends[element]
      points.forEach((t, q) => {
        const z = this.ends[element] + t * length
        visit(this.shapesIn(element, z), z, weights[q] * length)
      })
    }
  }

  /** ∫ test·trial over a stretch; with `reduced`, by one Gauss point fewer than is exact for the values. */
  matrix(stretch: Stretch, test: 'values' | 'slopes', trial: 'values' | 'slopes', reduced: boolean): SparseMatrix {
    const builder = new TripletBuilder(this.nodeCount, 'general')
    this.forEachPoint(stretch, this.order + (reduced ? 0 : 1), (shapes, _z, weight) =>
      shapes[test].forEach((a, i) =>
        shapes[trial].forEach((b, j) => builder.add(shapes.first + i, shapes.first + j, weight * a * b)),
      ),
    )
    return builder.toMatrix()
  }

  private endAt(z: number): number {
    return this.ends.reduce((best, end, i) => (Math.abs(end - z) < Math.abs(this.ends[best] - z) ? i : best), 0)
  }

  private shapesIn(element: number, z: number): AxialShapes {
    const length = this.ends[element + 1] - this.ends[element]
    const [values, slopes] = [new Float64Array(this.order + 1), new Float64Array(this.order + 1)]
    lagrange(this.nodes, (z - this.ends[element]) / length, values, slopes)
    return { first: this.order * element, values, slopes: slopes.map((slope) => slope / length) }
  }
}
