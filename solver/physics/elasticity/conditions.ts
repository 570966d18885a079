import { z } from 'zod'
import { supportCondition, tractionCondition } from '../../continuum/solid-conditions'
import { complexVarying, loadKeys, names, position, timeVarying, variant, varying } from '../../model/fields'
import type { Dimension } from '../../model/values'

const sides = names(['curve'], 'On', 'Sides: curves in the plane, or faces of a solid.')
const cells = names(['region', 'solid'], 'On', 'Regions or solids; the whole body unless set.').optional()
const at = position('At', 'Any position in the body, in place of a name.').optional()

const value = (dimension: Dimension, title: string, help: string): z.ZodOptional<ReturnType<typeof complexVarying>> =>
  complexVarying(dimension, title, help).optional()

const start = (dimension: Dimension, title: string, help: string): z.ZodOptional<ReturnType<typeof varying>> =>
  varying(dimension, title, help).optional()

export const conditionSchema = z
  .discriminatedUnion('type', [
    supportCondition,
    variant('symmetry', 'Symmetry', 'The side slides in itself, as on a plane of symmetry.', { on: sides }),
    tractionCondition,
    variant('pressure', 'Pressure', 'Pushes on a side, along its normal.', {
      on: sides,
      value: complexVarying('pressure', 'Value', 'Positive towards the body.'),
      ...loadKeys,
    }),
    variant('force', 'Force', 'At a point; in an axisymmetric model, the total on the ring.', {
      on: names(['point']).optional(),
      at,
      fx: value('force', 'fx', 'Along x.'),
      fy: value('force', 'fy', 'Along y.'),
      fz: value('force', 'fz', 'Along z, in a solid model.'),
      ...loadKeys,
    }),
    variant(
      'line-load',
      'Line load',
      'A force per length: along an edge, or on the line or ring that a point of a section stands for.',
      {
        on: names(['point', 'curve']).optional(),
        at,
        qx: value('force/length', 'qx', 'Along x.'),
        qy: value('force/length', 'qy', 'Along y.'),
        qz: value('force/length', 'qz', 'Along z, in a solid model.'),
        ...loadKeys,
      },
    ),
    variant('body-force', 'Body force', 'A force per volume.', {
      on: cells,
      bx: value('force/volume', 'bx', 'Along x.'),
      by: value('force/volume', 'by', 'Along y.'),
      bz: value('force/volume', 'bz', 'Along z, in a solid model.'),
      ...loadKeys,
    }),
    variant('gravity', 'Self-weight', 'Standard gravity along −y, unless a component is set.', {
      on: cells,
      gx: value('acceleration', 'gx', 'Along x.'),
      gy: value('acceleration', 'gy', 'Along y; negative is downward.'),
      gz: value('acceleration', 'gz', 'Along z, in a solid model.'),
      ...loadKeys,
    }),
    variant('temperature', 'Temperature change', 'From the state that is free of stress.', {
      on: cells,
      value: timeVarying('temperature', 'Change', 'Positive if it is warmer.'),
      ...loadKeys,
    }),
    variant('absorbing', 'Absorbing side', 'Dashpots that let waves leave; best for those that meet it squarely.', {
      on: sides,
    }),
    variant('layer', 'Absorbing layer', 'A region that damps waves gradually; make it two wavelengths thick.', {
      on: names(['region', 'solid']),
    }),
    variant('initial', 'Initial state', 'Where a transient study starts; at rest unless set.', {
      on: cells,
      ux: start('length', 'ux', 'Displacement along x.'),
      uy: start('length', 'uy', 'Displacement along y.'),
      uz: start('length', 'uz', 'Displacement along z, in a solid model.'),
      vx: start('velocity', 'vx', 'Velocity along x.'),
      vy: start('velocity', 'vy', 'Velocity along y.'),
      vz: start('velocity', 'vz', 'Velocity along z, in a solid model.'),
    }),
  ])
  .meta({ title: 'Condition', description: 'A side without a condition is free.' })

export type Condition = z.output<typeof conditionSchema>

export type ConditionOf<Type extends Condition['type']> = Extract<Condition, { type: Type }>
