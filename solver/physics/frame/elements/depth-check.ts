import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import { depthPoints } from '../model/cross-section'
import type { Member, Station } from '../model/member'

/** For methods that follow the fibres of a curved member, which must stay short of its centre. */
export function requireShallow(member: Member, station: Station): void {
  const section = member.section(station)
  const { top, bottom } = section.properties
  const heights = [top, bottom, ...depthPoints(section, 6).map(({ y }) => y)]
  if (!heights.some((y) => y * station.curvature > 1 - 1e-9)) return
  throw new InputError(
    { ...placeOf(member.part, 'section'), names: [member.name], at: [station.x, station.y, 0] },
    `The section of "${member.name}" reaches the centre of its curve.`,
    'Make it shallower, or the radius larger.',
  )
}
