/** What the elements need to know of the way a member's section changes. */
import { InputError } from '../../../errors'
import { NUDGE, merged } from '../../../maths/breaks'
import { findKinks } from '../../../maths/kinks'
import { placeOf } from '../../../model/place'
import type { Member } from '../model/member'

/** A stiffness that falls to this share of the member's greatest has vanished: that of a depth of 1/10,000. */
const VANISHED = 1e-12
const SAMPLES = 32
const STEP = 1e-6

const corners = new WeakMap<Member, readonly number[]>()

function stiffnessAt(member: Member, s: number): number {
  return member.section(member.station(s)).EI
}

function requireSection(member: Member, places: readonly number[]): void {
  const inside = [NUDGE, 0.5, 1 - NUDGE, ...places]
  const sections = inside.map((s) => member.section(member.station(s)))
  for (const [key, limit] of [['EI', VANISHED] as const, ['EA', Math.sqrt(VANISHED)] as const]) {
    const values = sections.map((section) => section[key])
    const least = Math.min(...values)
    if (least > limit * Math.max(...values)) continue
    const { x, y } = member.station(inside[values.indexOf(least)])
    throw new InputError(
      { ...placeOf(member.part, 'section'), names: [member.name], at: [x, y, 0] },
      `The section of "${member.name}" reaches zero at (${Number(x.toPrecision(6))}, ${Number(y.toPrecision(6))}), where a wave grows without bound.`,
      'End the member short of that place, or keep some depth there.',
    )
  }
}

/** Where the section has a step or a kink. Refuses a section that vanishes. */
export function cornersOf(member: Member): readonly number[] {
  if (member.prismatic) return []
  if (!corners.has(member)) {
    requireSection(member, [])
    requireSection(member, member.breaks)
    const smooth = member.breaks.filter((s) => member.jumps.every((jump) => Math.abs(jump - s) > 1e-3))
    const kinks = findKinks((s) => stiffnessAt(member, s), smooth)
    corners.set(member, merged(member.jumps, kinks))
  }
  return corners.get(member)!
}

/** The greatest |d ln EI| per length, steps aside. */
export function steepestTaper(member: Member): number {
  if (member.prismatic) return 0
  const steps = cornersOf(member)
  const places = Array.from({ length: SAMPLES }, (_, i) => (i + 0.5) / SAMPLES)
  const rates = places
    .filter((s) => steps.every((step) => Math.abs(step - s) > 2 * STEP))
    .map((s) => Math.abs(Math.log(stiffnessAt(member, s + STEP) / stiffnessAt(member, s - STEP))) / (2 * STEP))
  return Math.max(0, ...rates) / member.path.length
}
