import { z } from 'zod'
import { complexVarying, flag, loadKeys, names, position, variant } from '../../model/fields'

const edgesOrPoints = names(['curve', 'point'])
const regions = names(['region'], 'On', 'The whole plate unless set.').optional()

export const conditionSchema = z
  .discriminatedUnion('type', [
    variant('clamped', 'Clamped', 'Holds the deflection and both rotations.', { on: edgesOrPoints }),
    variant('simple', 'Simple support', 'Holds the deflection, and keeps an edge from twisting.', {
      on: edgesOrPoints,
      soft: flag('Soft', 'Holds the deflection alone, so that the edge may twist.').optional(),
    }),
    variant('symmetry', 'Symmetry', 'Holds the slope across the edge.', { on: names(['curve']) }),
    variant('support', 'Prescribed motion', 'Holds each motion that has a value, as in a settlement.', {
      on: edgesOrPoints,
      w: complexVarying('length', 'w', 'The deflection.').optional(),
      thetax: complexVarying('rotation', 'θx', 'The rotation in the sense of ∂w/∂x.').optional(),
      thetay: complexVarying('rotation', 'θy', 'The rotation in the sense of ∂w/∂y.').optional(),
      ...loadKeys,
    }),
    variant('pressure', 'Pressure', 'A force per area.', {
      on: regions,
      value: complexVarying('pressure', 'Value', 'Along +w.'),
      ...loadKeys,
    }),
    variant('line-load', 'Line load', 'A force per length, on an edge or on a curve drawn in the plate.', {
      on: names(['curve']),
      value: complexVarying('force/length', 'Value', 'Along +w.'),
      ...loadKeys,
    }),
    variant('force', 'Force', 'A force at a point.', {
      on: names(['point']).optional(),
      at: position('At', 'Any position in the plate, in place of a named point.').optional(),
      value: complexVarying('force', 'Value', 'Along +w.'),
      ...loadKeys,
    }),
    variant('edge-moment', 'Edge moment', 'A bending moment per length of an outer edge.', {
      on: names(['curve']),
      value: complexVarying('force', 'Value', 'Positive if it curls the edge towards +w.'),
      ...loadKeys,
    }),
    variant('gravity', 'Self-weight', 'Standard gravity along −w, unless it is set.', {
      on: regions,
      gz: complexVarying('acceleration', 'gz', 'Along +w.').optional(),
      ...loadKeys,
    }),
  ])
  .meta({ title: 'Condition', description: 'An edge without a condition is free.' })

export type Condition = z.output<typeof conditionSchema>
