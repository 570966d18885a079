import { highestOrder } from '../../../continuum/field-model'
import { CRACK_MOTIONS } from '../../../defects/jumps'
import { discretiseWithPatches, type OnLayers } from '../../../defects/patch/arlequin'
import { ARLEQUIN } from '../../../defects/patch/options'
import { refusesCondition } from '../../../defects/refusals'
import { Space } from '../../../fem/space'
import { ElasticOperators } from '../lagrange/operators'
import { elasticResults } from '../lagrange/results'
import { WAVE_CONDITIONS, elasticMedium, refusesKinematics } from '../medium'
import { elasticMeshRequest } from '../mesh-size'
import { resolveElasticity } from '../resolve'
import type { ElasticityInput, ElasticityMethod } from '../schema'

const onLayers: OnLayers<ElasticityInput> = (problem, order, proberOf) => {
  const elasticity = resolveElasticity(problem, order)
  const space = new Space(elasticity.domain, order, { components: 2 })
  const operators = new ElasticOperators(elasticity, space, false)
  const { supports } = operators
  const globalValues = supports.globalValues()
  return {
    ...elasticResults(problem, { ...elasticity, prober: proberOf(elasticity.domain) }, space, supports),
    space,
    operators,
    medium: elasticMedium(elasticity),
    turning: (target) => supports.turning(target),
    valuesOf: (state) => globalValues(state).re,
  }
}

export const arlequinMethod: ElasticityMethod = {
  ...ARLEQUIN,
  refuses: (model) => refusesKinematics(model) ?? refusesCondition(model, WAVE_CONDITIONS),
  quantities: () => CRACK_MOTIONS,
  meshRequest: (model) => (model.mesh.file ? { order: highestOrder(model) } : undefined),
  discretise(problem) {
    const { model, analysis, geometry } = problem
    return discretiseWithPatches(problem, elasticMeshRequest(model, analysis, geometry, highestOrder(model)), onLayers)
  },
}
