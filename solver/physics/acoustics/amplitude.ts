import type { Loading } from '../../algorithms/operators'
import { caseFactor, type Scaling } from '../../continuum/loads'
import type { Complex, ComplexVarying } from '../../model/values'
import type { LoadFactors } from '../discretisation'

/** A condition by which a wave enters. */
export interface Entering extends Scaling {
  readonly amplitude?: ComplexVarying
}

/** Its complex amplitude in a harmonic study. */
export function amplitudeOf(wave: Entering, { loads }: Loading): Complex {
  const factor = caseFactor(wave, loads)
  return [factor * (wave.amplitude?.re.at(0, 0) ?? 0), factor * (wave.amplitude?.im?.at(0, 0) ?? 0)]
}

/** Its pressure at a time, in a transient study. The signal starts at t = 0. */
export function signalOf(wave: Entering, loads: LoadFactors, time: number): number {
  if (time < 0 || !wave.amplitude) return 0
  return caseFactor(wave, loads) * wave.amplitude.re.at(0, 0, 0, time) * (wave.history?.at(0, 0, 0, time) ?? 1)
}
