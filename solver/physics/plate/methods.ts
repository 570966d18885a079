import { mitc4Method } from './mitc4/method'
import type { PlateMethod } from './schema'
import { xfemMethod } from './xfem/method'

/** The first is the default. */
export const PLATE_METHODS: readonly PlateMethod[] = [mitc4Method, xfemMethod]
