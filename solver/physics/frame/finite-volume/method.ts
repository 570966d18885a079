import type { z } from 'zod'
import { choice, variant } from '../../../model/fields'
import { cutAlsoAt, spansOf } from '../elements/element'
import { checkTurns } from '../elements/turn-check'
import { LINEAR_STUDIES, type FrameMethod } from '../method'
import { cutsBetween } from '../../../maths/breaks'
import { polynomialCells } from '../model/mesh-need'
import { calmMarcher } from './calm-marcher'
import { FiniteVolumeElement } from './element'

const schema = variant(
  'finite-volume',
  'Finite volumes',
  'Balances each curved cell, and does not lock however slender it is.',
  {
    scheme: choice(
      ['mls', 'linear'],
      'Scheme',
      'Face values from a cubic through four points, or a line through two.',
    ).default('mls'),
  },
)

/** A face this near a new joint, in cells, moves onto it. */
const SLIVER = 0.3

export const finiteVolume: FrameMethod<z.output<typeof schema>> = {
  schema,
  sources: [
    {
      authors: 'N. Fallah, A. Ghanbari',
      title:
        'A displacement finite volume formulation for the static and dynamic analyses of shear deformable circular curved beams',
      year: 2018,
    },
  ],
  limits:
    'Frequencies converge as h² in both schemes. The matrix is not symmetric, so an undamped transient may need a ' +
    'slight damping, which is then added and reported.',
  studies: LINEAR_STUDIES,
  refuses({ physics }, part, analysis) {
    const followed = physics.conditions.some(
      (load) => load.type === 'line-load' && load.follower && load.on.some((name) => part.on.includes(name)),
    )
    if (followed && analysis?.type === 'buckling') return 'it has no stiffness for a follower pressure'
  },
  divisions: (need, { scheme }) =>
    polynomialCells(
      { ...need, turn: scheme === 'mls' && need.analysis.type === 'static' ? need.turn / 4 : need.turn },
      1,
      scheme === 'mls' ? 24 : 64,
    ),
  elements(member, nodes, { scheme }, { warn }) {
    const marks = [...member.loadPoints, ...member.jumps]
    const cuts = cutAlsoAt(nodes, marks, SLIVER)
    const joints = cuts.filter((s, i) => i === 0 || i === cuts.length - 1 || marks.includes(s))
    return spansOf(member, joints).map(({ from, to }) => {
      const faces = cutsBetween(from, to, cuts)
      // A cubic needs four points: two cells and the two ends.
      if (scheme === 'mls' && faces.length === 2) faces.splice(1, 0, (from + to) / 2)
      checkTurns(member, faces, { coarse: 30, widest: 150 }, warn)
      return new FiniteVolumeElement(member, faces, scheme === 'mls' ? 4 : 2)
    })
  },
  transient: calmMarcher,
}
