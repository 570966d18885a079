import { z } from 'zod'
import { axisymmetricKey, methodKey, type FieldInput, type FieldMethod } from '../../continuum/field-model'
import { PLIES_IN_PLANE, orientationKeys } from '../../continuum/orientation'
import { entry, names, reference, variant } from '../../model/fields'
import type { Model } from '../../model/model'
import type { MethodInfo, Physics, Problem } from '../physics'
import { conditionSchema, type Condition } from './conditions'

const partKeys = {
  on: names(['curve', 'region', 'solid']),
  material: reference(
    'materials',
    'Material',
    'Gives the density, and the speed of sound, the depth of water, or the elastic constants of a solid.',
  ).optional(),
  section: reference('sections', 'Section', 'Of a duct on curves.').optional(),
  ...orientationKeys(PLIES_IN_PLANE),
}

export type AcousticPart = z.output<z.ZodObject<typeof partKeys>> & { readonly method: { readonly type: string } }

export interface AcousticInput extends FieldInput<AcousticPart> {
  readonly type: 'acoustics'
  readonly conditions: readonly Condition[]
}

export type AcousticModel = Model<AcousticInput>
export type AcousticProblem = Problem<AcousticInput>
export type AcousticMethod = FieldMethod<AcousticInput>

export function acousticsSchema(methods: readonly MethodInfo['schema'][]): Physics['schema'] {
  const part = entry('Part', 'Cells that share a fluid or a solid.', { ...partKeys, method: methodKey(methods) })
  return variant('acoustics', 'Acoustics', 'Sound, water waves and other scalar waves.', {
    axisymmetric: axisymmetricKey,
    parts: z.array(part).default([]).meta({ title: 'Parts', description: 'A later part overrides an earlier one.' }),
    conditions: z
      .array(conditionSchema)
      .default([])
      .meta({ title: 'Conditions', description: 'Walls, openings and sources.' }),
  })
}
