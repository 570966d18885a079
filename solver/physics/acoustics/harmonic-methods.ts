import type { AcousticMethod } from './schema'

/** Methods for harmonic waves in the plane and in space. */
export const HARMONIC_METHODS: readonly AcousticMethod[] = []
