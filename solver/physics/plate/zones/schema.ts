import { z } from 'zod'
import { PLIES_IN_PLANE, orientationKeys } from '../../../continuum/orientation'
import { POSITIVE, position, quantity, reference, variant, varying } from '../../../model/fields'

/** The plate's own normal is that of its plies. */
export const { fibre: fibreKey, angle: angleKey } = orientationKeys(PLIES_IN_PLANE)

const contents = {
  material: reference('materials', 'Material', "Inside the zone; the part's unless set.").optional(),
  thickness: varying('length', 'Thickness', "Inside the zone; the part's unless set.", POSITIVE).optional(),
  fibre: fibreKey,
  angle: angleKey,
}

export const zoneSchema = z
  .discriminatedUnion('type', [
    variant('circle', 'Circle', 'The inside of a circle.', {
      center: position('Centre', 'Its centre.'),
      radius: quantity('length', 'Radius', 'With 0 the zone is empty.', { min: 0 }),
      ...contents,
    }),
    variant('line', 'Side of a line', 'All that lies to the left of the endless line through two points.', {
      from: position('From', 'A point of the line.'),
      to: position('To', 'A further one.'),
      ...contents,
    }),
    variant('polygon', 'Polygon', 'The inside of a polygon.', {
      points: z
        .array(position('Point', 'A name or coordinates.'))
        .min(3)
        .meta({ title: 'Points', description: 'The corners in order, either way round.' }),
      ...contents,
    }),
    variant('formula', 'Formula', 'Wherever a condition holds.', {
      where: varying('none', 'Where', 'A comparison in x and y, or a formula that is positive inside.'),
      ...contents,
    }),
  ])
  .meta({ title: 'Zone', description: 'An area of another material or thickness, which the mesh need not follow.' })

export type Zone = z.output<typeof zoneSchema>
