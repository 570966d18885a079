import { arlequinMethod } from './arlequin/method'
import { fictitiousDomainMethod } from './fictitious-domain/method'
import type { ElasticityMethod } from './schema'

/** Methods for waves around cracks and defects. */
export const TRANSIENT_METHODS: readonly ElasticityMethod[] = [arlequinMethod, fictitiousDomainMethod]
