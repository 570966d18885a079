import type { TransportMethod } from './schema'

/** Methods for thin layers and rough materials. */
export const SPECIAL_METHODS: readonly TransportMethod[] = []
