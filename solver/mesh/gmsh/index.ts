import type { GmshBuild } from '../../environment'
import type { Geometry } from '../../geometry/geometry'
import { meshGeometry } from '../built-in'
import type { Mesh, MeshRequest } from '../mesh'
import type { MeshSettings } from '../schema'
import { topBlocks } from '../select'
import { GmshEngine } from './engine'
import { GmshSession } from './session'

export async function meshWithGmsh(
  load: () => Promise<GmshBuild>,
  geometry: Geometry,
  settings: MeshSettings,
  request: MeshRequest,
): Promise<Mesh> {
  const engine = new GmshEngine(await GmshSession.start(load))
  const mesh = meshGeometry(geometry, settings, request, engine)
  const warnings = [...mesh.warnings, ...new Set(engine.warnings)]
  if (settings.mesher === 'gmsh' && engine.passedOn) {
    const share = `${engine.passedOn} of the ${engine.passedOn + engine.filled} parts of the drawing`
    warnings.push(`Gmsh gave no valid cells of this shape for ${share}, so the built-in mesher was used there.`)
  }
  // In thin plates, rods and pipes, layers of tetrahedra are better shaped and follow curved walls where free ones fold.
  if (settings.mesher !== 'gmsh' && warnings.length && topBlocks(mesh)[0].shape === 'tet') {
    const layered = meshGeometry(geometry, settings, request)
    if (layered.warnings.length < warnings.length) return layered
  }
  return { ...mesh, mesher: engine.filled ? 'gmsh' : 'built-in', warnings }
}
