import type { z } from 'zod'
import { SolveError } from '../errors'
import { count, variant } from '../model/fields'
import { LIMITS } from '../model/limits'
import { placeOf } from '../model/place'
import { loadFactors, loadFactorsSchema } from './loads'
import type { AnalysisStudy } from './study'

const schema = variant('buckling', 'Buckling', 'The factors on the loads at which the structure buckles.', {
  count: count('Modes', 'How many to find.', { min: 1, max: LIMITS.modes }).prefault(3),
  loads: loadFactorsSchema.optional(),
})

export const bucklingStudy: AnalysisStudy<z.output<typeof schema>> = {
  schema,
  analysis: ({ count }) => ({ type: 'buckling', modes: count }),
  run({ settings, model, discretisation, recorder, warn }) {
    const modes = discretisation.buckling!(settings.count, loadFactors(model, settings.loads))
    if (modes.length === 0) {
      throw new SolveError(
        placeOf(settings),
        'No positive factor on these loads buckles the model.',
        'Check that the loads put a member in compression, and that it has several elements.',
      )
    }
    if (modes.length < settings.count)
      warn(`The model gives only ${modes.length} of the ${settings.count} buckling modes asked for.`)
    const factors = modes.map(({ eigenvalue }) => eigenvalue)
    recorder.motion = 'mode'
    modes.forEach(({ state }, index) =>
      recorder.show({ label: `Buckling mode ${index + 1}`, value: factors[index], dimension: 'none', index }, state),
    )
    const table = {
      title: 'Buckling factors',
      columns: [{ label: 'Mode' }, { label: 'Load factor' }],
      rows: factors.map((factor, i) => [i + 1, factor]),
    }
    return { outputs: {}, factors, tables: [table] }
  },
}
