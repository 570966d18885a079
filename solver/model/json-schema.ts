import { z } from 'zod'
import { projectSchema } from './project'

export type JsonSchema = z.core.JSONSchema.JSONSchema

let built: JsonSchema | undefined

/** The format as JSON Schema, with the meta data of `fields.ts` on each field. */
export function projectJsonSchema(): JsonSchema {
  return (built ??= z.toJSONSchema(projectSchema, { io: 'input' }))
}

/** The same with repeated parts named once, for editors and validators. */
export function publishedJsonSchema(): JsonSchema {
  return z.toJSONSchema(projectSchema, { io: 'input', reused: 'ref' })
}
