import { z } from 'zod'

export const sectionSchema = z.looseObject({ shape: z.string() })

export type Section = z.output<typeof sectionSchema>
