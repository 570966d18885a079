import { z } from 'zod'
import { PLIES_IN_PLANE, orientationKeys } from '../../continuum/orientation'
import { KINEMATICS, type Kinematics } from '../../continuum/solid'
import { methodKey, type FieldMethod } from '../../continuum/field-model'
import { POSITIVE, choice, entry, names, reference, variant, varying } from '../../model/fields'
import type { Model, PhysicsInput } from '../../model/model'
import type { MethodInfo, Physics, Problem } from '../physics'
import { conditionSchema, type Condition } from './conditions'

const partKeys = {
  on: names(['region', 'solid']),
  material: reference('materials', 'Material', 'Gives E and nu, or orthotropic constants.').optional(),
  thickness: varying(
    'length',
    'Thickness',
    'Of a plane model; without it, forces are per unit of depth.',
    POSITIVE,
  ).optional(),
  ...orientationKeys(PLIES_IN_PLANE),
}

export type ElasticPart = z.output<z.ZodObject<typeof partKeys>> & { readonly method: { readonly type: string } }

export interface ElasticityInput extends PhysicsInput {
  readonly type: 'elasticity'
  readonly model?: Kinematics
  readonly parts: readonly ElasticPart[]
  readonly conditions: readonly Condition[]
}

export type ElasticityModel = Model<ElasticityInput>
export type ElasticityProblem = Problem<ElasticityInput>
export type ElasticityMethod = FieldMethod<ElasticityInput>

/** A plane model must say which it is; until it does, it counts as plane stress. */
export function kinematicsOf({ physics, geometry, mesh }: ElasticityModel): Kinematics {
  return physics.model ?? (mesh.file || Object.keys(geometry.solids ?? {}).length ? 'solid' : 'plane-stress')
}

export function elasticitySchema(methods: readonly MethodInfo['schema'][]): Physics['schema'] {
  const part = entry('Part', 'Cells that share a material.', { ...partKeys, method: methodKey(methods) })
  return variant('elasticity', 'Elastic solids', 'Stresses, vibration and waves in plane, round and 3D bodies.', {
    model: choice(
      KINEMATICS,
      'Model',
      'A thin sheet, a slice of a long body, a body of revolution (x is the radius and y the axis), or a 3D solid.',
    ).optional(),
    parts: z.array(part).default([]).meta({ title: 'Parts', description: 'A later part overrides an earlier one.' }),
    conditions: z.array(conditionSchema).default([]).meta({ title: 'Conditions', description: 'Supports and loads.' }),
  })
}
