/** Meshes the background and the patches, and keeps the last few, so that moving a patch meshes nothing again. */
import { buildGeometry } from '../../geometry/build'
import type { GeometryInput } from '../../geometry/schema'
import { meshGeometry } from '../../mesh/built-in'
import type { Mesh, MeshRequest } from '../../mesh/mesh'
import type { MeshSettings } from '../../mesh/schema'
import type { Problem } from '../../physics/physics'
import { crackEdges } from '../cracks'
import { amended } from '../point-loads'
import { slit } from './slit'

const KEPT = { background: 2, patch: 16 }
const kept = { background: new Map<string, Mesh>(), patch: new Map<string, Mesh>() }

interface MeshOrder {
  readonly kind: keyof typeof KEPT
  readonly drawing: GeometryInput
  readonly settings: MeshSettings
  readonly request: MeshRequest
}

/** Local sizes apply to whichever drawing has their names. The mesh is opened along its cracks. */
export function meshFor({ model, progress, warn }: Problem, { kind, drawing, settings, request }: MeshOrder): Mesh {
  const geometry = buildGeometry(drawing)
  const local = settings.local?.flatMap((entry) => {
    const on = entry.on.filter((name) => (name === '*' && kind === 'background') || geometry.names.get(name)?.length)
    return on.length ? [amended(entry, { on })] : []
  })
  const cracks = crackEdges(model, geometry).map(({ names }) => names)
  const key = JSON.stringify([drawing, { ...settings, local }, request, cracks])
  const store = kept[kind]
  let mesh = store.get(key)
  if (!mesh) {
    progress(`Meshing the ${kind}`)
    const whole = meshGeometry(geometry, { ...settings, local }, request)
    mesh = slit(
      whole,
      whole.blocks.filter(({ names }) => cracks.includes(names)),
    )
  }
  store.delete(key)
  store.set(key, mesh)
  if (store.size > KEPT[kind]) store.delete(store.keys().next().value!)
  mesh.warnings.forEach((warning) => warn(warning))
  return mesh
}
