/** What the elements need to know of the way a member's section changes. */
import { InputError } from '../../../errors'
import { NUDGE, merged } from '../../../maths/breaks'
import { findKinks } from '../../../maths/kinks'
import { bendingSquares, type BeamMedium } from '../../../maths/timoshenko'
import { placeOf } from '../../../model/place'
import type { Member } from '../model/member'
import { typedTension } from '../structure/geometric'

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

export function mediumAt(member: Member, s: number): BeamMedium {
  const station = member.station(s)
  const { EA, ES, EI, GA, mass, rotary } = member.section(station)
  const tension = typedTension(member)?.(station) ?? 0
  // A compression near GA has long since buckled the member, which is refused elsewhere.
  return { EI: EI - ES ** 2 / EA, GA, mass, rotary, tension: Math.max(tension, -GA / 2) }
}

/** The greatest change per length in the wavenumber of a bending wave that travels, steps aside. */
export function steepestDetuning(member: Member, omega: number): number {
  if (member.prismatic && !typedTension(member)) return 0
  const wavenumbers = (s: number): number[] =>
    bendingSquares(mediumAt(member, s), omega).map((square) => Math.sqrt(Math.max(0, square)))
  let steepest = 0
  for (let i = 1; i < SAMPLES; i++) {
    const [from, to] = [(i - 0.5) / SAMPLES, (i + 0.5) / SAMPLES]
    if (member.jumps.some((jump) => jump >= from && jump <= to)) continue
    const before = wavenumbers(from)
    steepest = Math.max(steepest, ...wavenumbers(to).map((k, wave) => Math.abs(k - before[wave])))
  }
  return (steepest * SAMPLES) / member.path.length
}
