import { warnOfUnusedValues } from '../../continuum/unused'
import { methodOf } from '../../continuum/field-model'
import type { Physics } from '../physics'
import { acousticWave } from './mesh-size'
import { ACOUSTIC_METHODS } from './methods'
import { missing } from './missing'
import { acousticQuantities, acousticVectors } from './quantities'
import { acousticsSchema, type AcousticInput } from './schema'

export const acousticsPhysics: Physics<AcousticInput> = {
  schema: acousticsSchema(ACOUSTIC_METHODS.map(({ schema }) => schema)),
  methods: ACOUSTIC_METHODS,
  quantities: (model) => ({ ...acousticQuantities(model), ...methodOf(ACOUSTIC_METHODS, model).quantities?.(model) }),
  vectors: acousticVectors,
  missing,
  wave: acousticWave,
  meshRequest: (model, analysis, geometry) => methodOf(ACOUSTIC_METHODS, model).meshRequest(model, analysis, geometry),
  discretise(problem) {
    warnOfUnusedValues(problem)
    return methodOf(ACOUSTIC_METHODS, problem.model).discretise(problem)
  },
}
