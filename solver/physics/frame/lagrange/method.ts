import { z } from 'zod'
import { choice, count, quantity, variant } from '../../../model/fields'
import type { Citation } from '../../physics'
import { lengthOf, spansOf, type Span } from '../elements/element'
import { checkTurns, type TurnLimits } from '../elements/turn-check'
import { LINEAR_STUDIES, type FrameMethod } from '../method'
import { polynomialCells } from '../model/mesh-need'
import { LagrangeElement } from './element'
import { gapTies, mixedTies } from './ties'

const schema = variant(
  'lagrange',
  'Polynomial beam',
  'Timoshenko elements of any degree, with a choice of cure for locking.',
  {
    order: count('Order', 'The degree of displacement and rotation.', { min: 1, max: 10 }).prefault(2),
    locking: choice(
      ['mixed', 'gap', 'none'],
      'Cure for locking',
      'Mixed interpolation, the discrete shear gap, or none: pure displacement.',
    ).default('mixed'),
    ties: z
      .union([
        choice(['gauss', 'even'], 'Tie points', 'Gauss points, or evenly spread ones.'),
        z.array(quantity('none', 'Tie point', 'From −1 to 1 along the element.', { min: -1, max: 1 })),
      ])
      .meta({
        title: 'Tie points',
        description: 'Where mixed interpolation samples the strains; Gauss points unless set.',
      })
      .optional(),
    mass: choice(['consistent', 'diagonal'], 'Mass', 'A diagonal mass allows explicit time steps.').default(
      'consistent',
    ),
  },
)

type Options = z.output<typeof schema>

export const LOCKING_SOURCE: Citation = {
  authors: 'J. A. Baier-Saip, P. A. Baier, A. R. de Faria, J. C. Oliveira, H. Baier',
  title: 'Shear locking in one-dimensional finite element methods',
  year: 2020,
}

export const RAW_SHEAR = {
  gammaRaw: {
    label: 'Shear strain of the displacements',
    dimension: 'none',
    convention: 'The slope less the rotation.',
  },
}

/** The cells of a run in statics, by degree; 8 for the higher ones. */
export function staticCells(degree: number): number {
  return [64, 24][degree - 1] ?? 8
}

export function polynomialTurns(degree: number): TurnLimits {
  return { coarse: 30 * degree, widest: Math.min(300, 100 * degree) }
}

/** The share of one mode in each element that pure displacement loses: 1 − 1/(1 + α/η), α = kGA L²/4EI, η = 4p² − 1. */
function lockingIndicator(span: Span, degree: number): number {
  const { GA, EI } = span.member.section(span.member.station((span.from + span.to) / 2))
  return 1 - 1 / (1 + (GA * lengthOf(span) ** 2) / (4 * EI * (4 * degree * degree - 1)))
}

export const lagrangeMethod: FrameMethod<Options> = {
  schema,
  sources: [LOCKING_SOURCE],
  limits:
    'Without a cure, slender elements are too stiff: at the nodes for order 1, and between them for every order. ' +
    'Section forces are smoothed across a load inside an element.',
  studies: LINEAR_STUDIES,
  quantities: RAW_SHEAR,
  refuses(_model, part) {
    const { order, locking, ties } = part.method as Options
    if (ties !== undefined && locking !== 'mixed') return '"ties" goes with "locking": "mixed" only'
    if (Array.isArray(ties) && (ties.length !== order || new Set(ties).size !== order)) {
      return `order ${order} needs ${order} different tie points`
    }
  },
  divisions(need, { order, locking }) {
    if (locking !== 'none') return polynomialCells(need, order, staticCells(order))
    // A locked element is as good as a cured one of the degree below.
    if (order > 1) return polynomialCells(need, order - 1, staticCells(order - 1))
    const { GA, EI } = need.member.section(need.member.station(0.5))
    return polynomialCells(need, 1, Math.max(staticCells(1), need.length * Math.sqrt(GA / (12 * EI * need.tolerance))))
  },
  elements(member, cuts, { order: degree, locking, ties: chosen, mass }, { warn }) {
    checkTurns(member, cuts, polynomialTurns(degree), warn)
    const ties = locking === 'none' ? undefined : locking === 'gap' ? gapTies(degree) : mixedTies(degree, chosen)
    const settings = { degree, ties, diagonalMass: mass === 'diagonal' }
    return spansOf(member, cuts).map((span) => new LagrangeElement(span, settings))
  },
  findings(elements) {
    const worst = new Map<number, number>()
    for (const element of elements as readonly LagrangeElement[]) {
      const { degree, ties } = element.settings
      if (!ties) worst.set(degree, Math.max(worst.get(degree) ?? 0, lockingIndicator(element, degree)))
    }
    // From order 2 on, locking bends the curves between the nodes but the ends stay near the truth.
    const checks = [...worst].map(([degree, value]) => ({
      label: `Locking of order ${degree}, from 0 (none) to 1`,
      value,
      limit: degree === 1 ? 0.02 : undefined,
    }))
    return { checks }
  },
}
