import type { Mesh } from '../mesh/mesh'

/** The mesh with chords for its curved edges. Linear functions on a curved cell cannot turn it without strain. */
export function straightened(mesh: Mesh): Mesh {
  if (!mesh.blocks.some(({ curved }) => curved)) return mesh
  return { ...mesh, blocks: mesh.blocks.map((block) => ({ ...block, curved: undefined })) }
}
