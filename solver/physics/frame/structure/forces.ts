/** Where each point force acts. */
import type { Where } from '../../../sections/dimensions'
import type { ConditionOf } from '../conditions'
import type { LocatedForce } from '../model/locate-forces'
import type { Member } from '../model/member'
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

export function placeForces(
  located: readonly LocatedForce[],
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
