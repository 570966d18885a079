import type { Medium } from '../../defects/medium'
import { over, times } from '../../fem/coefficient'
import type { Acoustics } from './resolve'

/** The inertia is 1/ρc² and the stiffness 1/ρ, each times the weight of a depth of water. */
export function acousticMedium({ fluids }: Acoustics): Medium {
  return {
    components: 1,
    inertia(block) {
      const fluid = fluids.get(block)!
      return over(fluid.weight(0), times(fluid.density, times(fluid.speed, fluid.speed)))
    },
    stiffness(points, q) {
      const fluid = fluids.get(points.block)!
      const mobility = fluid.weight(0) / points.inCell(fluid.density, q)
      return [mobility, 0, 0, mobility]
    },
    isUniform: (block) => fluids.get(block)!.isUniform,
  }
}
