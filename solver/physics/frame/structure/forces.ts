/** Where each point force acts. */
import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import type { Where } from '../../../sections/dimensions'
import { ofType, type ConditionOf } from '../conditions'
import type { Layout, Spot } from '../model/layout'
import type { Member } from '../model/member'
import type { FrameModel } from '../schema'
import type { Joint } from './joints'
import type { PlacedElement } from './structure'

/** A position this close to a node, in s, is on it. */
export const ON_NODE = 1e-9

interface Force {
  readonly condition: ConditionOf<'force'>
  readonly where: Where
}

export interface PlacedForces {
  /** On the hinged end of a member, the joint is a copy that has the member's rotation. */
  readonly jointForces: readonly (Force & { readonly joint: Joint })[]
  /** Those that act inside elements. */
  readonly memberForces: ReadonlyMap<Member, readonly Force[]>
}

type Located = { readonly condition: ConditionOf<'force'> } & ({ readonly vertex: number } | Spot)

/** Also notes the positions in each member's `loadPoints`, where a method may want a node. */
export function locateForces(model: FrameModel, layout: Layout): Located[] {
  return ofType(model.physics.conditions, 'force').flatMap((condition): Located[] => {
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

export function placeForces(
  located: readonly Located[],
  joints: readonly Joint[],
  elementsOf: (member: Member) => readonly PlacedElement[],
): PlacedForces {
  const jointForces: PlacedForces['jointForces'][number][] = []
  const memberForces = new Map<Member, Force[]>()
  for (const force of located) {
    const { condition } = force
    if ('vertex' in force) {
      jointForces.push({ condition, where: joints[force.vertex], joint: joints[force.vertex] })
      continue
    }
    const { member, s } = force
    const where = member.station(s)
    const { element, unknowns, joints: ends } = elementsOf(member).find(({ element }) => s <= element.to + ON_NODE)!
    const end = [element.from, element.to].findIndex((node) => Math.abs(s - node) <= ON_NODE)
    if (end < 0) memberForces.set(member, [...(memberForces.get(member) ?? []), { condition, where }])
    else {
      const [a, b, r] = unknowns.slice(3 * end)
      jointForces.push({ condition, where, joint: { ...ends[end], unknowns: [a, b, r] } })
    }
  }
  return { jointForces, memberForces }
}
