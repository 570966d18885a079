import { boundaryElementMethod } from './boundary-element/method'
import { porousBlockMethod } from './porous-block/method'
import type { AcousticMethod } from './schema'
import { waveTrackingMethod } from './wave-tracking/method'

/** Methods for harmonic waves in the plane and in space. */
export const HARMONIC_METHODS: readonly AcousticMethod[] = [
  waveTrackingMethod,
  boundaryElementMethod,
  porousBlockMethod,
]
