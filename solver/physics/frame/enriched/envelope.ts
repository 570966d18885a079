import { gaussLegendre } from '../../../maths/gauss'
import { lagrange } from '../../../maths/polynomials'

const POINTS = 8

/**
 * 1/√f along an element, for a positive f: the amplitude that a wave takes in a section of that stiffness. It is the
 * exponential of a polynomial through inner points, so that it is smooth and has an exact slope whatever f is.
 */
export class Envelope {
  private readonly logarithms: Float64Array
  private readonly values = new Float64Array(POINTS)
  private readonly slopes = new Float64Array(POINTS)

  /** `stiffness` takes t from −1 to 1. */
  constructor(stiffness: (t: number) => number) {
    const middle = stiffness(0)
    this.logarithms = gaussLegendre(POINTS).points.map((point) => -Math.log(stiffness(2 * point - 1) / middle) / 2)
  }

  /** The amplitude, and its derivative by t over itself. */
  at(t: number): [amplitude: number, rate: number] {
    const { logarithms, values, slopes } = this
    lagrange(gaussLegendre(POINTS).points, (t + 1) / 2, values, slopes)
    let [logarithm, rate] = [0, 0]
    for (let i = 0; i < POINTS; i++) {
      logarithm += logarithms[i] * values[i]
      rate += (logarithms[i] * slopes[i]) / 2
    }
    return [Math.exp(logarithm), rate]
  }
}
