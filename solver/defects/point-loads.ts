import type { Geometry } from '../geometry/geometry'
import type { Model, PhysicsInput } from '../model/model'
import { placeOf, rememberKey } from '../model/place'
import type { Point, Position } from '../model/values'

const POINT_LOADS = ['point-source', 'force', 'line-load']

type Sited = PhysicsInput['conditions'][number] & { readonly on?: readonly string[]; readonly at?: Position }

/** An entry with some keys changed, which errors still place where the original stands in the file. */
export function amended<Entry extends object>(entry: Entry, changes: object): Entry {
  const copy = { ...entry, ...changes }
  rememberKey(copy, placeOf(entry).key!)
  return copy
}

/**
 * The model with every load on a point given by coordinates, for a method whose cells have no node there. `settle` may
 * move or refuse each position.
 */
export function withLocatedLoads<P extends PhysicsInput>(
  model: Model<P>,
  { points, members }: Pick<Geometry, 'points' | 'members'>,
  settle: (position: Point, load: object) => Point,
): Model<P> {
  const conditions = model.physics.conditions.flatMap((load: Sited) => {
    if (!POINT_LOADS.includes(load.type) || (load.on && load.at)) return [load]
    const sites = load.at ? [load.at] : [...new Set(load.on?.flatMap((name) => members.get(name) ?? name))]
    const positions = sites.map((site) => (typeof site === 'string' ? points.get(site) : site))
    if (sites.length === 0 || positions.includes(undefined)) return [load]
    return positions.map((position) => amended(load, { on: undefined, at: settle(position!, load) }))
  })
  return { ...model, physics: { ...model.physics, conditions } }
}
