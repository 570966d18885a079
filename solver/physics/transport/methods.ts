import { acmsMethod } from './acms/method'
import { demMethod } from './dem/method'
import { lagrangeMethod } from './lagrange/method'
import type { TransportMethod } from './schema'

/** The first is the default. */
export const TRANSPORT_METHODS: readonly TransportMethod[] = [lagrangeMethod, demMethod, acmsMethod]
