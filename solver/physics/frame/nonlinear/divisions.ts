import type { MeshNeed } from '../model/mesh-need'

/** The cells that a run of the exact element needs when its elements turn with their chords. */
export function corotatedDivisions({ turn }: MeshNeed): number {
  return Math.ceil(Math.max(16, 16 * turn))
}
