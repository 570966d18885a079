import { shearWave } from '../../../../continuum/shear-wave'
import type { Geometry } from '../../../../geometry/geometry'
import { coarseMeshWarning, highestOmega, highestWavenumberOf } from '../../../../mesh/adviser'
import type { MeshRequest } from '../../../../mesh/mesh'
import type { Analysis } from '../../../physics'
import type { Acoustics } from '../../resolve'
import type { AcousticModel } from '../../schema'
import { isElastic } from '../../solids'

const NODES_PER_WAVE = 12

/** The fluid's mesh, made fine enough for the shear waves of a solid that is slower than it. */
export function withShearWaves(
  request: MeshRequest,
  model: AcousticModel,
  analysis: Analysis,
  geometry?: Geometry,
): MeshRequest {
  if (!geometry) return request
  const waves = model.physics.parts.filter((part) => isElastic(model, part)).map((part) => shearWave(model, part))
  const k = highestWavenumberOf(waves, highestOmega(analysis.frequencies), geometry)
  return {
    ...request,
    defaultSize: Math.min(request.defaultSize!, (2 * Math.PI * request.order) / (NODES_PER_WAVE * k)),
  }
}

export function warnOfCoarseSolids({ problem: { model, mesh, analysis, warn }, elastic, order }: Acoustics): void {
  if (!elastic) return
  if (order === 1) warn('Solid cells of order 1 are much too stiff in bending. Use order 2 or more.')
  const waves = [...elastic.solids].map(([block, { part }]) => [block, shearWave(model, part)] as const)
  const warning = coarseMeshWarning(mesh, waves, highestOmega(analysis.frequencies), order)
  if (warning) warn(warning)
}
