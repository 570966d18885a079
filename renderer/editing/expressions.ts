/** Edits of values that may be expressions of parameters. */
import { NAME, NUMBER } from '../../solver/model/expression/parse'
import type { NumberInput } from '../../solver/model/fields'

const TOKEN = new RegExp(`\\[[^\\]]*\\]|${NUMBER.source}|(${NAME.source})(?![\\p{L}\\p{N}_]|\\s*\\()`, 'gu')
const NUMBER_WITH_UNIT = new RegExp(`^\\s*[+-]?${NUMBER.source}(?![\\d.]|[eE][+-]?\\d)\\s*(1/)?[\\p{L}°%]`, 'u')

/** Replaces parameters or variables, all at once, wherever they are not units or functions. */
export function substitute(text: string, replacements: Readonly<Record<string, string>>): string {
  if (NUMBER_WITH_UNIT.test(text)) return text
  return text.replace(TOKEN, (token, found?: string) =>
    found && Object.hasOwn(replacements, found) ? replacements[found] : token,
  )
}

export function isExpression(input: unknown): input is string {
  return typeof input === 'string' && !NUMBER_WITH_UNIT.test(input)
}

/** As `substitute`, through lists and tables of values. */
export function substituteIn(value: unknown, name: string, replacement: string): unknown {
  if (typeof value === 'string') return substitute(value, { [name]: replacement })
  if (Array.isArray(value)) return value.map((item) => substituteIn(item, name, replacement))
  if (value === null || typeof value !== 'object' || !('table' in value)) return value
  return { ...value, table: substituteIn(value.table, name, replacement) }
}

/** Rounds away what arithmetic leaves in the last digits of a number of the given size. */
export function tidy(value: number, size = 0): number {
  return Math.abs(value) < 1e-13 * size ? 0 : Number(value.toPrecision(13)) + 0
}

export interface Term {
  readonly factor: number
  readonly input: NumberInput
  readonly value: number
}

/** The sum of the terms and a constant. An expression stays one, so that a moved point still follows its parameters. */
export function linearSum(terms: readonly Term[], constant: number): NumberInput {
  const acting = terms.filter(({ factor }) => Math.abs(factor) > 1e-13)
  if (acting.length === 1 && tidy(acting[0].factor) === 1 && tidy(constant, acting[0].value) === 0)
    return acting[0].input
  const symbolic = acting.filter(({ input }) => isExpression(input))
  const numeric = acting.filter((term) => !symbolic.includes(term)).map(({ factor, value }) => factor * value)
  const sum = numeric.reduce((total, value) => total + value, constant)
  const rest = tidy(sum, Math.max(Math.abs(constant), ...numeric.map(Math.abs)))
  if (!symbolic.length) return rest
  const written = symbolic.map(({ factor, input }) => {
    const [, minus, product = `(${input})`] = /^(-?)([^-+?<>=&|]*)$/.exec(input as string) ?? []
    const size = tidy(Math.abs(factor))
    return `${factor < 0 === !minus ? '-' : '+'} ${size === 1 ? '' : `${size}*`}${product}`
  })
  if (rest > 0 && written[0].startsWith('-')) written.unshift(`+ ${rest}`)
  else if (rest) written.push(`${rest < 0 ? '-' : '+'} ${Math.abs(rest)}`)
  return written.join(' ').replace(/^\+ /, '').replace(/^- /, '-')
}
