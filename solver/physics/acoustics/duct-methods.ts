import { enrichedMethod } from './enriched/method'
import type { AcousticMethod } from './schema'

/** Methods for ducts. */
export const DUCT_METHODS: readonly AcousticMethod[] = [enrichedMethod]
