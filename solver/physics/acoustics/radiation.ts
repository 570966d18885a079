/**
 * The end of a duct that opens into space. Its reflection is the rational fit of F. Silva, P. Guillemain, J. Kergomard,
 * B. Mallaroni and A. N. Norris, R = −(1 − n·ika)/(1 − d₁·ika + d₂(ika)²), for a round end of the same area.
 */
import { dimensionOf } from '../../continuum/field-model'
import type { Fault } from '../../errors'
import type { CellPoints } from '../../fem/cell-points'
import { divide, scale } from '../../maths/complex'
import { placeOf } from '../../model/place'
import type { Complex } from '../../model/values'
import type { Analysis } from '../physics'
import type { Fluid } from './fluid'
import type { AcousticModel } from './schema'

const FITS = {
  unflanged: { n: 0.167, d1: 1.393, d2: 0.457 },
  flanged: { n: 0.182, d1: 1.825, d2: 0.649 },
}

/** 1/Z = (1 − R)/(1 + R)/ρc at the end of a duct. */
export function radiationAdmittance(flanged: boolean, fluid: Fluid, end: CellPoints, omega: number): Complex {
  const { n, d1, d2 } = flanged ? FITS.flanged : FITS.unflanged
  const speed = end.inCell(fluid.speed, 0)
  const ka = (omega / speed) * Math.sqrt(end.breadth(0) / Math.PI)
  const ratio = divide([2 - d2 * ka * ka, -(d1 + n) * ka], [-d2 * ka * ka, -(d1 - n) * ka])
  return scale(ratio, 1 / (end.inCell(fluid.density, 0) * speed))
}

export function radiationFaults(model: AcousticModel, analysis?: Analysis): Fault[] {
  const end = model.physics.conditions.find(({ type }) => type === 'radiation')
  if (!end) return []
  const fault = (cause: string, remedy: string): Fault[] => [{ place: placeOf(end), cause, remedy }]
  if (dimensionOf(model) > 1 || model.physics.parts.some(({ material }) => model.materials[material!]?.waterDepth)) {
    return fault(
      'Only a duct of sound has a radiating end.',
      'Draw some of the fluid outside, and make its outline "open".',
    )
  }
  if (analysis && analysis.type !== 'harmonic') {
    const remedy =
      'Hold the pressure there at 0, and lengthen the duct by 0.61 of its radius, or 0.82 if it is flanged.'
    return fault(`A radiating end depends on the frequency, so it has no ${analysis.type} study.`, remedy)
  }
  return analysis?.frequencies?.includes(0)
    ? fault('A radiating end has no meaning at 0 Hz.', 'Start the frequencies above 0.')
    : []
}
