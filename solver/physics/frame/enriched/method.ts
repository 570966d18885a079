import type { FrameMethod } from '../method'

export const enrichedMethods: readonly FrameMethod[] = []
