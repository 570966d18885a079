import { z } from 'zod'
import { InputError } from '../errors'
import { quantity, type NumberInput } from '../model/fields'
import type { Model } from '../model/model'
import { placeOf } from '../model/place'
import { suggest } from '../model/suggest'
import { varyingValuesIn, type Varying } from '../model/values'
import type { LoadFactors } from '../physics/discretisation'

export const loadFactorsSchema: z.ZodType<Record<string, number>, Record<string, NumberInput>> = z
  .record(z.string(), quantity('none', 'Factor', 'The factor on this load case.'))
  .meta({
    kind: 'load-factors',
    title: 'Loads',
    description: 'The factor on each load case; every case once, unless set.',
  })

function casesOf(conditions: readonly object[]): string[] {
  const named = conditions.flatMap((condition) =>
    'case' in condition && typeof condition.case === 'string' ? [condition.case] : [],
  )
  return named.length ? [...new Set(named)] : ['default']
}

export function loadCases(model: Model): string[] {
  return casesOf(model.physics.conditions)
}

/** Without a case that only holds things at zero, as the supports' default case does. */
export function loadedCases(model: Model): string[] {
  const isZero = (values: readonly Varying[]): boolean =>
    values.length > 0 && values.every(({ constant }) => constant === 0)
  return casesOf(model.physics.conditions.filter((condition) => !isZero(varyingValuesIn(condition))))
}

/** The factors that a study gives, checked against the model's cases; or every case once. */
export function loadFactors(model: Model, given?: LoadFactors): LoadFactors {
  const cases = loadCases(model)
  if (!given) return Object.fromEntries(cases.map((name) => [name, 1]))
  const unknown = Object.keys(given).find((name) => !cases.includes(name))
  if (unknown !== undefined)
    throw new InputError(placeOf(given, unknown), `No load has the case "${unknown}".`, suggest(unknown, cases))
  return given
}
