import type { AcousticMethod } from './schema'

/** Methods for transient waves around defects. */
export const TRANSIENT_METHODS: readonly AcousticMethod[] = []
