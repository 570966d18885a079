import type { FilledVolume, VolumePatch } from '../engine'
import type { GmshSession } from './session'
import { isTiling } from './tiling'
import { UnitFrame } from './unit-frame'

function skinMesh(triangles: Int32Array, { points }: UnitFrame): string {
  const nodes = points.map((point, n) => `${n + 1} ${point.join(' ')}`)
  const tags = triangles.map((node) => node + 1)
  const elements = Array.from(
    { length: tags.length / 3 },
    (_, n) => `${n + 1} 2 2 0 1 ${tags[3 * n]} ${tags[3 * n + 1]} ${tags[3 * n + 2]}`,
  )
  const section = (name: string, lines: string[]): string =>
    `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`
  return `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section('Nodes', nodes)}${section('Elements', elements)}`
}

export function fillVolume(gmsh: GmshSession, patch: VolumePatch): FilledVolume | undefined {
  const frame = new UnitFrame(patch.xyz, 3)
  gmsh.clear()
  gmsh.read(skinMesh(patch.triangles, frame), 'msh')
  gmsh.read('Surface Loop(1)={1}; Volume(1)={1}; Physical Volume(1)={1}; Mesh.MeshSizeExtendFromBoundary=0;')
  const { coordinates, sets } = frame.fill(gmsh, (x, y, z) => patch.size(x, y, z))
  if (sets.length !== 1) return undefined
  const [xyz, cells] = [Float64Array.from(coordinates), Int32Array.from(sets[0].nodes)]
  const isSound = isTiling(
    { coordinates: xyz, dimension: 3 },
    { shape: 'tet', vertices: cells, names: [] },
    patch.triangles,
  )
  return isSound ? { xyz, cells } : undefined
}
