import { methodOf, missingFromParts } from '../../continuum/field-model'
import { emptyCondition } from '../../continuum/missing'
import { displacementVector } from '../../continuum/quantities'
import { missingElasticConstants } from '../../continuum/solid'
import type { Fault } from '../../errors'
import { placeOf } from '../../model/place'
import type { Physics } from '../physics'
import type { Condition } from './conditions'
import { SOLID_BEAM_METHODS } from './methods'
import { beamQuantities } from './quantities'
import { solidBeamSchema, type SolidBeamInput, type SolidBeamModel } from './schema'

export const solidBeamPhysics: Physics<SolidBeamInput> = {
  schema: solidBeamSchema(SOLID_BEAM_METHODS.map(({ schema }) => schema)),
  methods: SOLID_BEAM_METHODS,
  quantities: beamQuantities,
  vectors: () => [displacementVector('solid')],
  missing,
  meshRequest: (model, analysis, geometry) =>
    methodOf(SOLID_BEAM_METHODS, model).meshRequest(model, analysis, geometry),
  discretise: (problem) => methodOf(SOLID_BEAM_METHODS, problem.model).discretise(problem),
}

const VALUE_KEYS: Partial<Record<Condition['type'], readonly string[]>> = {
  support: ['ux', 'uy', 'uz'],
  traction: ['tx', 'ty', 'tz'],
  'section-traction': ['tx', 'ty', 'tz'],
  force: ['fx', 'fy', 'fz'],
  'body-force': ['bx', 'by', 'bz'],
}

function missing(model: SolidBeamModel): Fault[] {
  const { length, parts, conditions } = model.physics
  const faults = [...missingFromParts(model), ...parts.flatMap((part) => missingElasticConstants(model, part))]
  if (length === undefined) {
    faults.push({ place: { key: ['physics', 'length'] }, cause: 'The beam has no length.', remedy: 'Give it one.' })
  }
  for (const condition of conditions) {
    const keys = VALUE_KEYS[condition.type]
    if (keys) faults.push(...emptyCondition(condition, keys))
    if (condition.type === 'force' && (condition.at === undefined) === (condition.z === undefined)) {
      faults.push({
        place: placeOf(condition),
        cause: 'The force needs one place.',
        remedy: 'Give either "at" or "z".',
      })
    }
  }
  return faults
}
