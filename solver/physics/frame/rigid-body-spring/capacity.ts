/** What a section can carry, from its own figures or from the yield stress of its material. */
import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import type { Member, Station } from '../model/member'
import type { Capacity } from './yield'

export interface Strength extends Omit<Capacity, 'surface'> {
  /** If the capacities come from it. */
  readonly yieldStress?: number
}

export function canYield(member: Member, station: Station): boolean {
  const [{ input, bands }, makeup] = [member.section(station), member.zoning.makeup(station)]
  if (input.shape === 'general' && (input.Py ?? input.Mp)) return true
  return bands.some(({ material }) => makeup.material(material).plasticity)
}

/** Undefined if the section is elastic. */
export function strengthOf(member: Member, station: Station, warn: (message: string) => void): Strength | undefined {
  if (!canYield(member, station)) return undefined
  const [{ input, bands, properties }, makeup] = [member.section(station), member.zoning.makeup(station)]
  const laws = bands.map(({ material }) => makeup.material(material).plasticity)
  const stresses = new Set(laws.map((law) => (law && 'yield' in law ? law.yield : undefined)))
  const [yieldStress] = stresses
  if (laws.some((law) => law && ('modulus' in law ? law.modulus : 'b' in law && law.b)))
    warn('The hinges of "rigid-body-spring" are perfectly plastic, and ignore hardening. Use "multifibre" for that.')
  if (input.shape === 'general' && (input.Mp ?? !laws[0])) {
    return { Py: input.Py ?? (yieldStress ?? Infinity) * properties.area, Mp: input.Mp ?? Infinity }
  }
  const { area, plasticModulus, centroid, top, bottom } = properties
  if (stresses.size > 1 || !yieldStress || !plasticModulus || Math.abs(centroid) > 1e-6 * (top - bottom)) {
    throw new InputError(
      { ...placeOf(input), names: [member.name] },
      'The hinges of "rigid-body-spring" need "Mp", or a shape of one yield stress with the axis at its centroid.',
      'Use a general section with "Py" and "Mp", or the method "multifibre".',
    )
  }
  return { Py: yieldStress * area, Mp: yieldStress * plasticModulus, yieldStress }
}
