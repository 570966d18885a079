import { z } from 'zod'
import { orderKey } from '../../continuum/field-model'
import { NOT_NEGATIVE, POSITIVE, choice, coordinates, entry, names, quantity, variant } from '../../model/fields'
import type { MethodInfo } from '../../physics/physics'

const patch = entry('Patch', 'A fine mesh round some defects, laid over the background.', {
  holds: names(['curve', 'region'], 'Holds', 'The voids, cracks and inclusions that the background leaves out.'),
  position: coordinates('Position', 'Where the centre of what it holds is put; as drawn unless set.').optional(),
  angle: quantity('angle', 'Angle', 'How far it is turned about that centre, anticlockwise.').optional(),
  margin: quantity(
    'length',
    'Margin',
    'How far it reaches beyond what it holds; just enough for the bands unless set.',
    POSITIVE,
  ).optional(),
  size: quantity('length', 'Size', "Of its cells; half the background's unless set.", POSITIVE).optional(),
})

const schema = variant('arlequin', 'Arlequin', 'Fine patches round defects, which move without remeshing.', {
  order: orderKey,
  patches: z
    .array(patch)
    .optional()
    .meta({ title: 'Patches', description: 'Unless set, one round each void, crack and inclusion that has room.' }),
  ties: choice(
    ['volume-volume', 'volume-boundary', 'boundary-volume', 'boundary-boundary', 'classical'],
    'Ties',
    'At the inner and at the outer rim of the overlap: over a band, or on the rim. The classical tie covers all of it.',
  ).default('volume-volume'),
  band: quantity('length', 'Band', 'The width of the bands; one cell unless set.', POSITIVE).optional(),
  clearance: quantity(
    'length',
    'Clearance',
    'Background cells this near to a defect are removed; one cell of the patch unless set, and 0 in a duct.',
    NOT_NEGATIVE,
  ).optional(),
  tieLength: quantity(
    'length',
    'Tie length',
    "ℓ, which weights the slopes in a volume tie; the background's cell size unless set.",
    NOT_NEGATIVE,
  ).optional(),
  weight: quantity('none', 'Weight', "The background's share of the energy in the overlap.", {
    above: 0,
    below: 1,
  }).prefault(0.5),
  patchTheta: quantity('none', 'θ of the patches', 'At 1/4 they set no limit to the step; 0 is explicit.', {
    min: 0,
    max: 0.5,
  }).prefault(0.25),
  mass: choice(
    ['auto', 'consistent'],
    'Mass',
    'Auto lumps the background outside the overlap, where its cells keep their accuracy so.',
  ).default('auto'),
})

export type PatchOptions = z.output<typeof patch>
export type ArlequinOptions = z.output<typeof schema>

/** What the acoustic and the elastic record share. */
export const ARLEQUIN = {
  schema,
  sources: [
    {
      authors: 'J. Albella, H. Ben Dhia, S. Imperiale, J. Rodríguez',
      title: 'Mathematical and numerical study of transient wave scattering by obstacles with the Arlequin method',
      year: 2018,
    },
  ],
  limits:
    'A patch must lie inside one region, about four background cells clear of its sides, and no point load may lie in the overlap.',
  studies: ['transient'],
} as const satisfies MethodInfo
