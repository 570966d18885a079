import { lagrangeMethod } from './lagrange/method'
import type { ElasticityMethod } from './schema'
import { TRANSIENT_METHODS } from './transient-methods'

/** The first is the default. */
export const ELASTICITY_METHODS: readonly ElasticityMethod[] = [lagrangeMethod, ...TRANSIENT_METHODS]
