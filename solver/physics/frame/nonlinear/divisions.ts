import { cellsForWave, flexibilityCells, type MeshNeed } from '../model/mesh-need'

export const NONLINEAR_STUDIES = ['static', 'modal', 'buckling', 'nonlinear'] as const

/** The cells that a run of the exact element needs when its elements turn with their chords. */
export function corotatedDivisions(need: MeshNeed): number {
  return Math.max(16, 2 * Math.ceil(8 * need.turn), flexibilityCells(need))
}

/** For methods whose error falls as h². The count is even, so that a node lies at the middle. */
export function secondOrderCells(need: MeshNeed): number {
  const { analysis, axial, bending, buckling, tolerance, turn } = need
  const least = (analysis.geometry === 'large' ? 96 : 32) * Math.max(1, turn / 2)
  const waves = cellsForWave(Math.hypot(axial, 2 * bending, 1.5 * buckling), 1, tolerance)
  return 2 * Math.ceil(Math.max(least, waves) / 2)
}
