import type { CellPoints } from '../fem/cell-points'
import type { Coefficient } from '../fem/coefficient'
import type { CellBlock } from '../mesh/mesh'

/** What carries a plane wave equation, inertia·ü = div(stiffness·gradient of u), in sound and in solids alike. */
export interface Medium {
  readonly components: 1 | 2
  inertia(block: CellBlock): Coefficient
  /** By rows: 2 × 2 on (∂x, ∂y) of a scalar, or 3 × 3 on the strains (εxx, εyy, 2εxy). */
  stiffness(points: CellPoints, q: number): number[]
  isUniform(block: CellBlock): boolean
}

/** The entry of the gradient, and of the flux, that belongs to each component and axis. */
export function gradientEntries(components: 1 | 2): readonly (readonly [number, number])[] {
  return components === 1
    ? [[0, 1]]
    : [
        [0, 2],
        [2, 1],
      ]
}
