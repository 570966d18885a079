import type { z } from 'zod'
import { choice, variant } from '../../../model/fields'
import { cutAlsoAt, spansOf } from '../elements/element'
import { checkTurns } from '../elements/turn-check'
import { LINEAR_STUDIES, type FrameMethod } from '../method'
import { flexibilityCells, polynomialCells } from '../model/mesh-need'
import { ConstantElement } from './constant-element'
import { EquilibriumElement } from './equilibrium-element'
import { sectionLaw } from './section-law'

const schema = variant(
  'laminated',
  'Laminated curved beam',
  'Plies, deep curves, heat and moisture, down to the stress in each ply.',
  {
    forces: choice(
      ['equilibrium', 'constant'],
      'Assumed forces',
      'In equilibrium along the element, or constant.',
    ).default('equilibrium'),
    curvature: choice(
      ['series', 'exact'],
      'Curvature weight',
      'Three terms of 1/(1 − y/R), or all of it, which matters when R is under twice the depth.',
    ).default('series'),
  },
)

const CELLS = 64

export const laminated: FrameMethod<z.output<typeof schema>> = {
  schema,
  sources: [
    {
      authors: 'H. R. Dorfi, H. R. Busby',
      title: 'An effective curved composite beam finite element based on the hybrid-mixed formulation',
      year: 1994,
    },
  ],
  limits:
    'Plies act as narrow beams, and the twist of an unbalanced layup is left out. Line loads are lumped at the nodes. ' +
    'Constant forces need a fine mesh on a curve.',
  studies: LINEAR_STUDIES,
  divisions: (need, { forces }) =>
    forces === 'constant'
      ? polynomialCells(need, 1, CELLS)
      : Math.max(flexibilityCells(need), need.member.spreadLoaded ? CELLS : 1),
  elements(member, cuts, { forces, curvature }, { warn }) {
    if (forces === 'constant') checkTurns(member, cuts, { coarse: 10, widest: 100 }, warn)
    const law = sectionLaw(member, curvature)
    const Element = forces === 'constant' ? ConstantElement : EquilibriumElement
    return spansOf(member, cutAlsoAt(cuts, member.loadPoints)).map((span) => new Element(span, law))
  },
  findings(elements) {
    const rows = [...new Map(elements.map((element) => [element.member, element]))].map(([member, element]) => {
      const { EA, ES, EI, GA } = element.rigidity!(member.station(0.5))
      return [member.name, EA, 0 - ES, GA, EI]
    })
    const columns = [
      { label: 'Member' },
      { label: 'C11, axial', dimension: 'force' },
      { label: 'C13, coupling', dimension: 'moment' },
      { label: 'C22, shear', dimension: 'force' },
      { label: 'C33, bending', dimension: 'force*length^2' },
    ]
    return { tables: [{ title: 'Section matrix at mid-length', columns, rows }] }
  },
}
