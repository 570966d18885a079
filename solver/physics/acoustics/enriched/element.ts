/** K = ∫ (A/ρ) φ′φ′ ds and M = ∫ (A/ρc²) φφ ds, on two hats and four bubbles that hold the local waves. */
import { coefficientOf } from '../../../fem/coefficient'
import { ruleAt } from '../../../fem/quadrature'
import { NUDGE, cutsBetween } from '../../../maths/breaks'
import { WaveBasis } from '../../../maths/wave-basis'
import { forEachWavePoint } from '../../../maths/wave-rule'
import { rateAt, type DuctCell } from './cell'

export const FUNCTIONS = 6

const LEAST_POINTS = 9
/** The step in t over which the flare is measured. */
const FLARE_STEP = 1e-2

/** Gauss points in t, with the weights of each integral. */
interface Samples {
  readonly t: Float64Array
  readonly stiffness: Float64Array
  readonly mass: Float64Array
  /** The real and the imaginary part of each of the cell's sources. */
  readonly sources: readonly (readonly Float64Array[])[]
}

const values = new Float64Array(FUNCTIONS)
const slopes = new Float64Array(FUNCTIONS)

export class DuctElement {
  /** Those of the last call of `integrate`. */
  readonly stiffness = new Float64Array(FUNCTIONS ** 2)
  readonly mass = new Float64Array(FUNCTIONS ** 2)
  /** The time in which sound crosses it. */
  readonly transit: number
  /** At each end, A/ρ and what turns a slope in t into a flux A/ρ·∂p/∂s. */
  readonly ends: readonly { readonly conductance: number; readonly flux: number }[]
  /** δh/2 of the exponential horn A₀e^(2δx) that touches the duct at the middle. */
  private readonly flare: number = 0
  private readonly pieces: readonly number[]
  private readonly samples: Samples[] = []

  /** It runs from ξ = `from` to `to` in its cell. Its unknowns are the pressures at its ends, and then its own. */
  constructor(
    readonly cell: DuctCell,
    readonly from: number,
    readonly to: number,
    breaks: readonly number[],
    readonly unknowns: Int32Array,
    exponential: boolean,
  ) {
    this.pieces = cutsBetween(from, to, breaks)
    const xi = (t: number): number => from + ((to - from) * (t + 1)) / 2
    const middle = cell.at(xi(0))
    this.transit = (to - from) / rateAt(middle, 0) / middle.inCell(cell.fluid.speed, 0)
    if (exponential) {
      this.flare = Math.log(cell.conductance(xi(FLARE_STEP)) / cell.conductance(xi(-FLARE_STEP))) / (4 * FLARE_STEP)
    }
    const inset = Math.max(NUDGE, 1e-5 * (to - from))
    this.ends = [from + inset, to - inset].map((at) => {
      const conductance = cell.conductance(at)
      return { conductance, flux: (2 * conductance * rateAt(cell.at(at), 0)) / (to - from) }
    })
  }

  /** t, from −1 to 1, at a ξ of the cell. */
  local(xi: number): number {
    return (2 * (xi - this.from)) / (this.to - this.from) - 1
  }

  /** The functions for a wave whose wavenumber is `omega` over the speed. */
  basis(omega: number): WaveBasis {
    return new WaveBasis([{ decay: this.flare, square: ((omega * this.transit) / 2) ** 2 }])
  }

  integrate(basis: WaveBasis): void {
    const { t, stiffness, mass } = this.samplesFor(basis)
    const K = this.stiffness.fill(0)
    const M = this.mass.fill(0)
    for (let q = 0; q < t.length; q++) {
      basis.evaluate(t[q], values, slopes)
      for (let i = 0; i < FUNCTIONS; i++) {
        const slope = stiffness[q] * slopes[i]
        const value = mass[q] * values[i]
        for (let j = 0; j <= i; j++) {
          K[i * FUNCTIONS + j] += slope * slopes[j]
          M[i * FUNCTIONS + j] += value * values[j]
        }
      }
    }
    for (let i = 0; i < FUNCTIONS; i++) {
      for (let j = 0; j < i; j++) {
        K[j * FUNCTIONS + i] = K[i * FUNCTIONS + j]
        M[j * FUNCTIONS + i] = M[i * FUNCTIONS + j]
      }
    }
  }

  /** The real and the imaginary part of ∫ q A φ ds, with a factor on each of the cell's sources. */
  sourceFlow(basis: WaveBasis, factors: readonly number[]): Float64Array[] {
    const { t, sources } = this.samplesFor(basis)
    const flow = [new Float64Array(FUNCTIONS), new Float64Array(FUNCTIONS)]
    t.forEach((at, q) => {
      basis.evaluate(at, values, slopes)
      flow.forEach((sum, part) => {
        const strength = sources.reduce((total, source, k) => total + factors[k] * source[part][q], 0)
        for (let i = 0; i < FUNCTIONS; i++) sum[i] += strength * values[i]
      })
    })
    return flow
  }

  /** The coefficients are read once for each rule, so that a sweep seldom evaluates the profile. */
  private samplesFor({ reach }: WaveBasis): Samples {
    const level = Math.ceil(reach)
    return (this.samples[level] ??= this.sample(2 * level))
  }

  private sample(phase: number): Samples {
    const { cell } = this
    const { density, speed } = cell.fluid
    const [places, weights]: number[][] = [[], []]
    forEachWavePoint(this.pieces, phase, LEAST_POINTS, (xi, weight) => {
      places.push(xi)
      weights.push(weight)
    })
    const rule = { ...ruleAt(places.flatMap((xi) => [xi, 0, 0])), weights: Float64Array.from(weights) }
    const points = cell.points(rule)
    const inertia = points.weights.map((volume, q) => volume / points.inCell(density, q))
    return {
      t: Float64Array.from(places, (xi) => this.local(xi)),
      stiffness: inertia.map((weight, q) => weight * ((2 * rateAt(points, q)) / (this.to - this.from)) ** 2),
      mass: inertia.map((weight, q) => weight / points.inCell(speed, q) ** 2),
      sources: cell.sources.map(({ source: { value }, patch }) => {
        const named = cell.points(rule, patch)
        return [value.re, value.im].map((part) => {
          const coefficient = coefficientOf(part)
          return points.weights.map((volume, q) => volume * named.value(coefficient, q))
        })
      }),
    }
  }
}
