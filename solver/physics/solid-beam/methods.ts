import { hierarchicalMethod } from './hierarchical/method'
import type { SolidBeamMethod } from './schema'

/** The first is the default. */
export const SOLID_BEAM_METHODS: readonly SolidBeamMethod[] = [hierarchicalMethod]
