import { z } from 'zod'
import { NOT_NEGATIVE, loadKeys, names, position, text, timeVarying, variant, varying } from '../../model/fields'

const sides = names(['point', 'curve'], 'On', 'Sides: curves in the plane, faces of a solid, or the ends of lines.')

/** A boundary value holds in every combination of load cases unless it is put in one. */
const boundaryKeys = {
  case: text('Load case', 'The case that scales the value; without one it holds in every case.').optional(),
  history: loadKeys.history,
}

export const conditionSchema = z
  .discriminatedUnion('type', [
    variant('fixed', 'Fixed value', 'Holds the temperature or concentration.', {
      on: names(['point', 'curve', 'region', 'solid']),
      value: timeVarying('temperature', 'Value', 'The value of u.'),
      ...boundaryKeys,
    }),
    variant('flux', 'Flux', 'A flow through a side, into the body.', {
      on: sides,
      value: timeVarying('power/area', 'Value', 'Per area; positive inwards.'),
      ...loadKeys,
    }),
    variant('convection', 'Convection', 'An outward flux h(u − ambient).', {
      on: sides,
      h: varying('power/area/temperature', 'Film coefficient', 'h.', NOT_NEGATIVE),
      ambient: timeVarying('temperature', 'Ambient', 'The value of u in the surroundings.'),
      ...boundaryKeys,
    }),
    variant('source', 'Source', 'What is generated inside the body.', {
      on: names(['curve', 'region', 'solid']),
      value: timeVarying('power/volume', 'Value', 'f, per volume.'),
      ...loadKeys,
    }),
    variant('point-source', 'Point source', 'What is generated at a point; a ring in an axisymmetric model.', {
      on: names(['point']).optional(),
      at: position('At', 'Any position in the model, in place of a named point.').optional(),
      value: timeVarying('power', 'Value', 'The whole strength, in a model that is not plane.').optional(),
      perDepth: timeVarying('power/length', 'Value per depth', 'The strength in a plane model.').optional(),
      ...loadKeys,
    }),
    variant('initial', 'Initial value', 'Where a transient study starts; 0 unless set.', {
      on: names(['curve', 'region', 'solid'], 'On', 'Everywhere unless set.').optional(),
      value: varying('temperature', 'Value', 'u at t = 0.'),
    }),
  ])
  .meta({ title: 'Condition', description: 'A side without a condition is insulated.' })

export type Condition = z.output<typeof conditionSchema>

export type ConditionOf<Type extends Condition['type']> = Extract<Condition, { type: Type }>
