import { InputError } from '../errors'
import type { Model } from '../model/model'
import { placeOf } from '../model/place'
import { withDefaults } from '../model/resolve'
import type { MethodInfo } from '../physics/physics'

/** For `MethodInfo.refuses`: names the first condition that is not among those that a method takes. */
export function refusesCondition({ physics }: Model, taken: readonly string[]): string | undefined {
  const other = physics.conditions.find(({ type }) => !taken.includes(type))
  return other && `it takes no "${other.type}" condition`
}

/** The options of a method that solves all parts as one. Parts that give only its type follow the one that gives more. */
export function commonOptions<Options>({ physics: { parts }, units }: Model, schema: MethodInfo['schema']): Options {
  const defaults = JSON.stringify(withDefaults(schema, schema.shape.type.value, units))
  const given = parts.filter(({ method }) => JSON.stringify(method) !== defaults)
  const rival = given.find(({ method }) => JSON.stringify(method) !== JSON.stringify(given[0].method))
  if (!rival) return (given[0] ?? parts[0]).method as Options
  throw new InputError(
    placeOf(rival, 'method'),
    'Two parts give the method different options, but they are solved as one.',
    'Set the options on one part only, or alike on all.',
  )
}
