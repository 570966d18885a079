import { arlequinMethod } from './arlequin/method'
import { fictitiousDomainMethod } from './fictitious-domain/method'
import type { AcousticMethod } from './schema'

/** Methods for transient waves around defects. */
export const TRANSIENT_METHODS: readonly AcousticMethod[] = [arlequinMethod, fictitiousDomainMethod]
