import { largestPhase } from '../../../maths/dispersion'
import type { Analysis } from '../../physics'
import type { Member } from './member'

/** What the cells of one run must resolve. Waves are given by their phase over the run, wavenumber times length. */
export interface MeshNeed {
  readonly analysis: Analysis
  readonly member: Member
  readonly length: number
  /** The angle through which its axis turns. */
  readonly turn: number
  /** The highest angular frequency that matters; 0 if nothing vibrates. */
  readonly omega: number
  /** Axial, shear and bending waves at that frequency, each as if it were alone. */
  readonly axial: number
  readonly shear: number
  readonly bending: number
  /** The sine wave of a buckling mode, or the boundary layer of a prestressed member. */
  readonly buckling: number
  /** The share of shear in the strain energy of that wave. */
  readonly shearShare: number
  /** Masses are lumped at the nodes. */
  readonly lumped: boolean
  /** The relative error to allow in a frequency or a buckling factor. */
  readonly tolerance: number
}

/** The cells of a degree that keep the frequency of a wave within a tolerance. */
export function cellsForWave(phase: number, degree: number, tolerance: number): number {
  return phase > 0 ? Math.ceil(phase / largestPhase({ order: degree }, tolerance)) : 1
}

/**
 * For elements that are exact in statics. Their bending is as good as a quadratic's, but their axial and shear strains
 * are constant, so that these err as h².
 */
export function flexibilityCells(need: MeshNeed): number {
  const { axial, shear, bending, buckling, shearShare, tolerance, turn, member } = need
  const dynamic = Math.hypot(axial, shear, need.lumped ? bending : 0)
  // A buckling factor errs twice as much as a frequency, and a taper or a curve shortens the waves locally.
  const margin = member.prismatic && turn === 0 ? 1 : 1.3
  const linear = Math.hypot(dynamic, buckling * Math.sqrt(2 * shearShare))
  const quadratic = Math.hypot(bending, 2 ** 0.25 * buckling)
  return Math.max(cellsForWave(margin * linear, 1, tolerance), cellsForWave(margin * quadratic, 2, tolerance))
}

/** For polynomial elements of a degree, which take `least` cells in statics. */
export function polynomialCells(need: MeshNeed, degree: number, least: number): number {
  const { axial, shear, bending, buckling, tolerance, turn } = need
  const phase = 2 * Math.hypot(axial, shear, bending, buckling) + 2 * turn
  const cells = cellsForWave(phase, need.lumped ? Math.min(degree, 2) : degree, tolerance)
  return Math.max(cells, Math.ceil(least * Math.max(1, turn / 2, need.member.prismatic ? 1 : 2)))
}
