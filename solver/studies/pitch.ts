/** What a musician asks of a string: how far its partials are from harmonic, and how far a time step detunes them. */
import type { Pitch } from '../algorithms/pitch'
import type { StudyFindings } from './study'

type Report = Required<Pick<StudyFindings, 'tables' | 'charts' | 'details'>>

/** A mode with less of its energy in the tension than this runs along the string. */
const LEAST_TENSION_SHARE = 1e-4
/** A model is a string if tension holds this share of its first mode. */
const STRING_SHARE = 0.5
/** Its first two partials must be about an octave apart; those of several strings together are not. */
const OCTAVE = { low: 1.99, high: 3.5 }

const FREQUENCY = { label: 'Frequency', dimension: 'frequency' }

const cents = (ratio: number): number => 1200 * Math.log2(ratio)

/** ε in fₙ = n·f₀(1 + εn²), and each partial against n·f₁. Undefined unless the modes are those of a taut string. */
export function partialsReport(modes: readonly { frequency: number; tensionShare?: number }[]): Report | undefined {
  const partials = modes
    .map(({ frequency, tensionShare = 0 }, i) => ({ mode: i + 1, frequency, tensionShare }))
    .filter(({ tensionShare }) => tensionShare > LEAST_TENSION_SHARE)
  if (partials.length < 2 || partials[0].tensionShare < STRING_SHARE) return undefined
  const ratios = partials.map(({ frequency }, i) => frequency / ((i + 1) * partials[0].frequency))
  if (!(2 * ratios[1] > OCTAVE.low && 2 * ratios[1] < OCTAVE.high)) return undefined
  const coefficient = (i: number): number => (ratios[i] - 1) / ((i + 1) ** 2 - 1)
  const [partial, stretch] = [{ label: 'Partial n' }, { label: 'Above n·f₁, in cents' }]
  return {
    details: { inharmonicity: coefficient(1), partials: partials.map(({ frequency }) => frequency) },
    tables: [
      {
        title: 'Partials',
        columns: [partial, { label: 'Mode' }, FREQUENCY, { label: 'fₙ/(n·f₁)' }, stretch, { label: 'Inharmonicity ε' }],
        rows: partials.map(({ mode, frequency }, i) => [
          i + 1,
          mode,
          frequency,
          ratios[i],
          cents(ratios[i]),
          i ? coefficient(i) : null,
        ]),
      },
    ],
    charts: [
      {
        title: 'Inharmonicity',
        x: partial,
        y: stretch,
        series: [{ label: 'Partials', x: ratios.map((_, i) => i + 1), y: ratios.map(cents), style: 'line-points' }],
      },
    ],
  }
}

export function pitchErrorReport(pitches: readonly Pitch[]): Report {
  const errors = pitches.map(({ frequency, marched }) => (frequency ? cents(marched / frequency) : 0))
  const error = { label: 'Pitch error, in cents' }
  const x = pitches.map(({ frequency }) => frequency)
  return {
    details: { pitches },
    tables: [
      {
        title: 'Pitch error of the time step',
        columns: [{ label: 'Mode' }, FREQUENCY, { ...FREQUENCY, label: 'With this step' }, error],
        rows: pitches.map(({ frequency, marched }, i) => [i + 1, frequency, marched, errors[i]]),
      },
    ],
    charts: [
      { title: 'Pitch error', x: FREQUENCY, y: error, series: [{ label: 'Modes', x, y: errors, style: 'points' }] },
    ],
  }
}
