import { z } from 'zod'
import { InputError } from '../errors'
import { NOT_NEGATIVE, POSITIVE, entry, quantity } from '../model/fields'
import { placeOf } from '../model/place'
import type { RayleighDamping } from '../physics/discretisation'

export const dampingSchema = entry(
  'Damping',
  'Rayleigh damping: a ratio at one or two frequencies, or the coefficients.',
  {
    ratio: quantity('none', 'Ratio', 'The fraction of critical damping, such as 0.02.', NOT_NEGATIVE).optional(),
    at: z
      .array(quantity('frequency', 'Frequency', 'Where the ratio holds.', POSITIVE))
      .min(1)
      .max(2)
      .meta({ title: 'At', description: 'One or two frequencies at which the ratio holds.' })
      .optional(),
    mass: quantity('1/time', 'Mass coefficient', 'α in C = αM + βK.', NOT_NEGATIVE).optional(),
    stiffness: quantity('time', 'Stiffness coefficient', 'β in C = αM + βK.', NOT_NEGATIVE).optional(),
  },
)

/** α = 2ζω₁ω₂/(ω₁ + ω₂) and β = 2ζ/(ω₁ + ω₂). */
export function rayleighDamping(given?: z.output<typeof dampingSchema>): RayleighDamping | undefined {
  if (!given) return undefined
  const { ratio, at, mass, stiffness } = given
  if (ratio === undefined && !at) return mass || stiffness ? { mass: mass ?? 0, stiffness: stiffness ?? 0 } : undefined
  if (ratio === undefined || !at || mass !== undefined || stiffness !== undefined) {
    throw new InputError(
      placeOf(given),
      'The damping is not given in one way.',
      'Give "ratio" with "at", or else "mass" and "stiffness".',
    )
  }
  const [low, high = low] = at.map((frequency) => 2 * Math.PI * frequency)
  return { mass: (2 * ratio * low * high) / (low + high), stiffness: (2 * ratio) / (low + high) }
}
