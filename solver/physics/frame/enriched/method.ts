import type { z } from 'zod'
import { vibrationModes } from '../../../algorithms/eigenmodes'
import { System } from '../../../algorithms/system'
import { tunedModes } from '../../../algorithms/tuned-modes'
import { InputError } from '../../../errors'
import { highestOmega } from '../../../mesh/adviser'
import { choice, flag, variant } from '../../../model/fields'
import type { Mode } from '../../discretisation'
import { ofType } from '../conditions'
import { cutAlsoAt, spansOf } from '../elements/element'
import { checkTurns } from '../elements/turn-check'
import type { FrameMethod } from '../method'
import { cellsForWave, type MeshNeed } from '../model/mesh-need'
import { loadJumps } from '../structure/loads'
import type { FrameState } from '../structure/state'
import { withElements } from '../structure/structure'
import { EnrichedElement } from './element'
import { forceErrorChecks } from './force-error'
import { LocalWaves } from './functions'
import { cornersOf, steepestDetuning, steepestTaper } from './profile'

const schema = variant(
  'enriched',
  'Wave-enriched',
  'For vibration at high frequencies: one element may span several wavelengths, tapered or not.',
  {
    space: choice(
      ['timoshenko', 'exponential', 'sine'],
      'Waves',
      'The four of a uniform beam, the four of an exponential taper, or the shear wave alone.',
    ).default('timoshenko'),
    rescale: flag(
      'Rescale',
      'Lets the amplitude follow the section. On unless set, with the Timoshenko waves.',
    ).optional(),
  },
)

type Options = z.output<typeof schema>

/** A node gives way to a step, a kink or a load within this share of a cell from it. */
const SLIVER = 0.1
/** In degrees. */
const TURNS = { coarse: 120, widest: 300 }
/** A tolerance above this asks only whether a mesh can be trusted at all. */
const ROUGH = 0.01
/** The most phase of an element: as chosen, and before a warning. The modes below need functions of their own. */
const PHASE = { chosen: 2 * Math.PI, modal: 4 * Math.PI, harmonic: 10 * Math.PI }
/** An element longer than `phase` relies on its waves, whose own phase may change by `most` from end to end. */
const DETUNING = { phase: 3 * Math.PI, most: 0.5 }
const MOST_TAPER_CELLS = 64

function divisions(need: MeshNeed, { space }: Options): number {
  const { analysis, member, length, turn, axial, shear, bending, buckling, tolerance } = need
  // That of the shorter Timoshenko wave.
  const phase = Math.sqrt((shear ** 2 + axial ** 2) / 2 + Math.hypot((shear ** 2 - axial ** 2) / 2, bending ** 2))
  const rough = tolerance > ROUGH
  const exact = member.prismatic && member.straight && !member.spreadLoaded
  // The waves know nothing of a prestress that comes from a study.
  const detuning = ofType(member.conditions, 'prestress').some(({ study }) => study)
    ? Infinity
    : steepestDetuning(member, need.omega)
  const most = !rough ? PHASE.chosen : analysis.type === 'modal' ? PHASE.modal : exact ? Infinity : PHASE.harmonic
  const ofWaves = [
    phase / most,
    Math.min(phase / DETUNING.phase, length * Math.sqrt(detuning / DETUNING.most)),
    // The rod has fewer functions than the beam; the sine space has no bending wave, and a curve no axial one.
    analysis.type === 'modal' ? axial / (0.75 * most) : 1,
    space === 'sine' ? cellsForWave(bending, 5, tolerance) : 1,
    turn ? cellsForWave(phase, 9, tolerance) : 1,
  ]
  const ofShape = [
    Math.min(MOST_TAPER_CELLS, length * steepestTaper(member)),
    turn / (Math.PI / 4),
    buckling / PHASE.chosen,
    member.spreadLoaded ? 2 : 1,
  ]
  return Math.ceil(Math.max(...ofWaves, ...(rough ? [] : ofShape)))
}

const enriched: FrameMethod<Options> = {
  schema,
  sources: [
    {
      authors: 'R. Cornaggia, E. Darrigrand, L. Le Marrec, F. Mahé',
      title: 'Enriched finite elements and local rescaling for vibrations of axially inhomogeneous Timoshenko beams',
      year: 2020,
    },
  ],
  limits:
    'Every frequency is assembled anew. The gain is least on curved members, and under a load that varies faster than the wave. ' +
    'Beam theory fails once the wavelength nears the depth.',
  studies: ['static', 'modal', 'buckling', 'harmonic'],
  refuses(_model, part) {
    const { space, rescale } = part.method as Options
    if (rescale && space !== 'timoshenko') return '"rescale" goes with "space": "timoshenko" only'
  },
  divisions,
  checks: forceErrorChecks,
  elements(member, cuts, { space, rescale = space === 'timoshenko' }, { analysis, warn }) {
    checkTurns(member, cuts, TURNS, warn)
    const marks = [...cornersOf(member), ...member.loadPoints, ...loadJumps(member)]
    const highest = highestOmega(analysis.frequencies)
    return spansOf(member, cutAlsoAt(cuts, marks, SLIVER)).map(
      (span) => new EnrichedElement(span, new LocalWaves(span, { space, rescale }), 0, highest),
    )
  },
  modal({ structure, operators, problem }, count, mass) {
    if (mass === 'lumped') {
      throw new InputError({ key: ['studies'] }, 'The method "enriched" has no lumped mass.', 'Remove "mass".')
    }
    const modesAt = (omega: number, wanted: number): Mode<FrameState>[] => {
      const tuned = withElements(structure, (element) => element.atFrequency?.(omega) ?? element)
      return vibrationModes(new System(operators(tuned), problem.warn), wanted, mass).map((mode) => ({
        ...mode,
        state: { ...mode.state, structure: tuned },
      }))
    }
    return tunedModes(modesAt, count, (fraction) => problem.progress('Tuning to each mode', fraction))
  },
}

export const enrichedMethods: readonly FrameMethod[] = [enriched]
