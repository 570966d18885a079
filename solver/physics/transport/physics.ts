import type { Fault } from '../../errors'
import { methodOf, missingConstants, missingFromParts } from '../../continuum/field-model'
import type { Analysis, Physics } from '../physics'
import { TRANSPORT_METHODS } from './methods'
import { transportQuantities, transportVectors } from './quantities'
import { transportSchema, type TransportInput, type TransportModel } from './schema'

export const transportPhysics: Physics<TransportInput> = {
  schema: transportSchema(TRANSPORT_METHODS.map(({ schema }) => schema)),
  methods: TRANSPORT_METHODS,
  quantities: (model) => ({ ...transportQuantities(model), ...methodOf(TRANSPORT_METHODS, model).quantities?.(model) }),
  vectors: transportVectors,
  missing,
  meshRequest: (model, analysis, geometry) => methodOf(TRANSPORT_METHODS, model).meshRequest(model, analysis, geometry),
  discretise: (problem) => methodOf(TRANSPORT_METHODS, problem.model).discretise(problem),
}

function missing(model: TransportModel, analysis?: Analysis): Fault[] {
  const { parts, conditions } = model.physics
  const faults = [
    ...missingFromParts(model),
    ...parts.flatMap((part) => missingConstants(model, part, ['conductivity'], 'transport')),
  ]
  if (analysis?.type === 'transient') {
    faults.push(...parts.flatMap((part) => missingConstants(model, part, ['capacity'], 'a transient study')))
  }
  // A mesh file may have a worse fault, which only the mesh can show.
  if (
    analysis?.type === 'static' &&
    !model.mesh.file &&
    !conditions.some(({ type }) => type === 'fixed' || type === 'convection')
  ) {
    faults.push({
      place: { key: ['physics', 'conditions'] },
      cause: 'Nothing fixes the level of u: any constant could be added to it.',
      remedy: 'Add a "fixed" or a "convection" condition.',
    })
  }
  return faults
}
