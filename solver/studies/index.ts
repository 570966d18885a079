import { bucklingStudy } from './buckling'
import { compareStudy } from './compare/study'
import { convergenceStudy } from './convergence/study'
import { dispersionStudy } from './dispersion/study'
import { envelopeStudy } from './envelope'
import { harmonicStudy } from './harmonic'
import { modalStudy } from './modal'
import { nonlinearStudy } from './nonlinear/study'
import { staticStudy } from './static'
import type { Study } from './study'
import { sweepStudy } from './sweep/study'
import { transientStudy } from './transient/study'

export const STUDIES: readonly Study[] = [
  staticStudy,
  envelopeStudy,
  modalStudy,
  bucklingStudy,
  harmonicStudy,
  transientStudy,
  nonlinearStudy,
  dispersionStudy,
  convergenceStudy,
  compareStudy,
  sweepStudy,
]

export function studyOf(type: string): Study {
  return STUDIES.find(({ schema }) => schema.shape.type.value === type)!
}
