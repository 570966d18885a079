/** What keeps a well-formed model from being solved, as far as that shows without a mesh. */
import type { Fault } from '../errors'
import type { Geometry } from '../geometry/geometry'
import type { Model } from '../model/model'
import type { Output } from '../model/output'
import { placeOf } from '../model/place'
import { suggest } from '../model/suggest'
import { physicsOf } from '../physics'
import type { Analysis } from '../physics/physics'
import type { QuantityInfo } from '../results/result'
import { methodFaults } from './methods'

function outputFault(output: Output, quantities: Record<string, QuantityInfo>): Fault | undefined {
  const { quantity, at, on, over, reduce } = output
  const fault = (key: string, cause: string, remedy: string): Fault => ({ place: placeOf(output, key), cause, remedy })
  if (!Object.hasOwn(quantities, quantity))
    return fault('quantity', `This model has no quantity "${quantity}".`, suggest(quantity, Object.keys(quantities)))
  const { global, outputOnly } = quantities[quantity]
  if (global)
    return at || on || over || reduce
      ? fault('quantity', `"${quantity}" belongs to the whole model.`, 'Remove "at", "on", "over" and "reduce".')
      : undefined
  if (at !== undefined && over) return fault('over', 'The output has both "at" and "over".', 'Keep one of them.')
  if (at === undefined && !over)
    return fault('at', 'The output does not say where to read the quantity.', 'Give it "at", or "over" with "reduce".')
  if (over && !reduce && !outputOnly)
    return fault(
      'reduce',
      'The output does not say how to make one number.',
      'Add "reduce": integral, mean, max or min.',
    )
  if (!over && reduce)
    return fault('reduce', '"reduce" goes with "over", not with "at".', 'Remove it, or change "at" to "over".')
  if (over && on && !outputOnly) return fault('on', '"on" goes with "at", not with "over".', 'Remove it.')
}

function nameFaults(model: Model, geometry: Geometry): Fault[] {
  const { parts, conditions } = model.physics
  const users: object[] = [...parts, ...conditions, ...(model.mesh.local ?? []), ...Object.values(model.outputs)]
  return users.flatMap((user) =>
    Object.entries(user).flatMap(([key, value]) => {
      if (key !== 'on' && key !== 'over' && !(key === 'at' && typeof value === 'string')) return []
      const known: ReadonlyMap<string, unknown> = key === 'at' ? geometry.points : geometry.names
      const listed = [value ?? []].flat() as string[]
      if (value && listed.length === 0)
        return {
          place: placeOf(user, key),
          cause: 'It applies to nothing yet.',
          remedy: 'Name where it applies, or remove it.',
        }
      const unknown = listed.find((name) => name !== '*' && !known.has(name))
      if (unknown === undefined) return []
      return {
        place: placeOf(user, key),
        cause: `The geometry has no ${key === 'at' ? 'point' : 'name'} "${unknown}".`,
        remedy: suggest(unknown, known.keys()),
      }
    }),
  )
}

/** Later checks rely on the earlier ones, so only the first group with a fault is given. */
export function readinessFaults(model: Model, geometry: Geometry | undefined, analysis?: Analysis): Fault[] {
  const physics = physicsOf(model.physics.type)
  if (geometry && geometry.edges.length === 0) {
    return [
      {
        place: { key: ['geometry'] },
        cause: 'Nothing is drawn.',
        remedy: 'Draw curves, regions or solids, or name a mesh file in "mesh.file".',
      },
    ]
  }
  const names = geometry ? nameFaults(model, geometry) : []
  if (names.length) return names
  if (model.physics.parts.length === 0) {
    return [
      {
        place: { key: ['physics', 'parts'] },
        cause: 'Nothing has a material yet.',
        remedy: 'Add a part that gives the geometry its material.',
      },
    ]
  }
  const quantities = physics.quantities(model)
  const outputs = Object.values(model.outputs).flatMap((output) => outputFault(output, quantities) ?? [])
  const refused = methodFaults(model, analysis)
  return [...(refused.length ? refused : physics.missing(model, analysis)), ...outputs]
}
