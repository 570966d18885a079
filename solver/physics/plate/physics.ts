import { warnOfUnusedValues } from '../../continuum/unused'
import { emptyCondition, missingDensities, unplacedLoad } from '../../continuum/missing'
import { missingElasticConstants } from '../../continuum/solid'
import type { Fault } from '../../errors'
import { methodOf, missingFromParts } from '../../continuum/field-model'
import { placeOf } from '../../model/place'
import type { Analysis, Physics } from '../physics'
import { bendingWave } from './mesh-request'
import { PLATE_METHODS } from './methods'
import { PLATE_QUANTITIES } from './quantities'
import { plateSchema, type PlateInput, type PlateModel, type PlatePart } from './schema'
import { makeUpOf } from './section'

export const platePhysics: Physics<PlateInput> = {
  schema: plateSchema(PLATE_METHODS.map(({ schema }) => schema)),
  methods: PLATE_METHODS,
  quantities: () => PLATE_QUANTITIES,
  vectors: () => [
    { label: 'Deflection', components: [null, null, 'w'], displaces: true },
    { label: 'Shear force', components: ['Qx', 'Qy', null] },
  ],
  missing,
  wave: bendingWave,
  meshRequest: (model, analysis, geometry) => methodOf(PLATE_METHODS, model).meshRequest(model, analysis, geometry),
  discretise(problem) {
    warnOfUnusedValues(problem)
    return methodOf(PLATE_METHODS, problem.model).discretise(problem)
  },
}

function missing(model: PlateModel, analysis?: Analysis): Fault[] {
  const { parts, conditions } = model.physics
  return [
    ...missingFromParts(model),
    ...parts.flatMap((part) => missingFromPart(model, part)),
    ...missingDensities(model, analysis),
    ...conditions.flatMap((condition) => {
      if (condition.type === 'support') return emptyCondition(condition, ['w', 'thetax', 'thetay'])
      return condition.type === 'force' ? unplacedLoad(condition) : []
    }),
  ]
}

function missingFromPart(model: PlateModel, part: PlatePart): Fault[] {
  const faults = missingElasticConstants(model, part)
  if (!part.thickness) {
    faults.push({ place: placeOf(part, 'thickness'), cause: 'The plate has no thickness.', remedy: 'Give it one.' })
  }
  for (const zone of part.zones ?? []) {
    const makeUp = makeUpOf(part, zone)
    if (makeUp !== part) faults.push(...missingElasticConstants(model, makeUp))
    else faults.push(...emptyCondition(zone, ['material', 'thickness']))
  }
  return faults
}
