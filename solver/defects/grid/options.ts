import type { z } from 'zod'
import { choice, quantity, variant } from '../../model/fields'
import type { Model } from '../../model/model'
import type { MethodInfo } from '../../physics/physics'

const schema = variant(
  'fictitious-domain',
  'Fictitious domain',
  'Waves round cracks and holes on a plain grid, which need not follow them.',
  {
    element: choice(
      ['enriched', 'linear', 'constant'],
      'Element',
      'The fields within a cell. The published ones are there for comparison: with the linear one a solid creeps, and the constant one lets waves through a slanted crack.',
    ).default('enriched'),
    segment: quantity('none', 'Segment', 'The length of the pieces of a crack or rim, in cells.', {
      min: 0.75,
      max: 3,
    }).prefault(1.2),
    damping: quantity('none', 'Damping', 'ζ: the share of the slopes within cells that one stable step removes.', {
      min: 0,
      max: 1,
    }).prefault(0.045),
  },
)

export type GridOptions = z.output<typeof schema>

/** What the acoustic and the elastic record share. */
export const FICTITIOUS_DOMAIN = {
  schema,
  sources: [
    {
      authors: 'E. Bécache, J. Rodríguez, C. Tsogka',
      title: 'The fictitious domain method and applications in wave propagation',
      year: 2009,
    },
  ],
  limits:
    'Accuracy is first order in the cell size, and lower beside a crack or rim; the sliding of a crack needs a very fine grid. Conditions go on the sides of the bounding box only.',
  studies: ['transient'],
  meshRequest: () => undefined,
} as const satisfies MethodInfo & { meshRequest(): undefined }

export function refusesDrawing({ mesh, geometry }: Model): string | undefined {
  if (mesh.file) return 'it lays its own grid over a drawing, and cannot use a mesh file'
  const plane = Object.keys(geometry.regions).length > 0 && Object.keys(geometry.solids).length === 0
  return plane ? undefined : 'it needs plane regions'
}
