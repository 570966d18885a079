import type { Geometry } from '../../geometry/geometry'
import type { MeshEngine } from '../engine'
import { extrudeMesh } from '../extrude'
import { flatMesh } from '../flat-mesh'
import type { Mesh, MeshRequest } from '../mesh'
import { planMesh } from '../plan'
import { meshPlane } from '../plane-mesh'
import { refuseFoldedCells } from '../quality'
import type { MeshSettings } from '../schema'
import { fillWithQuads } from './quads'
import { fillWithTriangles } from './triangles'

const builtInEngine: MeshEngine = {
  name: 'built-in',
  fillFace: (patch, cells) => (cells === 'quad' ? fillWithQuads(patch) : fillWithTriangles(patch)),
}

/** Meshes a drawing. The engine fills the faces that have no grid; those that it declines go to the built-in one. */
export function meshGeometry(
  geometry: Geometry,
  settings: MeshSettings,
  request: MeshRequest,
  engine = builtInEngine,
): Mesh {
  const plan = planMesh(geometry, settings, request)
  const plane = meshPlane(plan, [...new Set([engine, builtInEngine])])
  const mesh = geometry.solids ? extrudeMesh(plan, plane, engine) : flatMesh(plan, plane, engine.name)
  // Grids and lines are sound by construction, and may be too large to look through.
  if (plane.hasFreeFaces) refuseFoldedCells(mesh)
  return mesh
}
