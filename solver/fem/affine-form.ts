import { CELLS } from '../mesh/topology'
import type { CellPoints } from './cell-points'
import type { Element } from './element'
import type { ScalarForm } from './forms'
import { gaussRule } from './quadrature'

/** The pairs of reference directions (a, b); a cell of dimension d has the first d(d + 1)/2. */
const FIRST = Int32Array.of(0, 1, 0, 2, 1, 0)
const SECOND = Int32Array.of(0, 1, 1, 2, 2, 2)

/**
 * A form with constant coefficients on affine cells. Its matrix is Σ G_ab R_ab + m R, where the R are means over the
 * reference cell and G = J⁻¹ D J⁻ᵀ, all times the cell's measure.
 */
export class AffineForm {
  private readonly size: number
  private readonly pairs: number
  private readonly means: Float64Array
  private readonly D: Float64Array
  private readonly mass: number
  private readonly factors: Float64Array

  constructor(element: Element, { diffusion, mass = 0 }: ScalarForm) {
    const { dimension } = CELLS[element.shape]
    this.size = element.size
    this.pairs = (dimension * (dimension + 1)) / 2
    if (!referenceMeans.has(element)) referenceMeans.set(element, meansOf(element, this.pairs))
    this.means = referenceMeans.get(element)!
    this.D = diffusion ? Float64Array.from(diffusion, Number) : new Float64Array(6)
    this.mass = Number(mass)
    this.factors = new Float64Array(this.pairs + 1)
  }

  /** `centre` is the cell's one-point rule. */
  fill({ inverses: m, weights }: CellPoints, matrix: Float64Array): void {
    const { size, pairs, means, D, factors } = this
    for (let k = 0; k < pairs; k++) {
      const a = 3 * FIRST[k]
      const b = 3 * SECOND[k]
      const x = D[0] * m[a] + D[3] * m[a + 1] + D[5] * m[a + 2]
      const y = D[3] * m[a] + D[1] * m[a + 1] + D[4] * m[a + 2]
      const z = D[5] * m[a] + D[4] * m[a + 1] + D[2] * m[a + 2]
      factors[k] = weights[0] * (x * m[b] + y * m[b + 1] + z * m[b + 2])
    }
    factors[pairs] = weights[0] * this.mass
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = 0
        for (let k = 0; k <= pairs; k++) sum += factors[k] * means[at++]
        matrix[i * size + j] = matrix[j * size + i] = sum
      }
    }
  }
}

const referenceMeans = new WeakMap<Element, Float64Array>()

/** For each entry of the lower triangle, the mean for every pair of directions and then that of the values. */
function meansOf(element: Element, pairs: number): Float64Array {
  const { size, shape, order } = element
  const rule = gaussRule(shape, 2 * order)
  const { values, slopes } = element.tabulate(rule)
  const measure = rule.weights.reduce((sum, weight) => sum + weight)
  const means = new Float64Array(((pairs + 1) * size * (size + 1)) / 2)
  rule.weights.forEach((weight, q) => {
    const share = weight / measure
    for (let i = q * size, at = 0; i < (q + 1) * size; i++) {
      for (let j = q * size; j <= i; j++) {
        for (let k = 0; k < pairs; k++) {
          const a = FIRST[k]
          const b = SECOND[k]
          const mirrored = a === b ? 0 : slopes[3 * i + b] * slopes[3 * j + a]
          means[at++] += share * (slopes[3 * i + a] * slopes[3 * j + b] + mirrored)
        }
        means[at++] += share * values[i] * values[j]
      }
    }
  })
  return means
}
