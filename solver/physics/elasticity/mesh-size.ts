import { coefficientOf, valueAt } from '../../fem/coefficient'
import type { Geometry } from '../../geometry/geometry'
import { defaultWaveSize, highestOmega, highestWavenumberOf, type Wave } from '../../mesh/adviser'
import type { MeshRequest } from '../../mesh/mesh'
import type { PartInput } from '../../model/model'
import type { Analysis } from '../physics'
import type { ElasticityModel } from './schema'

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
  const waves = model.physics.parts.map((part) => shearWave(model, part))
  const wave = defaultWaveSize(
    highestWavenumberOf(waves, highestOmega(analysis.frequencies), geometry),
    order,
    diagonal,
  )
  return { order, defaultSize: Math.min(wave, diagonal / CELLS_ACROSS[dimension]) }
}

/** The shortest wave of a solid. */
export function shearWave({ materials }: ElasticityModel, { material }: Pick<PartInput, 'material'>): Wave {
  const given = materials[material!]
  const [E, nu, G, density] = [given.E, given.nu, given.G, given.density].map((value) => coefficientOf(value))
  const ply = given.orthotropic
  return {
    name: 'shear',
    scalar: false,
    wavenumber(omega, [x, y, z], s) {
      const modulus = ply
        ? Math.min(ply.G12, ply.G13 ?? Infinity, ply.G23 ?? Infinity)
        : valueAt(G, x, y, z, s) || valueAt(E, x, y, z, s) / (2 + 2 * valueAt(nu, x, y, z, s))
      return omega * Math.sqrt(valueAt(density, x, y, z, s) / modulus)
    },
  }
}
