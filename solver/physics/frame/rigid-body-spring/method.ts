import type { z } from 'zod'
import { choice, flag, variant } from '../../../model/fields'
import { cutAlsoAt, spansOf, type Span } from '../elements/element'
import type { FrameMethod } from '../method'
import { NONLINEAR_STUDIES, secondOrderCells } from '../nonlinear/divisions'
import { ON_NODE } from '../structure/forces'
import { canYield } from './capacity'
import { SpringElement } from './element'
import { SURFACES } from './yield'

/** A mesh node this close to a load or a change of section, as a share of a bar, moves there. */
const SLIVER = 0.25

const schema = variant(
  'rigid-body-spring',
  'Rigid bars and springs',
  'Collapse loads, with plastic hinges and large rotations.',
  {
    surface: choice(
      SURFACES,
      'Yield surface',
      "Orbison's for I sections; that of a solid rectangle; or the moment alone, whatever the axial force.",
    ).default('orbison'),
    axes: choice(
      ['co-rotated', 'fixed'],
      'Spring axes',
      'They turn with the bars, or keep their directions as first published, which holds for moderate rotations only.',
    ).default('co-rotated'),
    shear: flag('Shear', 'Include shear strain.').default(false),
  },
)

const middleOf = ({ from, to }: Span): number => (from + to) / 2

export const rigidBodySpring: FrameMethod<z.output<typeof schema>> = {
  schema,
  sources: [
    {
      authors: 'W.-X. Ren, X. Tan, Z. Zheng',
      title: 'Nonlinear analysis of plane frames using rigid body-spring discrete element method',
      year: 1999,
    },
  ],
  limits:
    'Hinges form at mesh nodes only, and yielding does not spread through the depth. Under a line load the collapse ' +
    'load is too high until a node is near the true hinge.',
  studies: NONLINEAR_STUDIES,
  ignoresShear: ({ shear }) => !shear,
  divisions: secondOrderCells,
  elements(member, cuts, options) {
    // A load at the middle of an elastic bar acts on the bar. Any other gets a node body, where a hinge can form.
    const middles = spansOf(member, cuts).map(middleOf)
    const loads = member.loadPoints.filter(
      (s) => canYield(member, member.station(s)) || middles.every((middle) => Math.abs(middle - s) > ON_NODE),
    )
    const nodeBodies = [...loads, ...member.jumps]
    const bars = spansOf(member, cutAlsoAt(cuts, nodeBodies, SLIVER))
    const between = (before: Span | undefined, after: Span | undefined): SpringElement => {
      const [from, to] = [before ? middleOf(before) : after!.from, after ? middleOf(after) : before!.to]
      return new SpringElement({ member, from, to }, [before, after], options)
    }
    return [...bars, undefined].flatMap((after, i) => {
      const before = bars[i - 1]
      return before && after && nodeBodies.includes(after.from)
        ? [between(before, undefined), between(undefined, after)]
        : between(before, after)
    })
  },
}
