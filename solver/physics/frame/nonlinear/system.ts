import type { Algorithms } from '../../discretisation'
import type { Frame } from '../method'
import type { FrameState } from '../structure/state'

export function nonlinearAlgorithm(_frame: Frame): Algorithms<FrameState>['nonlinear'] {
  return undefined
}
