import { demMethod } from './dem/method'
import { DUCT_METHODS } from './duct-methods'
import { HARMONIC_METHODS } from './harmonic-methods'
import { lagrangeMethod } from './lagrange/method'
import type { AcousticMethod } from './schema'
import { hasSolids } from './solids'
import { TRANSIENT_METHODS } from './transient-methods'

function forFluidsOnly(method: AcousticMethod): AcousticMethod {
  return {
    ...method,
    refuses: (model, part, analysis) =>
      hasSolids(model) ? 'it does not couple fluids to elastic solids' : method.refuses?.(model, part, analysis),
  }
}

/** The first is the default. */
export const ACOUSTIC_METHODS: readonly AcousticMethod[] = [
  lagrangeMethod,
  demMethod,
  ...[...DUCT_METHODS, ...HARMONIC_METHODS, ...TRANSIENT_METHODS].map(forFluidsOnly),
]
