import { DUCT_METHODS } from './duct-methods'
import { HARMONIC_METHODS } from './harmonic-methods'
import { lagrangeMethod } from './lagrange/method'
import type { AcousticMethod } from './schema'
import { TRANSIENT_METHODS } from './transient-methods'

/** The first is the default. */
export const ACOUSTIC_METHODS: readonly AcousticMethod[] = [
  lagrangeMethod,
  ...DUCT_METHODS,
  ...HARMONIC_METHODS,
  ...TRANSIENT_METHODS,
]
