import type { z } from 'zod'
import { choice, count, flag, quantity, variant } from '../../../model/fields'
import type { AcousticPart } from '../schema'

export const MOST_WAVES = 64

export const waveTrackingSchema = variant(
  'wave-tracking',
  'Wave tracking',
  'A fan of plane waves in each cell, turned to follow the field: for cells that span wavelengths.',
  {
    waves: count('Waves', 'The plane waves in each cell; chosen from its size unless set.', {
      min: 3,
      max: MOST_WAVES,
    }).optional(),
    angle: quantity('angle', 'Angle', 'The direction of the first wave before any turning.').prefault(0),
    tracking: flag('Tracking', 'Turn the fans. Without it this is plain least squares.').default(true),
    groups: choice(
      ['one', 'region', 'clusters', 'cell'],
      'Groups',
      'The cells that turn together: all, those of a region, those in which the sound runs alike, or none.',
    ).default('one'),
    clusters: count('Clusters', 'How many groups "clusters" makes; 8 unless set.', { min: 2, max: 64 }).optional(),
    start: choice(['search', 'given'], 'Start', 'Try several starting angles, or only the given one.').default(
      'search',
    ),
    iterations: count('Iterations', 'The most steps from each start.', { min: 0, max: 1000 }).prefault(40),
    field: choice(
      ['scattered', 'total'],
      'Field',
      'Whether the fans hold what is left beside the incident wave, or the incident wave too.',
    ).default('scattered'),
  },
)

export type Options = z.output<typeof waveTrackingSchema>

/** The others may differ from part to part. */
export const MODEL_OPTIONS = ['tracking', 'groups', 'clusters', 'start', 'iterations', 'field'] as const

export function optionsOf({ method }: AcousticPart): Options {
  return method as Options
}
