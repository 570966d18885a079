import { z } from 'zod'
import { methodKey, type FieldMethod } from '../../continuum/field-model'
import { PLIES_ALONG_BEAM, orientationKeys } from '../../continuum/orientation'
import { POSITIVE, coordinates, entry, names, quantity, reference, variant } from '../../model/fields'
import type { Model, PhysicsInput } from '../../model/model'
import type { MethodInfo, Physics, Problem } from '../physics'
import { conditionSchema, stretchKeys, type Condition } from './conditions'

const partKeys = {
  on: names(['region']),
  material: reference('materials', 'Material', 'Gives E and nu, or orthotropic constants.').optional(),
  ...orientationKeys(PLIES_ALONG_BEAM),
  ...stretchKeys,
}

const line = entry('Line', 'A straight line through the body.', {
  from: coordinates('From', 'x, y and z of its start.'),
  to: coordinates('To', 'x, y and z of its end.'),
})

const beamKeys = {
  length: quantity('length', 'Length', 'The beam runs along z, from 0 to this.', POSITIVE).optional(),
  stations: z
    .array(quantity('length', 'Station', 'A value of z.'))
    .meta({ title: 'Stations', description: 'Where stresses are shown over the section; at mid-length unless set.' })
    .optional(),
  lines: z
    .array(line)
    .meta({ title: 'Lines', description: 'Where stresses are plotted; through the depth at each station unless set.' })
    .optional(),
}

export type BeamPart = z.output<z.ZodObject<typeof partKeys>> & { readonly method: { readonly type: string } }

export interface SolidBeamInput extends PhysicsInput, z.output<z.ZodObject<typeof beamKeys>> {
  readonly type: 'solid-beam'
  readonly parts: readonly BeamPart[]
  readonly conditions: readonly Condition[]
}

export type SolidBeamModel = Model<SolidBeamInput>
export type SolidBeamProblem = Problem<SolidBeamInput>
export type SolidBeamMethod = FieldMethod<SolidBeamInput>

export function solidBeamSchema(methods: readonly MethodInfo['schema'][]): Physics['schema'] {
  const part = entry('Part', 'Regions of the section that share a material and its direction.', {
    ...partKeys,
    method: methodKey(methods),
  })
  return variant(
    'solid-beam',
    'Beam in 3D',
    'All stresses in a straight composite beam, whose section is the drawing.',
    {
      ...beamKeys,
      parts: z.array(part).default([]).meta({ title: 'Parts', description: 'A later part overrides an earlier one.' }),
      conditions: z
        .array(conditionSchema)
        .default([])
        .meta({ title: 'Conditions', description: 'Supports and loads.' }),
    },
  )
}
