import { z } from 'zod'
import { entry, names, reference, variant, varying } from '../../model/fields'
import type { Model } from '../../model/model'
import type { MethodInfo, Physics } from '../physics'
import { conditionSchema, type Condition } from './conditions'

const zone = entry('Zone', 'A stretch of the members with another material or section.', {
  where: varying('none', 'Where', 'A condition in x, y or s, such as x > 2; a later zone overrides an earlier one.'),
  material: reference('materials', 'Material', "The part's material unless set.").optional(),
  section: reference('sections', 'Section', "The part's section unless set.").optional(),
})

const partKeys = {
  on: names(['curve']),
  material: reference('materials', 'Material', 'What the members are made of.').optional(),
  section: reference('sections', 'Section', 'Their cross-section.').optional(),
  zones: z.array(zone).optional().meta({ title: 'Zones', description: 'Inserts whose ends need not lie on nodes.' }),
}

export type FramePart = z.output<z.ZodObject<typeof partKeys>> & { readonly method: { readonly type: string } }

export interface FrameInput {
  readonly type: 'frame'
  readonly parts: readonly FramePart[]
  readonly conditions: readonly Condition[]
}

export type FrameModel = Model<FrameInput>

type MethodSchema = MethodInfo['schema']

export function frameSchema([first, ...others]: readonly MethodSchema[]): Physics['schema'] {
  const method = z
    .discriminatedUnion('type', [first, ...others])
    .prefault({ type: first.shape.type.value })
    .meta({ title: 'Method', description: 'How the members are discretised.' })
  const part = entry('Part', 'Members that share a material, a section and a method.', { ...partKeys, method })
  return variant('frame', 'Frame', 'Beams, arches, trusses and frames, loaded in their plane.', {
    parts: z.array(part).default([]).meta({ title: 'Parts', description: 'A later part overrides an earlier one.' }),
    conditions: z.array(conditionSchema).default([]).meta({ title: 'Conditions', description: 'Supports and loads.' }),
  })
}
