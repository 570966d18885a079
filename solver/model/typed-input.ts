import { InputError } from '../errors'
import { evaluateFormula, evaluateNumber } from './field-value'
import type { NumberInput, NumberSpec } from './fields'
import type { Project } from './project'
import { scopeOf } from './parameters'
import { convert, unitLabel, type UnitSystem } from './unit-systems'
import { ValueError } from './value-error'
import { compileValue } from './expression/compile'
import { NUMBER } from './expression/parse'

export type TypedValue =
  /** `value` is in the project's units, and absent for a formula of position or time. */
  { readonly stored: NumberInput; readonly value?: number; readonly refusal?: undefined } | { readonly refusal: string }

const BARE = new RegExp(`^[+-]?${NUMBER.source}$`)

/** Commas outside a function's brackets are decimal ones. Digit grouping is refused, since 1,000 may be 1 or 1000. */
function withDecimalPoints(text: string): string {
  const calls: boolean[] = []
  return text.replace(/[\p{L}_][\p{L}\p{N}_]*\s*\(|[()]|\d[\d.,]*/gu, (token) => {
    if (token.endsWith('(')) calls.push(token !== '(')
    else if (token === ')') calls.pop()
    else if (token.includes(',') && !calls.includes(true)) {
      if (/^\d+,\d*$/.test(token) && !/^[1-9]\d{0,2},\d{3}$/.test(token)) return token.replace(',', '.')
      throw new ValueError(
        `"${token}" could be read in more than one way.`,
        'Leave out the thousands separator, or use a decimal point.',
      )
    }
    return token
  })
}

/**
 * What to store for the text typed into a field. A bare number is in the units on display. Pass no `spec` for a
 * parameter, which may have any dimension.
 */
export function readTypedValue(
  typed: string,
  spec: NumberSpec | undefined,
  project: Project,
  display?: UnitSystem,
): TypedValue {
  const units = project.units ?? 'SI'
  try {
    const text = withDecimalPoints(typed.trim().replaceAll('−', '-'))
    let stored: NumberInput = BARE.test(text) ? Number(text) : text
    const converts = spec && display && unitLabel(spec.dimension, display) !== unitLabel(spec.dimension, units)
    if (converts && typeof stored === 'number')
      stored = Number(convert(stored, spec.dimension, display, units).toPrecision(15))
    const scope = scopeOf(project)
    if (!spec) return { stored, value: compileValue(text, scope, 'unknown').constant }
    const fixed = spec.kind === 'quantity' || spec.kind === 'count' || spec.kind === 'coordinates'
    return {
      stored,
      value: fixed ? evaluateNumber(stored, spec, scope) : evaluateFormula(stored, spec, scope, {}).constant,
    }
  } catch (error) {
    if (error instanceof ValueError || error instanceof InputError) return { refusal: error.message }
    throw error
  }
}
