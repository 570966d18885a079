import type { ElasticityMethod } from './schema'

/** Methods for waves around cracks and defects. */
export const TRANSIENT_METHODS: readonly ElasticityMethod[] = []
