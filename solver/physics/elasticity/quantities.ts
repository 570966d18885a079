import { REACTIONS, componentsOf, solidQuantities } from '../../continuum/quantities'
import type { Dimension } from '../../model/values'
import type { QuantityInfo } from '../../results/result'
import { kinematicsOf, type ElasticityModel } from './schema'

/** Whether the model is a slice of unit depth. */
export function isPerDepth(model: ElasticityModel): boolean {
  return kinematicsOf(model).startsWith('plane') && !model.physics.parts.some(({ thickness }) => thickness)
}

export function forceDimension(model: ElasticityModel): Dimension {
  return isPerDepth(model) ? 'force/length' : 'force'
}

export function elasticQuantities(model: ElasticityModel): Record<string, QuantityInfo> {
  const kinematics = kinematicsOf(model)
  const plies = model.physics.parts.some(({ material }) => model.materials[material ?? '']?.orthotropic)
  const quantities = solidQuantities(kinematics, plies)
  for (const name of REACTIONS.slice(0, componentsOf(kinematics))) {
    quantities[name] = { label: `Reaction along ${name[1]}`, dimension: forceDimension(model), outputOnly: true }
  }
  return quantities
}
