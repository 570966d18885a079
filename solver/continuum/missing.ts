/** What models of elastic bodies may lack, beside their elastic constants. */
import type { Fault } from '../errors'
import { missingConstants } from './field-model'
import type { Model } from '../model/model'
import { placeOf } from '../model/place'
import type { Analysis } from '../physics/physics'

/** Every study but a static one needs the density of every part. */
export function missingDensities(model: Model, analysis?: Analysis): Fault[] {
  if (!analysis || analysis.type === 'static') return []
  return model.physics.parts.flatMap((part) => missingConstants(model, part, ['density'], `a ${analysis.type} study`))
}

/** A condition that has none of the values that would give it an effect. */
export function emptyCondition(condition: object, keys: readonly string[]): Fault[] {
  if (keys.some((key) => (condition as Record<string, unknown>)[key] !== undefined)) return []
  const listed = keys.map((key) => `"${key}"`).join(', ')
  return [{ place: placeOf(condition), cause: 'It has no value yet.', remedy: `Give one of ${listed}.` }]
}

/** A point load stands either on names or at a position. */
export function unplacedLoad(load: { readonly on?: unknown; readonly at?: unknown }): Fault[] {
  if ((load.on === undefined) !== (load.at === undefined)) return []
  return [{ place: placeOf(load), cause: 'The load needs one place.', remedy: 'Give either "on" or "at".' }]
}
