import { warnOfUnusedValues } from '../../continuum/unused'
import { displacementVector } from '../../continuum/quantities'
import { methodOf } from '../../continuum/field-model'
import { shearWave } from '../../continuum/shear-wave'
import type { Physics } from '../physics'
import { ELASTICITY_METHODS } from './methods'
import { missing } from './missing'
import { elasticQuantities } from './quantities'
import { elasticitySchema, kinematicsOf, type ElasticityInput } from './schema'

export const elasticityPhysics: Physics<ElasticityInput> = {
  schema: elasticitySchema(ELASTICITY_METHODS.map(({ schema }) => schema)),
  methods: ELASTICITY_METHODS,
  quantities: (model) => ({ ...elasticQuantities(model), ...methodOf(ELASTICITY_METHODS, model).quantities?.(model) }),
  vectors: (model) => [displacementVector(kinematicsOf(model))],
  missing,
  wave: shearWave,
  meshRequest: (model, analysis, geometry) =>
    methodOf(ELASTICITY_METHODS, model).meshRequest(model, analysis, geometry),
  discretise(problem) {
    warnOfUnusedValues(problem)
    return methodOf(ELASTICITY_METHODS, problem.model).discretise(problem)
  },
}
