import { shearWave } from '../../continuum/shear-wave'
import { meanWidth, type Geometry } from '../../geometry/geometry'
import { diagonal } from '../../geometry/plane'
import { defaultWaveSize, highestOmega, highestWavenumberOf } from '../../mesh/adviser'
import type { MeshRequest } from '../../mesh/mesh'
import type { Analysis } from '../physics'
import type { ElasticityModel } from './schema'

/** Along the diagonal of a transient model, whose frequencies are unknown. */
const TRANSIENT_NODES = { 2: 160, 3: 30 }
/** Cells along the diagonal otherwise. */
const CELLS_ACROSS = { 2: 30, 3: 12 }
/** Cells around a hole or fillet, where stresses peak. */
const CELLS_AROUND = { 2: 64, 3: 24 }
const MOST_AROUND = { 2: 512, 3: 64 }
/** A thin curved wall locks in bending unless its cells are shorter than this share of √(radius·thickness). */
const WALL_CELL = 0.35

function cellsAroundWall(geometry: Geometry): number {
  const curved = geometry.edges.map(({ path }) => path).filter(({ kind }) => kind !== 'line')
  const radius = curved.reduce(
    (most, path) => Math.max(most, Math.min(path.length, 1 / Math.abs(path.curvature(0.5)))),
    0,
  )
  return Math.ceil(((2 * Math.PI) / WALL_CELL) * Math.sqrt(radius / meanWidth(geometry)))
}

/** The mesh for polynomials of this order: one that follows the shortest shear wave, and has a diagonal mass in time. */
export function elasticMeshRequest(
  model: ElasticityModel,
  analysis: Analysis,
  geometry: Geometry | undefined,
  order: number,
): MeshRequest {
  if (!geometry || geometry.dimension === 1) return { order }
  const { dimension, bounds } = geometry
  const extent = diagonal(bounds)
  if (analysis.type === 'transient') {
    const defaultCells = dimension === 3 ? 'hex' : 'quad'
    return { order, defaultCells, defaultSize: (order * extent) / TRANSIENT_NODES[dimension] }
  }
  const waves = model.physics.parts.map((part) => shearWave(model, part))
  const wave = defaultWaveSize(highestWavenumberOf(waves, highestOmega(analysis.frequencies), geometry), order, extent)
  return {
    order,
    defaultCurvature: Math.max(CELLS_AROUND[dimension], Math.min(cellsAroundWall(geometry), MOST_AROUND[dimension])),
    defaultSize: Math.min(wave, extent / CELLS_ACROSS[dimension]),
  }
}
