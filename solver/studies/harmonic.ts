import { z } from 'zod'
import { NOT_NEGATIVE, count, entry, quantity, variant } from '../model/fields'
import { LIMITS } from '../model/limits'
import { placeOf } from '../model/place'
import type { Complex } from '../model/values'
import type { Chart } from '../results/result'
import { dampingSchema, rayleighDamping } from './damping'
import { joinFrequencyShares } from './harmonic-shares'
import { loadFactors, loadFactorsSchema } from './loads'
import { outputCharts } from './output-charts'
import { spreadIndices, type Recorder } from './recorder'
import { spacedValues, spacingKey } from './spacing'
import type { AnalysisStudy } from './study'

const range = entry('Range', 'Frequencies from one value to another.', {
  from: quantity('frequency', 'From', 'The first frequency.', NOT_NEGATIVE),
  to: quantity('frequency', 'To', 'The last frequency.', NOT_NEGATIVE),
  count: count('Count', 'How many, both ends included.', { min: 1, max: LIMITS.frequencies }),
  ...spacingKey,
})

const list = z
  .array(quantity('frequency', 'Frequency', 'In Hz.', NOT_NEGATIVE))
  .min(1)
  .max(LIMITS.frequencies)
  .meta({ title: 'List' })

const schema = variant('harmonic', 'Harmonic', 'The steady response at each of some frequencies.', {
  frequencies: z.union([list, range]).meta({ title: 'Frequencies', description: 'A list, or a range.' }),
  loads: loadFactorsSchema.optional(),
  damping: dampingSchema.optional(),
  snapshots: count('Snapshots', 'The most frequencies whose fields are kept.', {
    min: 0,
    max: LIMITS.snapshots,
  }).prefault(24),
})

type Settings = z.output<typeof schema>

function frequenciesOf({ frequencies }: Settings): number[] {
  return Array.isArray(frequencies) ? frequencies : spacedValues(frequencies, placeOf(frequencies))
}

/** A real quantity, such as a level in decibels, is drawn as it is; a complex one as modulus and phase. */
function responseCharts(recorder: Recorder, x: number[], rows: Complex[][], log: boolean): Chart[] {
  const axis = { label: 'Frequency', dimension: 'frequency', log }
  const isLevel = (i: number): boolean => recorder.outputDimensions[recorder.outputNames[i]] === 'level'
  const moduli = outputCharts(recorder, 'Amplitude', axis, (i) => ({
    x,
    y: rows.map((row) => (isLevel(i) ? row[i][0] : Math.hypot(...row[i]))),
  }))
  const phases = recorder.outputNames.flatMap((label, i) =>
    isLevel(i) ? [] : [{ label, x, y: rows.map((row) => (Math.atan2(row[i][1], row[i][0]) * 180) / Math.PI) }],
  )
  return phases.length
    ? [...moduli, { title: 'Phase lag', x: axis, y: { label: 'Phase', dimension: 'angle' }, series: phases }]
    : moduli
}

export const harmonicStudy: AnalysisStudy<Settings> = {
  schema,
  analysis: (settings) => ({ type: 'harmonic', frequencies: frequenciesOf(settings) }),
  split: { pieces: (settings) => frequenciesOf(settings).length, join: joinFrequencyShares },
  run({ settings, model, discretisation, recorder, share, progress }) {
    const all = frequenciesOf(settings)
    const [first, end] = [share.index, share.index + 1].map((i) => Math.floor((i * all.length) / share.count))
    const frequencies = all.slice(first, end)
    const [loads, damping] = [loadFactors(model, settings.loads), rayleighDamping(settings.damping)]
    const shown = spreadIndices(all.length, settings.snapshots)
    recorder.prepareOutputs()
    recorder.motion = 'phase'
    const rows = frequencies.map((frequency, i) => {
      const state = discretisation.harmonic!(2 * Math.PI * frequency, loads, damping)
      const row = recorder.read(state)
      const index = first + i
      recorder.check(state)
      if (shown.has(index))
        recorder.show(
          { label: `${Number(frequency.toPrecision(6))} Hz`, value: frequency, dimension: 'frequency', index },
          state,
        )
      const point = row[0] && {
        series: recorder.outputNames[0],
        x: frequency,
        y: Math.hypot(...row[0]),
        xLabel: 'Frequency (Hz)',
        yDimension: recorder.outputDimensions[recorder.outputNames[0]],
      }
      progress({ task: 'Solving frequencies', fraction: (i + 1) / frequencies.length, point })
      return row
    })
    const log = !Array.isArray(settings.frequencies) && settings.frequencies.spacing === 'log'
    const charts = all.length > 1 ? responseCharts(recorder, frequencies, rows, log) : []
    return { frequencies, outputs: recorder.named((i) => rows.map((row) => row[i])), charts }
  },
}
