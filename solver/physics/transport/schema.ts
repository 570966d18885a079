import { z } from 'zod'
import { axisymmetricKey, methodKey, type FieldInput, type FieldMethod } from '../../continuum/field-model'
import { coordinates, entry, names, reference, variant, varying } from '../../model/fields'
import type { Model } from '../../model/model'
import type { MethodInfo, Physics, Problem } from '../physics'
import { conditionSchema, type Condition } from './conditions'

const partKeys = {
  on: names(['curve', 'region', 'solid']),
  material: reference('materials', 'Material', 'Gives the conductivity and the capacity.').optional(),
  section: reference('sections', 'Section', 'Of a rod on curves; without one, flows are per area.').optional(),
  velocity: z
    .array(varying('power/area/temperature', 'Component', 'Along one axis.'))
    .min(2)
    .max(3)
    .meta({
      kind: 'components',
      title: 'Velocity',
      description: 'a in the term a·∇u. For heat it is the velocity of the flow times its capacity per volume.',
    })
    .optional(),
  velocityNodes: z
    .array(
      entry('Node', 'A position and the velocity there.', {
        at: coordinates('At', 'In the plane.'),
        value: coordinates('Velocity', 'Along x and y.', 'power/area/temperature'),
      }),
    )
    .min(3)
    .meta({
      title: 'Velocity at nodes',
      description: 'In place of a formula, in a plane model: measured or computed values, joined linearly.',
    })
    .optional(),
}

export type TransportPart = z.output<z.ZodObject<typeof partKeys>> & { readonly method: { readonly type: string } }

export interface TransportInput extends FieldInput<TransportPart> {
  readonly type: 'transport'
  readonly conditions: readonly Condition[]
}

export type TransportModel = Model<TransportInput>
export type TransportProblem = Problem<TransportInput>
export type TransportMethod = FieldMethod<TransportInput>

export function transportSchema(methods: readonly MethodInfo['schema'][]): Physics['schema'] {
  const part = entry('Part', 'Cells that share a material and a velocity.', { ...partKeys, method: methodKey(methods) })
  return variant(
    'transport',
    'Heat and transport',
    'Conduction, diffusion and advection: c ∂u/∂t − ∇·(κ∇u) + a·∇u = f.',
    {
      axisymmetric: axisymmetricKey,
      parts: z.array(part).default([]).meta({ title: 'Parts', description: 'A later part overrides an earlier one.' }),
      conditions: z
        .array(conditionSchema)
        .default([])
        .meta({ title: 'Conditions', description: 'Fixed values, fluxes and sources.' }),
    },
  )
}
