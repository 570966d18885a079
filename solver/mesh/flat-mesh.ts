import { curveMesh, type CurvedSide } from './curve-mesh'
import { mergeBlocks } from './merge-blocks'
import type { CellBlock, Mesh } from './mesh'
import type { MeshPlan } from './plan'
import type { PlaneMesh } from './plane-mesh'

/** The value at both ends of each piece of a chain. */
function pairs<List extends Int32Array | Float64Array>(
  chain: readonly number[],
  List: new (length: number) => List,
): List {
  const list = new List(2 * (chain.length - 1))
  for (let i = 0; i < list.length; i++) list[i] = chain[(i + 1) >> 1]
  return list
}

/** Names and curves the cells of a line or plane model. */
export function flatMesh(plan: MeshPlan, plane: PlaneMesh, mesher: Mesh['mesher']): Mesh {
  const { edges, faces, vertices } = plan.geometry
  const sides: CurvedSide[] = []
  const lines = edges.flatMap(({ names, path, spans }, edge): CellBlock[] => {
    const { nodes, s: steps } = plane.edges[edge]
    if (!nodes.length) return []
    const s = pairs(steps, Float64Array)
    const along = spans.map(({ curve, from, to }) => ({
      curve,
      s: s.map((t) => (t === 1 ? to : from + t * (to - from))),
    }))
    const block: CellBlock = { shape: 'line', vertices: pairs(nodes, Int32Array), names, spans: along }
    if (path.kind !== 'line') sides.push({ path, block, s })
    return [block]
  })
  const points = [...plane.vertices].flatMap(([vertex, node]): CellBlock[] => {
    const { names } = vertices[vertex]
    return names.length ? [{ shape: 'point', vertices: Int32Array.of(node), names }] : []
  })
  const areas = mergeBlocks(
    plane.faces.map((cells, face) => ({ shape: plane.shape, vertices: cells, names: faces[face].names })),
  )
  const mesh: Mesh = {
    dimension: plan.cells === 'line' ? 1 : 2,
    coordinates: plane.coordinates,
    blocks: [...areas, ...lines, ...points],
    mesher,
    warnings: [...new Set(plan.warnings)],
  }
  return curveMesh(mesh, sides, plan.order)
}
