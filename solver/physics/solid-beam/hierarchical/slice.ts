import { axpy, dot } from '../../../linalg'
import type { Segment } from '../beam'
import type { Slice } from '../results/slice'
import type { Expansion } from './expansion'
import { rowOf, type Coefficients } from './system'

/** The displacement over the section at one station. */
export function sliceOf({ axis, basis, options }: Expansion, U: Coefficients, z: number, segment: Segment): Slice {
  const shapes = axis.shapesAt(z, segment)
  // Selective integration leaves a part of the shear strain free, which in a slender beam swamps the true one.
  // Linear and quadratic elements keep it, as in the paper's tables.
  const shearing = options.integration === 'selective' && axis.order > 2 ? axis.tiedValuesAt(z, segment) : shapes.values
  const [values, rates, tied] = [shapes.values, shapes.slopes, shearing].map((weights) =>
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
        const strained = i === 2 ? tied[i] : values[i]
        out[3 * i] = dot(strained, alongX)
        out[3 * i + 1] = dot(strained, alongY)
        out[3 * i + 2] = dot(rates[i], products)
      }
    },
  }
}
