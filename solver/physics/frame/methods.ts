import { enrichedMethods } from './enriched/method'
import { exact } from './exact/method'
import { fieldConsistent } from './field-consistent/method'
import { finiteVolume } from './finite-volume/method'
import { lagrangeMethod } from './lagrange/method'
import { laminated } from './laminated/method'
import type { FrameMethod } from './method'
import { nonlinearMethods } from './nonlinear/methods'
import type { FramePart } from './schema'
import { xfem } from './xfem/method'

/** The first is the default. */
export const frameMethods: readonly FrameMethod[] = [
  exact,
  lagrangeMethod,
  fieldConsistent,
  finiteVolume,
  laminated,
  xfem,
  ...enrichedMethods,
  ...nonlinearMethods,
]

export function methodOf(part: FramePart): FrameMethod {
  return frameMethods.find(({ schema }) => schema.shape.type.value === part.method.type)!
}
