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
const LAST_TERM = 1e-15
/** Any phase but a multiple of π/2 keeps a lone function from being a resonance of the element, with a zero diagonal. */
const OFFSET = 1

const FACTORIALS = [1]
for (let m = 1; m < 100; m++) FACTORIALS.push(m * FACTORIALS[m - 1])

const [START, END, UNUSED] = Array.from({ length: 3 }, () => new Float64Array(16))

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
  private readonly series: number[][]
  /** The mean and the half difference of each function's values at the ends, before it is made a bubble. */
  private readonly means: number[] = []
  private readonly tilts: number[] = []

  /** Takes one pair or two. */
  constructor(pairs: readonly WavePair[], degree: 1 | 5 = 1) {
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
    this.evaluateRaw(-1, START, UNUSED)
    this.evaluateRaw(1, END, UNUSED)
    for (let i = 0; i < this.size; i++) {
      this.means.push((END[i] + START[i]) / 2)
      this.tilts.push((END[i] - START[i]) / 2)
    }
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

  private evaluateRaw(t: number, values: Float64Array, slopes: Float64Array): void {
    let i = 2
    for (let group = 0; group < this.series.length; group++, i += 4)
      sumFourSeries(this.series[group], t, values, slopes, i)
    for (const { decay, rate, travels } of this.fast) {
      if (travels) {
        const amplitude = Math.exp(-decay * t)
        const cosine = (values[i] = amplitude * Math.cos(rate * t + OFFSET))
        const sine = (values[i + 1] = amplitude * Math.sin(rate * t + OFFSET))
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

/**
 * The solutions tʲ + O(tⁿ), j = 2 … n − 1, of the equation of order n with this characteristic polynomial. They come in
 * groups of four, whose coefficients of tᵐ stand together.
 */
function powerSeries(characteristic: readonly number[], largest: number): number[][] {
  const order = characteristic.length - 1
  let count = order
  for (let term = largest; term > LAST_TERM; term *= largest / (count + 1)) count++
  const groups: number[][] = []
  for (let first = 2; first < order; first += 4) {
    // The derivatives at 0 obey the equation itself.
    const terms = new Array<number>(4 * count).fill(0)
    for (let j = first; j < first + 4; j++) terms[4 * j + j - first] = FACTORIALS[j]
    for (let at = 4 * order; at < terms.length; at++) {
      let derivative = 0
      for (let i = 2; i < order; i++) derivative -= characteristic[i] * terms[at - 4 * (order - i)]
      terms[at] = derivative
    }
    for (let at = 0; at < terms.length; at++) terms[at] /= FACTORIALS[at >> 2]
    groups.push(terms)
  }
  return groups
}

/** Horner's rule on four series at once, which is several times faster than on each in turn. */
function sumFourSeries(
  terms: readonly number[],
  t: number,
  values: Float64Array,
  slopes: Float64Array,
  at: number,
): void {
  let a = 0,
    b = 0,
    c = 0,
    d = 0
  let da = 0,
    db = 0,
    dc = 0,
    dd = 0
  for (let m = terms.length - 4; m >= 0; m -= 4) {
    da = da * t + a
    db = db * t + b
    dc = dc * t + c
    dd = dd * t + d
    a = a * t + terms[m]
    b = b * t + terms[m + 1]
    c = c * t + terms[m + 2]
    d = d * t + terms[m + 3]
  }
  values[at] = a
  values[at + 1] = b
  values[at + 2] = c
  values[at + 3] = d
  slopes[at] = da
  slopes[at + 1] = db
  slopes[at + 2] = dc
  slopes[at + 3] = dd
}
