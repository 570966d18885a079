import type { Geometry } from '../../geometry/geometry'
import type { MeshRequest } from '../../mesh/mesh'
import type { Analysis } from '../physics'
import type { ElasticityModel } from './schema'

const NODES_PER_WAVE = 12
/** Along the diagonal of a transient model, whose frequencies are unknown. */
const TRANSIENT_NODES = { 2: 160, 3: 30 }
/** Cells along the diagonal otherwise. */
const CELLS_ACROSS = { 2: 30, 3: 12 }

/** The mesh for polynomials of this order: one that follows the shortest shear wave, and has a diagonal mass in time. */
export function elasticMeshRequest(
  model: ElasticityModel,
  analysis: Analysis,
  geometry: Geometry | undefined,
  order: number,
): MeshRequest {
  if (!geometry || geometry.dimension === 1) return { order }
  const { dimension, bounds } = geometry
  const diagonal = Math.hypot(...bounds.max.map((high, axis) => high - bounds.min[axis]))
  if (analysis.type === 'transient') {
    const defaultCells = dimension === 3 ? 'hex' : 'quad'
    return { order, defaultCells, defaultSize: (order * diagonal) / TRANSIENT_NODES[dimension] }
  }
  const wave = (order * shortestWave(model, analysis)) / NODES_PER_WAVE
  return { order, defaultSize: Math.min(wave, diagonal / CELLS_ACROSS[dimension]) }
}

/** The length of the shear wave at the highest frequency, in the materials that are uniform; Infinity if there is none. */
export function shortestWave({ physics, materials }: ElasticityModel, { frequencies = [] }: Analysis): number {
  const highest = frequencies.reduce((most, frequency) => Math.max(most, frequency), 0)
  const lengths = physics.parts.map(({ material }) => {
    const { E, nu, G, density, orthotropic: ply } = materials[material!]
    const shear = ply
      ? Math.min(ply.G12, ply.G13 ?? Infinity, ply.G23 ?? Infinity)
      : (G?.constant ?? Number(E?.constant) / (2 + 2 * Number(nu?.constant)))
    return Math.sqrt(shear / Number(density?.constant)) / highest || Infinity
  })
  return Math.min(...lengths)
}
