import type { z } from 'zod'
import { choice, variant } from '../../../model/fields'
import { FIBRE_QUANTITIES, fibreCells, fibreElements, layers } from '../fibres/shared-method'
import type { FrameMethod } from '../method'
import { choicesOf, materialNames } from '../model/zoning'
import { NONLINEAR_STUDIES, secondOrderCells } from '../nonlinear/divisions'
import { FORMULATIONS } from './formulations'

const schema = variant(
  'multifibre',
  'Multifibre beam',
  'Yielding that spreads through any section and along the member.',
  {
    element: choice(
      ['fcq-axial', 'fcq', 'fcqm', 'fli'],
      'Element',
      'Cubic with a cubic or a linear axial field; cubic for elastic members only; or linear.',
    ).default('fcq-axial'),
    layers,
  },
)

type Options = z.output<typeof schema>

export const multifibre: FrameMethod<Options> = {
  schema,
  sources: [
    {
      authors: 'I. Bitar, S. Grange, P. Kotronis, N. Benkemoun',
      title:
        'A comparison of displacement-based Timoshenko multi-fiber beams finite element formulations and elasto-plastic applications',
      year: 2018,
    },
  ],
  limits:
    'Shear stays elastic. Without hardening, collapse loads converge from above, and the strains in a hinge do not ' +
    'converge at all.',
  studies: NONLINEAR_STUDIES,
  quantities: FIBRE_QUANTITIES,
  refuses({ sections, materials }, part, analysis) {
    if (analysis?.type !== 'nonlinear' || (part.method as Options).element !== 'fcqm') return undefined
    const names = choicesOf(part).flatMap(({ section, material }) => materialNames(sections[section!], material))
    if (names.some((name) => materials[name!]?.plasticity))
      return 'the functions of "fcqm" hold for elastic members only, unlike those of "fcq-axial"'
  },
  divisions: (need, { element }) =>
    fibreCells(need, element === 'fli' ? secondOrderCells(need) : need.analysis.type === 'nonlinear' ? 16 : 8),
  elements: (member, cuts, { element, layers }) =>
    fibreElements(member, cuts, FORMULATIONS[element], { layers, shear: 'elastic' }),
}
