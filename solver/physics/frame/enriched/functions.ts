/** The scalar functions in which an element expands its three fields, at one frequency. */
import { axpy, dot } from '../../../linalg'
import { bendingSquares, type BeamMedium } from '../../../maths/timoshenko'
import { WaveBasis, type WavePair } from '../../../maths/wave-basis'
import { forEachWavePoint } from '../../../maths/wave-rule'
import { lengthOf, type Span } from '../elements/element'
import type { CrossSection } from '../model/cross-section'
import { Envelope } from './envelope'
import { mediumAt } from './profile'

export const BENDING_FUNCTIONS = 10
export const AXIAL_FUNCTIONS = 6
/** Gauss points for the product of two functions without waves and a smooth section. */
export const LEAST_POINTS = 13

/** With less phase than this the element is as good without rescaling, and then moves rigidly without any strain. */
const LEAST_RESCALED_PHASE = 2

interface EnrichedSettings {
  readonly space: 'timoshenko' | 'exponential' | 'sine'
  readonly rescale: boolean
}

/** The two hats, and then bubbles whose slopes are orthonormal, each times an envelope if there is one. */
export class Functions {
  readonly values: Float64Array
  /** By t. */
  readonly slopes: Float64Array
  private readonly ends?: number[]

  constructor(
    private readonly basis: WaveBasis,
    private readonly mixing: readonly Float64Array[],
    private readonly envelope?: Envelope,
  ) {
    this.values = new Float64Array(basis.size)
    this.slopes = new Float64Array(basis.size)
    this.ends = envelope && [-1, 1].map((t) => envelope.at(t)[0])
  }

  moveTo(t: number): this {
    const { values, slopes, mixing, envelope, ends } = this
    this.basis.evaluate(t, values, slopes)
    // Each bubble is made of those before it, so going backwards works in place.
    for (let i = values.length - 1; i >= 2; i--) {
      values[i] = dot(mixing[i], values)
      slopes[i] = dot(mixing[i], slopes)
    }
    if (!envelope) return this
    const [amplitude, rate] = envelope.at(t)
    for (let i = 0; i < values.length; i++) {
      // A hat keeps the value 1 at its own end, so that the unknowns there are the true motion.
      const factor = amplitude / (ends![i] ?? 1)
      slopes[i] = factor * (slopes[i] + rate * values[i])
      values[i] *= factor
    }
    return this
  }
}

/** Gram and Schmidt's process on the bubbles' slopes: row i holds the share of each raw function in the new one. */
function orthonormalMixing(basis: WaveBasis): Float64Array[] {
  const [values, slopes] = [new Float64Array(basis.size), new Float64Array(basis.size)]
  const sampled = Array.from(values, (): number[] => [])
  forEachWavePoint([-1, 1], basis.reach, basis.size + 2, (t, weight) => {
    basis.evaluate(t, values, slopes)
    slopes.forEach((slope, i) => sampled[i].push(Math.sqrt(weight) * slope))
  })
  const columns = sampled.map((column) => Float64Array.from(column))
  const mixing = columns.map((_, i) => values.map((_, j) => Number(i === j)))
  for (let i = 2; i < basis.size; i++) {
    for (let j = 2; j < i; j++) {
      const overlap = dot(columns[i], columns[j])
      axpy(-overlap, columns[j], columns[i])
      axpy(-overlap, mixing[j], mixing[i])
    }
    const size = Math.sqrt(dot(columns[i], columns[i]))
    columns[i] = columns[i].map((value) => value / size)
    mixing[i] = mixing[i].map((value) => value / size)
  }
  return mixing
}

export interface ElementFunctions {
  /** The motion along the chord, that across it, and the rotation. */
  readonly fields: readonly [Functions, Functions, Functions]
  /** Of the fastest wave over the element. */
  readonly phase: number
}

/** What the functions of a span depend on, apart from the frequency. */
export class LocalWaves {
  private readonly middle: CrossSection
  private readonly medium: BeamMedium
  private readonly envelopes?: Readonly<Record<'EA' | 'GA' | 'EI', Envelope>>

  constructor(
    private readonly span: Span,
    private readonly settings: EnrichedSettings,
  ) {
    const { member, from, to } = span
    const sectionAt = (t: number): CrossSection => member.section(member.station(from + ((to - from) * (t + 1)) / 2))
    this.middle = sectionAt(0)
    this.medium = mediumAt(member, (from + to) / 2)
    if (member.prismatic) return
    const of = (key: 'EA' | 'GA' | 'EI'): Envelope => new Envelope((t) => sectionAt(t)[key])
    this.envelopes = { EA: of('EA'), GA: of('GA'), EI: of('EI') }
  }

  /** A curved element has the bending functions along its chord too, since there the two motions mix. */
  at(omega: number): ElementFunctions {
    const { span, settings, medium, middle, envelopes } = this
    const { space, rescale } = settings
    const pair = (square: number, envelope?: Envelope): WavePair => ({
      decay: envelope ? -envelope.at(0)[1] : 0,
      square: square * (lengthOf(span) / 2) ** 2,
    })
    const decaying = space === 'exponential' && omega > 0 ? envelopes?.GA : undefined
    const bending =
      space === 'sine'
        ? new WaveBasis([pair((omega * omega * medium.mass) / medium.GA)], 5)
        : new WaveBasis(bendingSquares(medium, omega).map((square) => pair(square, decaying)))
    const mixing = orthonormalMixing(bending)
    const { straight } = span.member
    const waveLike = omega > 0 && 2 * bending.reach > LEAST_RESCALED_PHASE
    const scaled = rescale && straight && waveLike ? envelopes : undefined
    const axial = straight
      ? new WaveBasis([pair((omega * omega * middle.mass) / middle.EA, space === 'sine' ? undefined : envelopes?.EA)])
      : bending
    return {
      fields: [
        new Functions(axial, straight ? orthonormalMixing(axial) : mixing),
        new Functions(bending, mixing, scaled?.GA),
        new Functions(bending, mixing, scaled?.EI),
      ],
      phase: 2 * Math.max(bending.reach, axial.reach),
    }
  }
}
