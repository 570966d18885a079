import { z } from 'zod'
import { supportCondition, tractionCondition } from '../../continuum/solid-conditions'
import {
  complexVarying,
  coordinates,
  count,
  flag,
  loadKeys,
  names,
  position,
  variant,
  varying,
} from '../../model/fields'

const sides = names(
  ['point', 'curve'],
  'On',
  'Outer sides: curves in the plane, faces of a solid, or the ends of ducts.',
)
const cells = names(['curve', 'region', 'solid'])

export const conditionSchema = z
  .discriminatedUnion('type', [
    variant('pressure', 'Pressure', 'Holds the pressure; 0 makes a soft side, such as a free surface.', {
      on: names(['point', 'curve', 'region', 'solid']),
      value: complexVarying('pressure', 'Value', 'The total pressure.'),
      ...loadKeys,
    }),
    variant('velocity', 'Vibrating wall', 'A side that moves along its normal.', {
      on: sides,
      value: complexVarying('velocity', 'Value', 'Positive into the fluid.'),
      ...loadKeys,
    }),
    variant('impedance', 'Impedance', 'A side that yields to the pressure, such as a lining.', {
      on: sides,
      value: complexVarying('pressure/velocity', 'Value', 'Z = p/v, with v out of the fluid; a mass has Im Z < 0.'),
    }),
    variant('absorbing', 'Absorbing', '∂p/∂n = ikp, which reflects nothing of a wave that meets it squarely.', {
      on: sides,
    }),
    variant('open', 'Open', 'The fluid goes on for ever beyond a convex side: no reflection at any angle.', {
      on: sides,
    }),
    variant('radiation', 'Radiating end', 'The end of a duct that opens into space, in a harmonic study.', {
      on: names(['point'], 'On', 'The ends of ducts.'),
      flanged: flag('Flanged', 'The end is flush with a large wall.').default(false),
    }),
    variant('layer', 'Absorbing layer', 'A region that damps waves gradually; make it two wavelengths thick.', {
      on: cells,
    }),
    variant('incident', 'Incident wave', 'A plane wave that enters by the absorbing and open sides.', {
      direction: coordinates('Direction', 'Where it travels to.', 'none'),
      amplitude: complexVarying('pressure', 'Amplitude', 'Its pressure at the origin.').prefault(1),
      ...loadKeys,
    }),
    variant('port', 'Port', 'The flat end of a channel or duct that goes on for ever, matched mode by mode.', {
      on: sides,
      amplitude: complexVarying(
        'pressure',
        'Amplitude',
        'The peak pressure at the port of the wave that enters.',
      ).optional(),
      mode: count('Mode', 'The mode that enters; 0 is the plane wave.', { min: 0, max: 200 }).prefault(0),
      modes: count('Modes', 'How many to match; all that travel and some more, unless set.', {
        min: 1,
        max: 1000,
      }).optional(),
      ...loadKeys,
    }),
    variant('source', 'Source', 'Fluid that is injected throughout a region.', {
      on: cells,
      value: complexVarying('1/time', 'Value', 'Volume flow per volume.'),
      ...loadKeys,
    }),
    variant('point-source', 'Point source', 'A monopole; a ring in an axisymmetric model.', {
      on: names(['point']).optional(),
      at: position('At', 'Any position in the fluid, in place of a named point.').optional(),
      value: complexVarying(
        'volume/time',
        'Volume flow',
        'The whole strength, in a model that is not plane.',
      ).optional(),
      perDepth: complexVarying('area/time', 'Volume flow per depth', 'The strength in a plane model.').optional(),
      ...loadKeys,
    }),
    variant('initial', 'Initial pressure', 'Where a transient study starts, released from rest.', {
      on: names(['curve', 'region', 'solid'], 'On', 'Everywhere unless set.').optional(),
      value: varying('pressure', 'Value', 'p at t = 0.'),
    }),
    supportCondition,
    tractionCondition,
  ])
  .meta({ title: 'Condition', description: 'Without one, a side of a fluid is rigid and a side of a solid is free.' })

export type Condition = z.output<typeof conditionSchema>

export type ConditionOf<Type extends Condition['type']> = Extract<Condition, { type: Type }>

export function conditionsOfType<Type extends Condition['type']>(
  conditions: readonly Condition[],
  type: Type,
): ConditionOf<Type>[] {
  return conditions.filter((condition): condition is ConditionOf<Type> => condition.type === type)
}
