/**
 * An element that an interface cuts gains the ridge ψ, and for order 2 also tψ, in each field, and an independent shear
 * strain on each side. Those functions span the piecewise polynomials that are continuous at the interface, so the cut
 * element is built in that basis, as a mixed element on each side. It has no zero-energy mode.
 */
import type { z } from 'zod'
import { count, variant } from '../../../model/fields'
import { cutAlsoAt, spansOf } from '../elements/element'
import { checkTurns } from '../elements/turn-check'
import { LagrangeElement } from '../lagrange/element'
import { RAW_SHEAR, polynomialTurns, staticCells } from '../lagrange/method'
import { mixedTies } from '../lagrange/ties'
import { LINEAR_STUDIES, type FrameMethod } from '../method'
import { polynomialCells } from '../model/mesh-need'

const schema = variant(
  'xfem',
  'Beam with interfaces',
  'Changes of material or section inside elements, on a mesh that ignores them.',
  {
    order: count('Order', 'The degree of displacement and rotation.', { min: 1, max: 2 }).prefault(2),
  },
)

export const xfem: FrameMethod<z.output<typeof schema>> = {
  schema,
  sources: [
    {
      authors: 'M. Toolabi, A. S. Fallah, P. M. Baiz, L. A. Louca',
      title:
        'Enhanced mixed interpolation XFEM formulations for discontinuous Timoshenko beam and Mindlin-Reissner plate',
      year: 2018,
    },
  ],
  limits: 'Interfaces run straight across the member. A zone shorter than 1/256 of its member may be missed.',
  studies: LINEAR_STUDIES,
  quantities: RAW_SHEAR,
  divisions: (need, { order }) => polynomialCells(need, order, staticCells(order)),
  elements(member, cuts, { order: degree }, { warn }) {
    checkTurns(member, cuts, polynomialTurns(degree), warn)
    const settings = { degree, ties: mixedTies(degree), diagonalMass: false }
    return spansOf(member, cutAlsoAt(cuts, member.jumps)).map((span) => new LagrangeElement(span, settings))
  },
}
