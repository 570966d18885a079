import type { Check } from '../../../results/result'
import type { Where } from '../../../sections/dimensions'
import { integrate, smoothCuts } from '../elements/quadrature'
import { RESOLVING_ORDER } from '../../../maths/breaks'
import { restraintOf } from '../model/cross-section'
import { jointLoads, memberLoad, viewOf } from '../structure/loads'
import type { FrameState } from '../structure/state'
import type { Structure } from '../structure/structure'
import { reactionsOf } from './reactions'

/** The resultant of the loads as they were typed and the reactions, over the sum of their sizes. */
export function equilibriumCheck(structure: Structure, state: FrameState): Check {
  const { layout, model, joints, elements } = structure
  const resultant = [0, 0, 0]
  let scale = 0
  const add = ({ x, y }: Where, [fx, fy, mz]: Iterable<number>, weight = 1): void => {
    resultant[0] += weight * fx
    resultant[1] += weight * fy
    resultant[2] += (weight * (mz + (x - joints[0].x) * fy - (y - joints[0].y) * fx)) / layout.size
    scale += weight * Math.hypot(fx, fy, mz / layout.size)
  }
  const view = viewOf(state)
  for (const { joint, force } of jointLoads(structure, view)) add(joint, force)
  for (const member of layout.members) {
    const { line, points, breaks, uniform, freeStrain } = memberLoad(structure, member, view)
    for (const { s, force } of points) add(member.station(s), force)
    if (line) {
      const cuts = smoothCuts({ member, from: 0, to: 1 }, breaks)
      integrate(member, cuts, uniform ? 1 : RESOLVING_ORDER, (station, weight) => add(station, line(station), weight))
    }
    if (freeStrain) {
      const middle = member.station(0.5)
      const [N0, M0] = restraintOf(member.section(middle), freeStrain(middle))
      scale += Math.hypot(N0, M0 / layout.size)
    }
  }
  // Taken as a buckling study takes them, without the anchors of a prestress.
  for (const [joint, reaction] of reactionsOf(structure, 'buckling', state)) add(joint, reaction)
  scale += settlementForce(structure, state)
  // A tie or a prestress passes forces between points that need not lie on their line of action.
  const moments = !model.physics.conditions.some(({ type }) => type === 'tie' || type === 'prestress')
  return {
    label: 'Imbalance of loads and reactions, relative',
    value: scale && Math.hypot(resultant[0], resultant[1], moments ? resultant[2] : 0) / scale,
    limit: elements.some(({ element }) => element.roughBalance) ? 1e-2 : 1e-6,
  }
}

/** A small share of the force that the settlements could cause, so that one which strains nothing still balances. */
function settlementForce({ held, layout, elements }: Structure, { values }: FrameState): number {
  const largest = held.reduce((most, unknown) => Math.max(most, Math.abs(values.re[unknown])), 0)
  if (largest === 0) return 0
  const { member } = elements[0].element
  return (1e-4 * member.section(member.station(0.5)).EA * largest) / layout.size
}
