/** Turns the schema's complaints into faults with a place, a cause and a remedy. */
import type { z } from 'zod'
import type { Fault, KeyPath } from '../errors'
import { suggest } from './suggest'

type Issue = z.core.$ZodIssue

const KINDS: Record<string, string> = {
  object: 'an object in { }',
  record: 'an object in { }',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  if (typeof value === 'number') return String(value)
  return value !== null && typeof value === 'object' ? 'an object' : JSON.stringify(value).slice(0, 60)
}

function wrongKind(input: unknown, expected: readonly string[]): string {
  const kinds = [...new Set(expected.map((kind) => KINDS[kind] ?? kind))].join(', or ')
  return input === undefined
    ? `This key is missing.\nAdd it: ${kinds}.`
    : `The value is ${describe(input)}.\nIt must be ${kinds}.`
}

function wrongChoice(input: unknown, choices: Iterable<unknown>): string {
  const known = [...choices].filter((choice) => choice !== undefined).map(String)
  if (input === undefined) return `This key is missing.\nAdd it as one of: ${known.join(', ')}.`
  return `${describe(input)} is not known here.\n${suggest(typeof input === 'string' ? input : '', known)}`
}

const isWrongKind = ([first]: readonly Issue[]): boolean =>
  first.path.length === 0 &&
  (first.code === 'invalid_type' ||
    (first.code === 'invalid_union' && first.errors.length > 0 && first.errors.every(isWrongKind)))

const expectedKinds = ([first]: readonly Issue[]): string[] =>
  first.code === 'invalid_type'
    ? [first.expected]
    : first.code === 'invalid_union'
      ? first.errors.flatMap(expectedKinds)
      : []

/** The error map: a cause and a remedy on two lines. It sees the schema, which the finished issue does not. */
const wording: z.core.$ZodErrorMap = (issue) => {
  const { input, inst } = issue
  switch (issue.code) {
    case 'unrecognized_keys':
      return `The key "${issue.keys[0]}" is not known here.\n${suggest(issue.keys[0], Object.keys((inst as z.ZodObject).shape))}`
    case 'invalid_type':
      return wrongKind(input, [issue.expected])
    case 'invalid_value':
      return wrongChoice(input, issue.values)
    case 'invalid_union':
      if (!issue.discriminator) return wrongKind(input, issue.errors.flatMap(expectedKinds))
      return wrongChoice(
        (input as Record<string, unknown>)[issue.discriminator],
        (inst as z.ZodType)._zod.propValues?.[issue.discriminator] ?? [],
      )
    case 'too_small':
      return Array.isArray(input)
        ? `The list has ${input.length} item(s).\nIt needs at least ${issue.minimum}.`
        : undefined
    case 'too_big':
      return Array.isArray(input)
        ? `The list has ${input.length} items.\nIt takes at most ${issue.maximum}.`
        : undefined
  }
}

/** Of a union's complaints, those of the branch that the value was meant for. */
function unfold(issue: Issue, parent: KeyPath): { issue: Issue; key: KeyPath }[] {
  const key = [...parent, ...(issue.path as KeyPath)]
  if (issue.code === 'unrecognized_keys') return [{ issue, key: [...key, issue.keys[0]] }]
  const branches = issue.code === 'invalid_union' ? issue.errors.filter((errors) => !isWrongKind(errors)) : []
  if (branches.length === 0) return [{ issue, key }]
  const weight = (errors: readonly Issue[]): number =>
    errors.reduce((sum, error) => sum + (error.code === 'unrecognized_keys' ? error.keys.length : 1), 0)
  return branches
    .reduce((best, errors) => (weight(errors) < weight(best) ? errors : best))
    .flatMap((inner) => unfold(inner, key))
}

export type Parsed = { value: unknown; faults?: undefined } | { faults: Fault[] }

/** A misspelt key comes first, since it is the likely reason for a missing one. */
export function parseWithFaults(schema: z.ZodType, input: unknown, key: KeyPath): Parsed {
  const parsed = schema.safeParse(input, { error: wording })
  if (parsed.success) return { value: parsed.data }
  const complaints = parsed.error.issues.flatMap((issue) => unfold(issue, key))
  const rank = ({ issue }: { issue: Issue }): number => Number(issue.code !== 'unrecognized_keys')
  return {
    faults: complaints
      .sort((a, b) => rank(a) - rank(b))
      .map(({ issue, key }) => {
        const [cause, remedy = 'See the format reference.'] = issue.message.split('\n')
        return { place: { key }, cause: /[.?]$/.test(cause) ? cause : `${cause}.`, remedy }
      }),
  }
}
