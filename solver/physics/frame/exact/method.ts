import type { z } from 'zod'
import { flag, variant } from '../../../model/fields'
import { spansOf } from '../elements/element'
import { LINEAR_STUDIES, type FrameMethod } from '../method'
import { flexibilityCells } from '../model/mesh-need'
import { corotatedDivisions } from '../nonlinear/divisions'
import { exactElement } from './element'

const schema = variant(
  'exact',
  'Exact beam',
  'Exact in statics with one element a member, straight, curved or tapered.',
  {
    shear: flag('Shear', 'Include shear strain and rotary inertia.').default(true),
  },
)

export const exact: FrameMethod<z.output<typeof schema>> = {
  schema,
  sources: [
    {
      authors: 'Z. Friedman, J. B. Kosmatka',
      title: 'An accurate two-node finite element for shear deformable curved beams',
      year: 1998,
    },
  ],
  limits:
    'Exact for beam theory, which misses the peak stress of a member that is deep beside its radius. Vibration and ' +
    'buckling need several elements a member.',
  studies: [...LINEAR_STUDIES, 'nonlinear'],
  ignoresShear: ({ shear }) => !shear,
  divisions: (need) => (need.analysis.geometry === 'large' ? corotatedDivisions(need) : flexibilityCells(need)),
  elements: (member, cuts, { shear }) => spansOf(member, cuts).map((span) => exactElement(span, shear)),
}
