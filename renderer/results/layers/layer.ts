import { BufferAttribute, BufferGeometry, type Material, type Mesh, type LineSegments } from 'three'

/** What a layer makes: its geometry is its own, and its material is shared. */
export type Drawn = Mesh<BufferGeometry, Material> | LineSegments<BufferGeometry, Material>

const materials = new Map<string, Material>()

/** Materials live as long as the window, so that no shader is compiled twice. */
export function sharedMaterial<M extends Material>(key: string, make: () => M): M {
  if (!materials.has(key)) materials.set(key, make())
  return materials.get(key) as M
}

export function geometryOf(points: Float32Array): BufferGeometry {
  return new BufferGeometry().setAttribute('position', new BufferAttribute(points, 3))
}
