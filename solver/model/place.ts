import type { KeyPath, Place } from '../errors'

const keys = new WeakMap<object, KeyPath>()

export function rememberKey(entry: object, key: KeyPath): void {
  keys.set(entry, key)
}

/** Where an object or list of an evaluated model stands in the file: `placeOf(condition, 'on')`. */
export function placeOf(entry: object, ...further: KeyPath): Place {
  return { key: [...(keys.get(entry) ?? []), ...further] }
}
