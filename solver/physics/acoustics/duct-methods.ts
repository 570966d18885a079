import type { AcousticMethod } from './schema'

/** Methods for ducts. */
export const DUCT_METHODS: readonly AcousticMethod[] = []
