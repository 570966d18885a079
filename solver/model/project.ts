import { z } from 'zod'
import { geometrySchema } from '../geometry/schema'
import { meshSchema } from '../mesh/schema'
import { PHYSICS } from '../physics'
import { reportSchema, viewSchema } from '../results/view'
import { sectionSchema } from '../sections/schema'
import { STUDIES } from '../studies'
import { choice, entry, text } from './fields'
import { materialSchema } from './material'
import { outputSchema } from './output'
import { UNIT_SYSTEMS } from './unit-systems'

// A project is data, and the window forbids generated code.
z.config({ jitless: true })

export const FORMAT_VERSION = 1

/** An entry as the file holds it; the schema of its `type` says which further keys it takes. */
export interface TypedInput {
  type: string
  [key: string]: unknown
}

type TypedSchema = z.ZodObject<{ type: z.ZodLiteral<string> }>

function oneOf(
  records: readonly { schema: TypedSchema }[],
  title: string,
  description: string,
): z.ZodType<{ type: string }, TypedInput> {
  const schemas = records.map(({ schema }) => schema) as [TypedSchema, ...TypedSchema[]]
  return z.discriminatedUnion('type', schemas).meta({ title, description }) as z.ZodType<{ type: string }, TypedInput>
}

function table<Item extends z.ZodType>(
  item: Item,
  title: string,
  description: string,
): z.ZodOptional<z.ZodRecord<z.ZodString, Item>> {
  return z.record(z.string(), item).meta({ title, description }).optional()
}

const parameter = z
  .union([z.number(), z.string()])
  .meta({ kind: 'parameter', title: 'Parameter', description: 'A number, a number with a unit, or an expression.' })

export const projectSchema = entry('Project', 'A Camber project.', {
  $schema: text('Schema', 'For editors; Camber does not read it.').optional(),
  camber: z.literal(FORMAT_VERSION).meta({ title: 'Format', description: 'The version of the file format.' }),
  title: text('Title', 'Shown in the window and on reports.').optional(),
  description: text('Description', 'What the model is, in a few sentences.').optional(),
  units: choice(UNIT_SYSTEMS, 'Units', 'What bare numbers and results mean.').default('SI'),
  parameters: table(parameter, 'Parameters', 'Named values that any expression may use.'),
  geometry: geometrySchema.optional(),
  materials: table(materialSchema, 'Materials', 'Materials by name.'),
  sections: table(sectionSchema, 'Sections', 'Cross-sections of members and ducts, by name.'),
  physics: oneOf(PHYSICS, 'Physics', 'The equation, its parts and its conditions.'),
  mesh: meshSchema.optional(),
  studies: table(oneOf(STUDIES, 'Study', 'What to solve for.'), 'Studies', 'Studies by name.'),
  outputs: table(outputSchema, 'Outputs', 'Numbers that every study reports, by name.'),
  views: table(viewSchema, 'Views', 'Saved views of results, by name.'),
  report: reportSchema.optional(),
})

/** A project as its file holds it: values may be strings with units or expressions. */
export type Project = z.input<typeof projectSchema>
