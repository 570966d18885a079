import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import { ofType, type ConditionOf } from '../conditions'
import type { FrameModel } from '../schema'
import type { Layout, Spot } from './layout'

export type LocatedForce = { readonly condition: ConditionOf<'force'> } & ({ readonly vertex: number } | Spot)

/** Also notes the positions in each member's `loadPoints`, where a method may want a node. */
export function locateForces(model: FrameModel, layout: Layout): LocatedForce[] {
  return ofType(model.physics.conditions, 'force').flatMap((condition): LocatedForce[] => {
    const { on, at } = condition
    if (at === undefined) {
      if (!on) throw new InputError(placeOf(condition), 'The force has no place.', 'Give "on" or "at".')
      return layout.verticesNamed(on, placeOf(condition, 'on')).map((vertex) => ({ condition, vertex }))
    }
    const spots = layout.locate(at, placeOf(condition, 'at'), on && layout.membersNamed(on, placeOf(condition, 'on')))
    const [{ member, s }] = spots
    const run = member.runs.find(({ from, to }) => Math.min(Math.abs(s - from), Math.abs(s - to)) < 1e-6)
    if (run) {
      const atStart = Math.abs(s - run.from) < Math.abs(s - run.to)
      return [
        on
          ? { condition, member, s: atStart ? run.from : run.to }
          : { condition, vertex: atStart ? run.start : run.end },
      ]
    }
    if (spots.length > 1) {
      const cause = `The members "${member.name}" and "${spots[1].member.name}" cross here without a joint.`
      throw new InputError(placeOf(condition, 'at'), cause, 'Say with "on" which one is loaded.')
    }
    member.loadPoints.push(s)
    return [{ condition, member, s }]
  })
}
