import type { z } from 'zod'
import { gaussLegendre } from '../../../maths/gauss'
import { choice, flag, variant } from '../../../model/fields'
import type { Formulation } from '../fibres/element'
import { FIBRE_QUANTITIES, fibreCells, fibreElements, layers } from '../fibres/shared-method'
import type { FrameMethod } from '../method'
import type { NaturalShape } from '../nonlinear/chord-element'
import { NONLINEAR_STUDIES } from '../nonlinear/divisions'
import { EnhancedLaw } from './law'

const schema = variant(
  'enhanced-strain',
  'Enhanced-strain beam',
  'Pushover of concrete and steel members with few elements.',
  {
    enhanced: flag('Enhanced', 'Keeps the axial force constant along an element; off gives the classical one.').default(
      true,
    ),
    shear: choice(
      ['elastic', 'coupled', 'rigid'],
      'Shear',
      'Elastic; coupled with the normal stress in concrete, which is not validated; or rigid, as in a slender beam.',
    ).default('elastic'),
    layers,
  },
)

/** A quadratic rotation, and the cubic deflection that makes the shear strain constant. The bubble is θ₃·L. */
function shape(x: number, L: number): NaturalShape {
  const bubble = x * (1 - x)
  return {
    u: [x, 0, 0, 0],
    du: [1 / L, 0, 0, 0],
    w: [0, (L * bubble) / 2, (-L * bubble) / 2, (2 * bubble * (2 * x - 1)) / 3],
    dw: [0, 0.5 - x, x - 0.5, (4 * bubble - 2 / 3) / L],
    turn: [0, 1 - x, x, (4 * bubble) / L],
    dTurn: [0, -1 / L, 1 / L, (4 * (1 - 2 * x)) / (L * L)],
  }
}

const CLASSICAL: Formulation = { internal: 1, ...gaussLegendre(2), shape }

/** The section forces are linear between the ends, so each end's work is that on the strains a third of the way in. */
const ENHANCED: Formulation = { ...CLASSICAL, points: [0, 1], tests: [1 / 3, 2 / 3], Law: EnhancedLaw }

export const enhancedStrain: FrameMethod<z.output<typeof schema>> = {
  schema,
  sources: [
    {
      authors: 'D.-C. Feng, J.-Y. Wu',
      title: 'Improved displacement-based Timoshenko beam element with enhanced strains',
      year: 2020,
    },
  ],
  limits:
    'Each element has sections at its two ends only, and axial line loads are lumped there. Coupled shear ' +
    'overestimates the strength of the published shear column, and is no validated model of shear failure.',
  studies: NONLINEAR_STUDIES,
  quantities: FIBRE_QUANTITIES,
  ignoresShear: ({ shear }) => shear === 'rigid',
  divisions: (need) => fibreCells(need, 8),
  elements(member, cuts, options, { analysis, warn }) {
    if (options.shear === 'coupled' && analysis.type === 'nonlinear')
      warn('Coupled shear is not validated, and overestimates the shear strength. Check shear by other means.')
    return fibreElements(member, cuts, options.enhanced ? ENHANCED : CLASSICAL, options)
  },
}
