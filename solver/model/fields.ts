/**
 * The kinds of field that the schema is made of. A field's input type is what the file holds, and its output type is
 * what the solver gets: in the project's units, with parameters put in. The meta data (`title`, `description`,
 * `kind`, `dimension`) reaches the forms and the format reference through the JSON Schema.
 */
import { z } from 'zod'
import type { ComplexVarying, Dimension, Point, Position, Varying } from './values'

export interface Range {
  readonly min?: number
  readonly max?: number
  readonly above?: number
  readonly below?: number
}

export const POSITIVE: Range = { above: 0 }
export const NOT_NEGATIVE: Range = { min: 0 }

export interface NumberSpec {
  readonly kind: 'quantity' | 'count' | 'varying' | 'time-varying' | 'complex' | 'coordinates'
  readonly dimension: Dimension
  readonly range?: Range
}

/** A value that has been parsed and waits for the parameters and units; `evaluate.ts` replaces every one. */
export class Pending {
  constructor(
    readonly input: unknown,
    readonly spec: NumberSpec,
  ) {}
}

/** As `meta`, for a schema that nothing else holds. Sparing the copy that `meta` makes shortens every start. */
function described<Schema extends z.ZodType>(schema: Schema, meta: z.GlobalMeta): Schema {
  z.globalRegistry.add(schema, meta)
  return schema
}

const numeric = z.union([z.number(), z.string()])
const pairOrTriple = z.array(numeric).min(2).max(3)
const oneOrMoreNames = z.union([z.string(), z.array(z.string())])

const tabulated = z.strictObject({
  of: z.enum(['x', 'y', 'z', 's', 't']).meta({ title: 'Variable', description: 'What the first column holds.' }),
  table: z
    .array(z.tuple([numeric, numeric]))
    .optional()
    .meta({
      kind: 'table',
      title: 'Table',
      description: 'Rows of variable and value; a repeated variable makes a step.',
    }),
  file: z
    .string()
    .optional()
    .meta({ kind: 'file', title: 'File', description: 'A CSV file with the same two columns.' }),
  interpolation: z.enum(['linear', 'smooth', 'step']).optional().meta({
    title: 'Interpolation',
    description: 'Between rows; linear unless set. The end values hold beyond the ends.',
  }),
})

const varyingInput = z.union([z.number(), z.string(), tabulated])

export type NumberInput = z.input<typeof numeric>
export type TableInput = z.input<typeof tabulated>
export type VaryingInput = z.input<typeof varyingInput>
export type CoordinatesInput = NumberInput[]

function pending<Output, Input>(
  input: z.ZodType<unknown, Input>,
  spec: NumberSpec,
  title: string,
  description: string,
): z.ZodType<Output, Input> {
  const schema = input.transform((value) => new Pending(value, spec) as Output)
  return described(schema, { ...spec, title, description })
}

/** One number: bare, with a unit, or an expression of parameters. Give a default with `.prefault(value)`. */
export function quantity(
  dimension: Dimension,
  title: string,
  description: string,
  range?: Range,
): z.ZodType<number, NumberInput> {
  return pending(numeric, { kind: 'quantity', dimension, range }, title, description)
}

/** A whole number, at least 1 unless the range says otherwise. */
export function count(title: string, description: string, range: Range = { min: 1 }): z.ZodType<number, NumberInput> {
  return pending(numeric, { kind: 'count', dimension: 'none', range }, title, description)
}

/** A number, a formula of x, y, z and s, or a table. */
export function varying(
  dimension: Dimension,
  title: string,
  description: string,
  range?: Range,
): z.ZodType<Varying, VaryingInput> {
  return pending(varyingInput, { kind: 'varying', dimension, range }, title, description)
}

/** As `varying`, and t may appear. */
export function timeVarying(
  dimension: Dimension,
  title: string,
  description: string,
  range?: Range,
): z.ZodType<Varying, VaryingInput> {
  return pending(varyingInput, { kind: 'time-varying', dimension, range }, title, description)
}

/** As `timeVarying`, or `[re, im]`. */
export function complexVarying(
  dimension: Dimension,
  title: string,
  description: string,
): z.ZodType<ComplexVarying, VaryingInput | [VaryingInput, VaryingInput]> {
  const input = z.union([z.number(), z.string(), tabulated, z.tuple([varyingInput, varyingInput])])
  return pending(input, { kind: 'complex', dimension }, title, description)
}

/** `[x, y]` or `[x, y, z]`; z is 0 if left out. Pass 'none' for a direction. */
export function coordinates(
  title: string,
  description: string,
  dimension: Dimension = 'length',
): z.ZodType<Point, CoordinatesInput> {
  return pending(pairOrTriple, { kind: 'coordinates', dimension }, title, description)
}

export function position(title: string, description: string): z.ZodType<Position, string | CoordinatesInput> {
  return described(z.union([z.string(), coordinates(title, description)]), { kind: 'position', title, description })
}

/** What a name may stand for; the window offers and picks only these. */
export type Target = 'point' | 'curve' | 'region' | 'solid'

/** One name of the geometry or a list of them; the solver always gets a list. */
export function names(
  targets: readonly Target[],
  title = 'On',
  description = 'Where it applies: a name or a list of names.',
): z.ZodType<string[], string | string[]> {
  const schema = oneOrMoreNames.transform((value) => [value].flat())
  return described(schema, { kind: 'names', targets, title, description })
}

/** The name of an entry of one of the project's tables. A rename in the window follows these. */
export function reference(
  table: 'materials' | 'sections' | 'studies' | 'outputs' | 'parameters',
  title: string,
  description: string,
): z.ZodString {
  return described(z.string(), { kind: 'reference', table, title, description })
}

export function choice<const Values extends readonly [string, ...string[]]>(
  values: Values,
  title: string,
  description: string,
): z.ZodEnum<{ [Value in Values[number]]: Value }> {
  return described(z.enum(values), { title, description }) as z.ZodEnum<{ [Value in Values[number]]: Value }>
}

export function flag(title: string, description: string): z.ZodBoolean {
  return described(z.boolean(), { title, description })
}

export function text(title: string, description: string): z.ZodString {
  return described(z.string(), { title, description })
}

export type Entry<Shape extends z.ZodRawShape> = z.ZodObject<Shape, z.core.$strict>

/** An object that takes no unknown key. */
export function entry<Shape extends z.ZodRawShape>(title: string, description: string, shape: Shape): Entry<Shape> {
  return described(z.strictObject(shape), { title, description }) as Entry<Shape>
}

/** One member of a union that `type` tells apart: a curve, a condition, a method, a study. */
export function variant<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  title: string,
  description: string,
  shape: Shape,
): Entry<{ type: z.ZodLiteral<Type> } & Shape> {
  return entry(title, description, { type: z.literal(type), ...shape })
}

/** The keys that every load has. */
export const loadKeys = {
  case: text('Load case', 'The case that this load belongs to.').default('default'),
  history: timeVarying('none', 'History', 'A factor in t that scales the load in a transient study.').optional(),
}
