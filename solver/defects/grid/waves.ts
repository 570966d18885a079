/**
 * A wave problem as the grid solves it: inertia·ẇ − div σ = f and σ̇ = stiffness·∇w. In a solid w is the velocity and σ the
 * stress; in a fluid w is the pressure and σ minus the particle velocity.
 */
import type { Scaling } from '../../continuum/loads'
import type { CellPoints } from '../../fem/cell-points'
import type { Domain, Patch } from '../../fem/domain'
import type { Density } from '../../fem/forms'
import type { Varying } from '../../model/values'
import type { Medium } from '../medium'

/** value·weight, on one component. */
export interface Drive {
  readonly scaling: Scaling
  readonly value: Varying
  readonly component: number
  readonly patches: readonly Patch[]
  readonly points?: readonly CellPoints[]
  readonly weight?: Density
}

export interface InitialField {
  readonly value: Varying
  readonly component: number
  readonly patches: readonly Patch[]
}

export interface Waves {
  readonly domain: Domain
  readonly medium: Medium
  /** Whether held values and results are ∫w dt, as displacements are, and not w itself. */
  readonly displaces: boolean
  /** f in cells and at points, and σ·n on sides. */
  readonly loads: readonly Drive[]
  /** On sides. */
  readonly held: readonly Drive[]
  /** Sides with σ·n = −admittance·w. Without an admittance, the one that absorbs a wave that meets them squarely. */
  readonly yielding: readonly { readonly patches: readonly Patch[]; readonly admittance?: Density }[]
  readonly layers: readonly Patch[]
  readonly initialRate: readonly InitialField[]
  readonly initialDisplacement: readonly InitialField[]
}
