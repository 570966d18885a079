import { z } from 'zod'
import { flag, loadKeys, names, position, quantity, variant, varying } from '../../model/fields'
import type { Dimension } from '../../model/values'

const station = quantity('length', 'Station', 'Where on the axis, from 0 to the length.')

export const stretchKeys = {
  from: quantity('length', 'From', 'The station at which it starts; 0 unless set.').optional(),
  to: quantity('length', 'To', 'The station at which it ends; the far end unless set.').optional(),
}

const sides = names(['curve'], 'On', 'Sides of the section; each stands for a strip of the surface.')
const regions = names(['region'], 'On', 'Regions of the section; all of them unless set.').optional()
const loadCase = { case: loadKeys.case }

const value = (dimension: Dimension, title: string, help: string): z.ZodOptional<ReturnType<typeof varying>> =>
  varying(dimension, title, help).optional()

const traction = {
  tx: value('pressure', 'tx', 'Along x.'),
  ty: value('pressure', 'ty', 'Along y.'),
  tz: value('pressure', 'tz', 'Along the axis.'),
}

export const conditionSchema = z
  .discriminatedUnion('type', [
    variant('clamped', 'Clamped', 'Holds a whole section in every direction.', { z: station }),
    variant(
      'simple',
      'Simple support',
      'Holds a section across the axis. If nothing else holds the beam along it, the first one holds its mean.',
      { z: station },
    ),
    variant('support', 'Support', 'Holds each motion of a section that has a value; 0 fixes it.', {
      z: station,
      ux: value('length', 'ux', 'The prescribed displacement along x.'),
      uy: value('length', 'uy', 'The prescribed displacement along y.'),
      uz: value('length', 'uz', 'The prescribed displacement along the axis.'),
      mean: flag('Mean only', 'Holds the mean over the section, which stays free to turn and warp.').optional(),
      ...loadCase,
    }),
    variant('traction', 'Traction', 'A force per area on a strip of the surface.', {
      on: sides,
      ...stretchKeys,
      ...traction,
      ...loadCase,
    }),
    variant('pressure', 'Pressure', 'Pushes on a strip of the surface, along its normal.', {
      on: sides,
      ...stretchKeys,
      value: varying('pressure', 'Value', 'Positive towards the body.'),
      ...loadCase,
    }),
    variant('section-traction', 'Traction on a section', 'A force per area on an end face, or on any section.', {
      z: station,
      on: regions,
      ...traction,
      ...loadCase,
    }),
    variant('force', 'Force', 'At a point, or spread evenly over the section at a station.', {
      at: position('At', 'A point of the body: x, y and z.').optional(),
      z: station.optional(),
      fx: value('force', 'fx', 'Along x.'),
      fy: value('force', 'fy', 'Along y; negative is downward.'),
      fz: value('force', 'fz', 'Along the axis.'),
      ...loadCase,
    }),
    variant('body-force', 'Body force', 'A force per volume.', {
      on: regions,
      ...stretchKeys,
      bx: value('force/volume', 'bx', 'Along x.'),
      by: value('force/volume', 'by', 'Along y.'),
      bz: value('force/volume', 'bz', 'Along the axis.'),
      ...loadCase,
    }),
    variant('gravity', 'Self-weight', 'Standard gravity along −y, unless a component is set.', {
      on: regions,
      ...stretchKeys,
      gx: value('acceleration', 'gx', 'Along x.'),
      gy: value('acceleration', 'gy', 'Along y; negative is downward.'),
      gz: value('acceleration', 'gz', 'Along the axis.'),
      ...loadCase,
    }),
  ])
  .meta({ title: 'Condition', description: 'A support or a load.' })

export type Condition = z.output<typeof conditionSchema>

export type ConditionOf<Type extends Condition['type']> = Extract<Condition, { type: Type }>
