import { InputError, type Place } from '../errors'
import { choice } from '../model/fields'

export const spacingKey = {
  spacing: choice(['linear', 'log'], 'Spacing', 'Equal differences, or equal ratios.').default('linear'),
}

export function spacedValues(
  { from, to, count, spacing }: { from: number; to: number; count: number; spacing: 'linear' | 'log' },
  place: Place,
): number[] {
  if (spacing === 'log' && !(from * to > 0))
    throw new InputError(place, 'A range with equal ratios cannot reach 0.', 'Keep both ends on one side of 0.')
  const at = (u: number): number =>
    u === 1 ? to : spacing === 'log' ? from * (to / from) ** u : from + (to - from) * u
  return Array.from({ length: count }, (_, i) => at(count > 1 ? i / (count - 1) : 0))
}
