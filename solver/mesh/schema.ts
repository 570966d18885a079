import { z } from 'zod'

export const meshSchema = z.looseObject({ file: z.string().optional() })

export type MeshSettings = z.output<typeof meshSchema>
