import { emptyCondition, missingDensities, unplacedLoad } from '../../continuum/missing'
import { missingElasticConstants } from '../../continuum/solid'
import type { Fault } from '../../errors'
import { missingFromParts } from '../../continuum/field-model'
import { placeOf } from '../../model/place'
import type { Analysis } from '../physics'
import type { Condition } from './conditions'
import { isPerDepth } from './quantities'
import { kinematicsOf, type ElasticityModel } from './schema'

const VALUE_KEYS: Partial<Record<Condition['type'], readonly string[]>> = {
  support: ['ux', 'uy', 'uz', 'un'],
  traction: ['tx', 'ty', 'tz'],
  force: ['fx', 'fy', 'fz'],
  'line-load': ['qx', 'qy', 'qz'],
  'body-force': ['bx', 'by', 'bz'],
  initial: ['ux', 'uy', 'uz', 'vx', 'vy', 'vz'],
}

export function missing(model: ElasticityModel, analysis?: Analysis): Fault[] {
  const { parts, conditions } = model.physics
  return [
    ...missingFromParts(model),
    ...modelFaults(model),
    ...parts.flatMap((part) => missingElasticConstants(model, part)),
    ...missingDensities(model, analysis),
    ...thicknessFaults(model),
    ...conditions.flatMap((condition) => conditionFaults(model, condition, analysis)),
  ]
}

function modelFaults(model: ElasticityModel): Fault[] {
  if (model.physics.model || kinematicsOf(model) === 'solid') return []
  return [
    {
      place: { key: ['physics', 'model'] },
      cause: 'A plane drawing may stand for a thin sheet, a long body or a body of revolution.',
      remedy: 'Choose "plane-stress", "plane-strain" or "axisymmetric".',
    },
  ]
}

function thicknessFaults(model: ElasticityModel): Fault[] {
  const { parts } = model.physics
  const thick = parts.find(({ thickness }) => thickness)
  if (!thick) return []
  if (!kinematicsOf(model).startsWith('plane')) {
    return [{ place: placeOf(thick, 'thickness'), cause: 'Only a plane model has a thickness.', remedy: 'Remove it.' }]
  }
  return parts
    .filter(({ thickness }) => !thickness)
    .map((part) => ({
      place: placeOf(part, 'thickness'),
      cause: 'This part has no thickness, although another has one.',
      remedy: 'Give it one.',
    }))
}

function conditionFaults(model: ElasticityModel, condition: Condition, analysis?: Analysis): Fault[] {
  const keys = VALUE_KEYS[condition.type]
  const faults = keys ? emptyCondition(condition, keys) : []
  if (condition.type === 'force' || condition.type === 'line-load') faults.push(...unplacedLoad(condition))
  if (condition.type === 'force' && isPerDepth(model)) {
    faults.push({
      place: placeOf(condition),
      cause: 'The model is a slice of unit depth, on which a whole force has no meaning.',
      remedy: 'Give the parts a "thickness", or use a "line-load" at the point.',
    })
  }
  const absorbs = condition.type === 'layer' || condition.type === 'absorbing'
  if (absorbs && (analysis?.type === 'static' || analysis?.type === 'modal')) {
    faults.push({
      place: placeOf(condition),
      cause: `It absorbs travelling waves, which a ${analysis.type} study does not have.`,
      remedy: 'Remove it, or use a harmonic or transient study.',
    })
  }
  if (kinematicsOf(model) === 'solid') return faults
  for (const [key, value] of Object.entries<unknown>(condition)) {
    const { re, constant = re?.constant } = (value ?? {}) as { re?: { constant?: number }; constant?: number }
    if (!/^.z$/.test(key) || value === undefined || constant === 0) continue
    faults.push({
      place: placeOf(condition, key),
      cause: 'The model has no motion along z.',
      remedy: 'Remove it, or use a solid model.',
    })
  }
  return faults
}
