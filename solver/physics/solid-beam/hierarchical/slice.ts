import { axpy, dot } from '../../../linalg'
import type { Segment } from '../beam'
import type { Slice } from '../results/slice'
import type { Expansion } from './expansion'
import { rowOf, type Coefficients } from './system'

/** The displacement over the section at one station. */
export function sliceOf({ axis, basis }: Expansion, U: Coefficients, z: number, segment: Segment): Slice {
  const shapes = axis.shapesAt(z, segment)
  const [values, rates] = [shapes.values, shapes.slopes].map((weights) =>
    U.map((component) => {
      const sum = new Float64Array(basis.size)
      weights.forEach((weight, k) => axpy(weight, rowOf(component, shapes.first + k), sum))
      return basis.inProducts(sum)
    }),
  )
  return {
    displacement(x, y, out) {
      const [products] = basis.moveTo(x, y).products
      for (let i = 0; i < 3; i++) out[i] = dot(values[i], products)
    },
    gradient(x, y, out) {
      const [products, alongX, alongY] = basis.moveTo(x, y).products
      for (let i = 0; i < 3; i++) {
        out[3 * i] = dot(values[i], alongX)
        out[3 * i + 1] = dot(values[i], alongY)
        out[3 * i + 2] = dot(rates[i], products)
      }
    },
  }
}
