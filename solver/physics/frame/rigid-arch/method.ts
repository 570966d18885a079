import type { z } from 'zod'
import { variant } from '../../../model/fields'
import { cutAlsoAt, spansOf } from '../elements/element'
import type { FrameMethod } from '../method'
import { NONLINEAR_STUDIES, secondOrderCells } from '../nonlinear/divisions'
import { RigidArchElement } from './element'

const WIDEST_OPENING = (20.001 * Math.PI) / 180

const schema = variant('rigid-arch', 'Rigid-element arch', 'Buckling and snap-through of slender elastic arches.', {})

export const rigidArch: FrameMethod<z.output<typeof schema>> = {
  schema,
  sources: [
    {
      authors: 'J. D. Yau, Y. B. Yang',
      title:
        'Geometrically nonlinear analysis of planar circular arches based on rigid element concept - A structural approach',
      year: 2008,
    },
  ],
  limits:
    'Elastic and without shear strain. Line loads are lumped at the nodes, and buckling loads are too high on a coarse ' +
    'mesh: by about 1% with 20 elements.',
  studies: NONLINEAR_STUDIES,
  ignoresShear: () => true,
  divisions: secondOrderCells,
  elements(member, cuts, _options, { analysis, warn }) {
    const spans = spansOf(member, cutAlsoAt(cuts, [...member.loadPoints, ...member.jumps], 0.25))
    const elements = spans.map((span) => new RigidArchElement(span, analysis.type === 'buckling'))
    if (elements.some(({ opening }) => opening > WIDEST_OPENING))
      warn(`An element of "${member.name}" turns through more than 20°, too much for "rigid-arch". Refine the mesh.`)
    return elements
  },
}
