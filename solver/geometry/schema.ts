import { z } from 'zod'
import { coordinates } from '../model/fields'

export const geometrySchema = z.looseObject({
  points: z.record(z.string(), coordinates('Point', 'Its coordinates.')).default({}),
})

export type GeometryInput = z.output<typeof geometrySchema>
