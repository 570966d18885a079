/**
 * Functions on [−1, 1] that hold local waves: the solutions of D^(degree + 1) Π (D² + 2dD + Q)² y = 0. The first two are
 * the hats of the two ends, and the others vanish at both ends. A slow wave differs too little from a polynomial to be
 * told from one, so its functions are summed as the power series that start with tʲ. The basis thus turns smoothly into
 * polynomials as the frequency falls or the element shrinks.
 */

/** The pair of waves e^(rt) with r² + 2·decay·r + square = 0. */
export interface WavePair {
  /** d = δh/2, where the amplitude falls as e^(−δx). */
  readonly decay: number
  /** Q = (kh/2)²; negative for a pair that does not travel. */
  readonly square: number
}

/** A pair is slow while its roots stay within this, plus twice its decay; that keeps fast roots apart, and away from 0. */
const SLOW_ROOT = 3
/** An amplitude that changes faster than this within one element is not followed further. */
const MOST_DECAY = 5
const LAST_TERM = 1e-17

interface FastPair {
  readonly decay: number
  /** √|Q − d²| */
  readonly rate: number
  readonly travels: boolean
}

function largestRoot({ decay, square }: WavePair): number {
  return square >= decay * decay ? Math.sqrt(square) : Math.abs(decay) + Math.sqrt(decay * decay - square)
}

export class WaveBasis {
  readonly size: number
  /** The largest |r|: half the phase, or half the decay, of the fastest wave over the element. */
  readonly reach: number = 0
  private readonly fast: FastPair[] = []
  /** The coefficients of tᵐ in each slow function. */
  private readonly series: number[][]
  /** The mean and the half difference of each function's values at the ends, before it is made a bubble. */
  private readonly means: number[]
  private readonly tilts: number[]

  constructor(pairs: readonly WavePair[], degree = 1) {
    this.size = degree + 1 + 4 * pairs.length
    const characteristic = new Array<number>(degree + 2).fill(0)
    characteristic[degree + 1] = 1
    let slowest = 0
    for (const { decay: wanted, square } of pairs) {
      const decay = Math.max(-MOST_DECAY, Math.min(MOST_DECAY, wanted))
      const root = largestRoot({ decay, square })
      const excess = square - decay * decay
      this.reach = Math.max(this.reach, root)
      if (root > SLOW_ROOT + 2 * Math.abs(decay)) {
        this.fast.push({ decay, rate: Math.sqrt(Math.abs(excess)), travels: excess > 0 })
        continue
      }
      slowest = Math.max(slowest, root)
      multiplyByQuadratic(characteristic, 2 * decay, square)
      multiplyByQuadratic(characteristic, 2 * decay, square)
    }
    this.series = powerSeries(characteristic, slowest)
    const zeros = (): number[] => new Array<number>(this.size).fill(0)
    const [start, end, slopes] = [zeros(), zeros(), zeros()]
    this.evaluateRaw(-1, start, slopes)
    this.evaluateRaw(1, end, slopes)
    this.means = end.map((value, i) => (value + start[i]) / 2)
    this.tilts = end.map((value, i) => (value - start[i]) / 2)
  }

  /** Fills in the functions and their derivatives by t. */
  evaluate(t: number, values: Float64Array, slopes: Float64Array): void {
    const { size, means, tilts } = this
    this.evaluateRaw(t, values, slopes)
    values[0] = (1 - t) / 2
    values[1] = (1 + t) / 2
    slopes[0] = -0.5
    slopes[1] = 0.5
    for (let i = 2; i < size; i++) {
      values[i] -= means[i] + tilts[i] * t
      slopes[i] -= tilts[i]
    }
  }

  private evaluateRaw(t: number, values: Record<number, number>, slopes: Record<number, number>): void {
    let i = 2
    for (const terms of this.series) {
      let value = 0
      let slope = 0
      for (let m = terms.length - 1; m >= 0; m--) {
        slope = slope * t + value
        value = value * t + terms[m]
      }
      values[i] = value
      slopes[i++] = slope
    }
    for (const { decay, rate, travels } of this.fast) {
      if (travels) {
        const amplitude = Math.exp(-decay * t)
        const cosine = (values[i] = amplitude * Math.cos(rate * t))
        const sine = (values[i + 1] = amplitude * Math.sin(rate * t))
        slopes[i] = -decay * cosine - rate * sine
        slopes[i + 1] = rate * cosine - decay * sine
      } else {
        for (let k = 0; k < 2; k++) {
          const root = (k ? rate : -rate) - decay
          values[i + k] = Math.exp(root * t - Math.abs(root))
          slopes[i + k] = root * values[i + k]
        }
      }
      for (let k = i; k < i + 2; k++) {
        values[k + 2] = t * values[k]
        slopes[k + 2] = values[k] + t * slopes[k]
      }
      i += 4
    }
  }
}

/** Multiplies a polynomial, lowest power first, by r² + b·r + c. */
function multiplyByQuadratic(polynomial: number[], b: number, c: number): void {
  polynomial.push(0, 0)
  for (let i = polynomial.length - 1; i >= 0; i--) {
    polynomial[i] = c * polynomial[i] + (i > 0 ? b * polynomial[i - 1] : 0) + (i > 1 ? polynomial[i - 2] : 0)
  }
}

/** The solutions tʲ + O(tⁿ), j = 2 … n − 1, of the equation of order n with this characteristic polynomial. */
function powerSeries(characteristic: readonly number[], largest: number): number[][] {
  const order = characteristic.length - 1
  let count = order
  for (let term = largest; term > LAST_TERM; term *= largest / (count + 1)) count++
  const all: number[][] = []
  for (let j = 2, factorial = 2; j < order; factorial *= ++j) {
    // The derivatives at 0 obey the equation itself.
    const terms: number[] = []
    for (let m = 0; m < count; m++) {
      let derivative = m === j ? factorial : 0
      if (m >= order) for (let i = 2; i < order; i++) derivative -= characteristic[i] * terms[m - order + i]
      terms.push(derivative)
    }
    for (let m = 2, divisor = 2; m < count; divisor *= ++m) terms[m] /= divisor
    all.push(terms)
  }
  return all
}
