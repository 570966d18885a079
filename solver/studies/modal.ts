import type { z } from 'zod'
import { SolveError } from '../errors'
import { choice, count, variant } from '../model/fields'
import { LIMITS } from '../model/limits'
import { placeOf } from '../model/place'
import { partialsReport } from './pitch'
import type { AnalysisStudy } from './study'

const schema = variant('modal', 'Natural frequencies', 'The lowest frequencies and their mode shapes.', {
  count: count('Modes', 'How many to find.', { min: 1, max: LIMITS.modes }).prefault(6),
  mass: choice(['consistent', 'lumped'], 'Mass', 'A lumped mass acts on translations only.').default('consistent'),
})

export const modalStudy: AnalysisStudy<z.output<typeof schema>> = {
  schema,
  analysis: ({ count }) => ({ type: 'modal', modes: count }),
  run({ settings, discretisation, recorder, warn }) {
    const modes = discretisation.modal!(settings.count, settings.mass)
    if (modes.length === 0)
      throw new SolveError(placeOf(settings), 'The mesh has no free unknown that carries mass.', 'Use more elements.')
    if (modes.length < settings.count)
      warn(`The model gives only ${modes.length} of the ${settings.count} modes asked for. Use more elements for more.`)
    const frequencies = modes.map(({ eigenvalue }) => Math.sqrt(eigenvalue) / (2 * Math.PI))
    recorder.motion = 'mode'
    modes.forEach(({ state }, index) =>
      recorder.show({ label: `Mode ${index + 1}`, value: frequencies[index], dimension: 'frequency', index }, state),
    )
    const table = {
      title: 'Natural frequencies',
      columns: [
        { label: 'Mode' },
        { label: 'Frequency', dimension: 'frequency' },
        { label: 'Period', dimension: 'time' },
      ],
      rows: frequencies.map((frequency, i) => [i + 1, frequency, frequency ? 1 / frequency : null]),
    }
    const partials = partialsReport(modes.map(({ tensionShare }, i) => ({ frequency: frequencies[i], tensionShare })))
    return { outputs: {}, frequencies, ...partials, tables: [table, ...(partials?.tables ?? [])] }
  },
}
