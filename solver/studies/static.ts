import type { z } from 'zod'
import { variant } from '../model/fields'
import { loadFactors, loadFactorsSchema } from './loads'
import type { AnalysisStudy } from './study'

const schema = variant('static', 'Static', 'The steady response to one combination of loads.', {
  loads: loadFactorsSchema.optional(),
})

export const staticStudy: AnalysisStudy<z.output<typeof schema>> = {
  schema,
  analysis: () => ({ type: 'static' }),
  run({ settings, model, discretisation, recorder }) {
    const loads = loadFactors(model, settings.loads)
    recorder.prepareOutputs()
    const [state] = discretisation.static!([loads])
    const values = recorder.read(state)
    recorder.check(state)
    recorder.show({ label: 'Static' }, state)
    return { outputs: recorder.named((i) => values[i][0]) }
  },
}
