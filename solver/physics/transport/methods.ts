import { lagrangeMethod } from './lagrange/method'
import type { TransportMethod } from './schema'
import { SPECIAL_METHODS } from './special-methods'

/** The first is the default. */
export const TRANSPORT_METHODS: readonly TransportMethod[] = [lagrangeMethod, ...SPECIAL_METHODS]
