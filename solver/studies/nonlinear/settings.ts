import { z } from 'zod'
import { choice, count, entry, names, position, quantity, variant, type Entry } from '../../model/fields'
import { LIMITS } from '../../model/limits'
import type { Dimension } from '../../model/values'
import { loadFactorsSchema } from '../loads'

const MOST_STEPS = 100_000

const place = {
  at: position('At', 'A point, or the position of a node.'),
  on: names(['curve'], 'On', 'The member to read, where several meet at a hinge.').optional(),
}

type Displacement<Keys extends z.ZodRawShape> = Entry<{ quantity: z.ZodLiteral<string> } & typeof place & Keys>

/** One displacement of one point, with further keys that have its dimension. */
function displacement<Keys extends z.ZodRawShape>(
  title: string,
  description: string,
  keys: (dimension: Dimension) => Keys,
): z.ZodDiscriminatedUnion<[Displacement<Keys>, Displacement<Keys>, Displacement<Keys>]> {
  const one = (name: string, help: string, dimension: Dimension): Displacement<Keys> =>
    entry(name, help, { quantity: z.literal(name), ...place, ...keys(dimension) })
  return z
    .discriminatedUnion('quantity', [
      one('ux', 'The displacement along x.', 'length'),
      one('uy', 'The displacement along y.', 'length'),
      one('rz', 'The rotation, anticlockwise.', 'rotation'),
    ])
    .meta({ title, description })
}

const control = displacement('Control', 'Scales the loads so that one displacement visits given values.', (unit) => ({
  to: z
    .array(quantity(unit, 'Value', 'Measured from the unloaded state.'))
    .min(1)
    .meta({ title: 'To', description: 'The end of each leg; several make a cyclic history.' }),
}))

const path = entry('Path', 'Follows the equilibrium path through limit points.', {
  firstIncrement: quantity('none', 'First increment', 'The load factor of the first step; it sets the step length.'),
  untilFactor: quantity('none', 'Until load factor', 'Ends the stage when the factor reaches this value.').optional(),
  until: displacement('Until', 'Ends the stage when a displacement reaches a value.', (unit) => ({
    value: quantity(unit, 'Value', 'Measured from the unloaded state.'),
  })).optional(),
})

const stage = entry('Stage', 'Its loads grow, while those of earlier stages stay.', {
  loads: loadFactorsSchema.optional(),
  steps: count('Steps', 'How many to report; with a control, in each leg.', { min: 1, max: MOST_STEPS }).prefault(20),
  control: control.optional(),
  path: path.optional(),
})

const imperfection = entry('Imperfection', 'Starts from a shape that is a buckling mode, free of stress.', {
  mode: count('Mode', 'Which buckling mode, from the lowest.', { min: 1, max: LIMITS.modes }).prefault(1),
  amplitude: quantity('length', 'Amplitude', 'Its largest displacement; a negative one reverses the shape.'),
  loads: loadFactorsSchema.optional(),
})

export const nonlinearSchema = variant('nonlinear', 'Nonlinear', 'Large displacements, yielding and collapse.', {
  geometry: choice(['large', 'small'], 'Displacements', 'Large ones balance the loads on the deformed shape.').default(
    'large',
  ),
  stages: z.array(stage).min(1).prefault([{}]).meta({ title: 'Stages', description: 'They run in turn.' }),
  imperfection: imperfection.optional(),
})

export type NonlinearSettings = z.output<typeof nonlinearSchema>

export type Stage = z.output<typeof stage>
