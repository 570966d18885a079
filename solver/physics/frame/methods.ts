import { enrichedMethods } from './enriched/method'
import { exact } from './exact/method'
import type { FrameMethod } from './method'
import { nonlinearMethods } from './nonlinear/methods'
import type { FramePart } from './schema'

/** The first is the default. */
export const frameMethods: readonly FrameMethod[] = [exact, ...enrichedMethods, ...nonlinearMethods]

export function methodOf(part: FramePart): FrameMethod {
  return frameMethods.find(({ schema }) => schema.shape.type.value === part.method.type)!
}
