import type { FrameMethod } from '../method'

export const nonlinearMethods: readonly FrameMethod[] = []
