import type { Volume } from '../geometry/geometry'
import { curveMesh, type CurvedSide } from './curve-mesh'
import type { MeshEngine } from './engine'
import { divideLayers, heightSizes } from './layers'
import { mergeBlocks } from './merge-blocks'
import type { CellBlock, Mesh } from './mesh'
import type { MeshPlan } from './plan'
import type { PlaneMesh } from './plane-mesh'
import { Stack } from './stack'

/** Draws the footprint of a solid model out through its layers: hexahedra from quadrilaterals, tetrahedra from triangles. */
export function extrudeMesh(plan: MeshPlan, plane: PlaneMesh, engine: MeshEngine): Mesh {
  const { edges, solids } = plan.geometry
  const { volumes, walls, caps, points } = solids!
  const stack = new Stack(plane, divideLayers(plan))
  const isHex = plane.shape === 'quad'
  const filled = new Set(volumes.map(({ face, layer }) => `${face} ${layer}`))
  const freeTets = volumeFiller(plan, plane, stack, engine)
  const cells = volumes.map((volume): CellBlock => {
    const { face, layer, names } = volume
    if (isHex) return { shape: 'hex', vertices: stack.hexes(plane.faces[face], layer), names }
    return { shape: 'tet', vertices: freeTets(volume) ?? stack.tets(plane.faces[face], layer), names }
  })
  const sides: CurvedSide[] = []
  const wallBlocks = walls.map(({ edge, layer, names }): CellBlock => {
    const { left, path } = edges[edge]
    const { nodes } = plane.edges[edge]
    const block = {
      shape: plane.shape,
      vertices: stack.wall(filled.has(`${left} ${layer}`) ? nodes : nodes.toReversed(), layer),
      names,
    }
    if (path.kind !== 'line') sides.push({ path, block })
    return block
  })
  const capBlocks = caps.map(({ face, level, names }): CellBlock => {
    const vertices = plane.faces[face].map((node) => stack.node(node, stack.sheetOf[level]))
    return { shape: plane.shape, vertices: filled.has(`${face} ${level - 1}`) ? vertices : vertices.reverse(), names }
  })
  const pointBlocks = points.flatMap(({ vertex, level, names }): CellBlock[] => {
    const node = plane.vertices.get(vertex)
    return node === undefined
      ? []
      : [{ shape: 'point', vertices: Int32Array.of(stack.node(node, stack.sheetOf[level])), names }]
  })
  const blocks = mergeBlocks([
    ...cells,
    ...[...wallBlocks, ...capBlocks].filter(({ names }) => names.length),
    ...pointBlocks,
  ])
  const mesh: Mesh = {
    dimension: 3,
    coordinates: stack.nodes.coordinates.slice(),
    blocks,
    mesher: engine.name,
    warnings: [...new Set(plan.warnings)],
  }
  return curveMesh(mesh, sides, plan.order)
}

/** Has the engine fill the skin of a volume, unless counts were asked for or the skin is not one simple surface. */
function volumeFiller(
  plan: MeshPlan,
  plane: PlaneMesh,
  stack: Stack,
  engine: MeshEngine,
): (volume: Volume) => Int32Array | undefined {
  const alongZ = heightSizes(plan)
  return ({ face, layer, names }) => {
    const { loops, embeddedEdges } = plan.geometry.faces[face]
    const isCounted = plan.local.layerCounts.has(layer) || names.some((name) => plan.local.grids.has(name))
    if (!engine.fillVolume || isCounted || embeddedEdges.length) return undefined
    const chains = loops
      .flat()
      .map(({ edge, reversed }) => (reversed ? plane.edges[edge].nodes.toReversed() : plane.edges[edge].nodes))
    if (new Set(chains.map(([start]) => start)).size < chains.length) return undefined
    const cap = (level: number): number[] =>
      Array.from(plane.faces[face], (node) => stack.node(node, stack.sheetOf[level]))
    const skin = [
      ...chains.flatMap((chain) => [...stack.wall(chain, layer)]),
      ...cap(layer).reverse(),
      ...cap(layer + 1),
    ]
    const numbers = [...new Set(skin)]
    const places = new Map(numbers.map((node, i) => [node, i]))
    const { coordinates } = stack.nodes
    const made = engine.fillVolume({
      xyz: Float64Array.from(numbers.flatMap((node) => [...coordinates.subarray(3 * node, 3 * node + 3)])),
      triangles: Int32Array.from(skin, (node) => places.get(node)!),
      size: (x, y, z) => plane.field.at(Math.min(plan.faceSizes[face], alongZ(layer, z)), x, y),
    })
    if (!made) return undefined
    for (let i = 3 * numbers.length; i < made.xyz.length; i += 3)
      numbers.push(stack.nodes.add(made.xyz[i], made.xyz[i + 1], made.xyz[i + 2]))
    return made.cells.map((node) => numbers[node])
  }
}
