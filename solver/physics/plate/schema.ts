import { z } from 'zod'
import { methodKey, type FieldMethod } from '../../continuum/field-model'
import { POSITIVE, entry, names, quantity, reference, variant, varying } from '../../model/fields'
import type { Model, PhysicsInput } from '../../model/model'
import type { MethodInfo, Physics, Problem } from '../physics'
import { conditionSchema, type Condition } from './conditions'
import { angleKey, fibreKey, zoneSchema } from './zones/schema'

const partKeys = {
  on: names(['region']),
  material: reference('materials', 'Material', 'Gives E and nu, or orthotropic constants.').optional(),
  thickness: varying('length', 'Thickness', 'Of the plate.', POSITIVE).optional(),
  shearFactor: quantity('none', 'Shear factor', 'κ in the shear stiffness κGt; 5/6 unless set.', POSITIVE).optional(),
  fibre: fibreKey,
  angle: angleKey,
  zones: z
    .array(zoneSchema)
    .meta({ title: 'Zones', description: 'Inserts that the mesh ignores; a later one covers an earlier one.' })
    .optional(),
}

export type PlatePart = z.output<z.ZodObject<typeof partKeys>> & { readonly method: { readonly type: string } }

export interface PlateInput extends PhysicsInput {
  readonly type: 'plate'
  readonly parts: readonly PlatePart[]
  readonly conditions: readonly Condition[]
}

export type PlateModel = Model<PlateInput>
export type PlateProblem = Problem<PlateInput>
export type PlateMethod = FieldMethod<PlateInput>

export function plateSchema(methods: readonly MethodInfo['schema'][]): Physics['schema'] {
  const part = entry('Part', 'Regions that share a material and a thickness.', {
    ...partKeys,
    method: methodKey(methods),
  })
  return variant('plate', 'Plates', 'Bending and vibration of thin and thick flat plates, by the theory of Mindlin.', {
    parts: z.array(part).default([]).meta({ title: 'Parts', description: 'A later part overrides an earlier one.' }),
    conditions: z.array(conditionSchema).default([]).meta({ title: 'Conditions', description: 'Supports and loads.' }),
  })
}
