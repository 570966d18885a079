import { InputError } from '../errors'
import type { DirectedEdge, Geometry } from '../geometry/geometry'
import { cross, dot, scaled } from '../geometry/plane'
import type { Point } from '../model/values'
import { refuseTooManyCells } from './cell-limit'
import { divideEdges } from './divide-edges'
import type { FacePatch, MeshEngine } from './engine'
import { gridCells } from './grid-cells'
import { layOutGrids } from './grid-layout'
import type { MeshPlan } from './plan'
import { PlaneNodes } from './plane-nodes'
import type { SizeField } from './size-field'

/** Straight cells on the edges and faces of a geometry: the whole of a plane model, or the footprint of a solid one. */
export interface PlaneMesh extends Pick<PlaneNodes, 'edges' | 'vertices'> {
  /** x, y, 0 of each node. */
  readonly coordinates: Float64Array
  readonly shape: 'triangle' | 'quad'
  /** For each face the corners of its cells, anticlockwise. There are none in a mesh of lines. */
  readonly faces: readonly Int32Array[]
  /** Whether any face was filled by an engine, and not by a grid. */
  readonly hasFreeFaces: boolean
  readonly field: SizeField
}

/** Divides the edges, lays the grids, and has the first engine that is willing fill each other face. */
export function meshPlane(plan: MeshPlan, engines: readonly MeshEngine[]): PlaneMesh {
  const { geometry, cells } = plan
  refuseTooManyCells(plan)
  const grids = layOutGrids(plan)
  const { steps, field } = divideEdges(plan, grids)
  const plane = new PlaneNodes(geometry, steps)
  const shape = cells === 'quad' || cells === 'hex' ? 'quad' : 'triangle'
  const filled = new Map<number, Int32Array>()
  for (const grid of cells === 'line' ? [] : grids) {
    const faces = grid.faces.filter((face) => !filled.has(face))
    gridCells(geometry, grid, faces, shape, plane).forEach((own, i) => filled.set(faces[i], own))
  }
  const fill = (face: number): Int32Array => {
    const { patch, numbers } = facePatch(geometry, face, plane, (x, y) => field.at(plan.faceSizes[face], x, y))
    for (const engine of engines) {
      const made = engine.fillFace(patch, shape)
      if (!made) continue
      for (let i = patch.xy.length; i < made.xy.length; i += 2)
        numbers.push(plane.nodes.add(made.xy[i], made.xy[i + 1]))
      return made.cells.map((node) => numbers[node])
    }
    const { names, loops } = geometry.faces[face]
    throw new InputError(
      { key: ['mesh'], names, at: geometry.edges[loops[0][0].edge].path.point(0.5) },
      `The sides of ${names.length ? `"${names[0]}"` : 'a solid'} are divided so coarsely that their cells cross.`,
      'Give more divisions to curved sides that pass close to others, and make sides that nearly touch meet exactly.',
    )
  }
  const faces = cells === 'line' ? [] : geometry.faces.map((_, face) => filled.get(face) ?? fill(face))
  return {
    coordinates: plane.nodes.coordinates.slice(),
    shape,
    edges: plane.edges,
    vertices: plane.vertices,
    faces,
    hasFreeFaces: faces.length > filled.size,
    field,
  }
}

/** A corner that turns left by less than this is as good as straight. */
const WIDE_TURN = Math.PI / 6

/** A face in a numbering of its own; `numbers` leads back to the mesh's. */
function facePatch(
  geometry: Geometry,
  face: number,
  plane: PlaneNodes,
  size: FacePatch['size'],
): { patch: FacePatch; numbers: number[] } {
  const own = new Map<number, number>()
  const local = (node: number): number => own.get(node) ?? own.set(node, own.size).size - 1
  const heading = ({ edge, reversed }: DirectedEdge, s: number): Point =>
    scaled(geometry.edges[edge].path.tangent(reversed ? 1 - s : s), reversed ? -1 : 1)
  const { embeddedEdges, embeddedVertices } = geometry.faces[face]
  const wide = new Set<number>()
  const loops = geometry.faces[face].loops.map((loop) =>
    loop.flatMap((side, i) => {
      const { nodes } = plane.edges[side.edge]
      const chain = (side.reversed ? nodes.toReversed() : nodes).slice(0, -1).map(local)
      const [arriving, leaving] = [heading(loop.at(i - 1)!, 1), heading(side, 0)]
      const turn = Math.atan2(cross(arriving, leaving), dot(arriving, leaving))
      for (const node of Math.abs(turn) < WIDE_TURN ? chain : chain.slice(1)) wide.add(node)
      return chain
    }),
  )
  const segments = embeddedEdges.flatMap((edge) =>
    plane.edges[edge].nodes.flatMap((node, i, all) => (i ? [local(all[i - 1]), local(node)] : [])),
  )
  const points = embeddedVertices.map((vertex) => local(plane.vertexNode(vertex)))
  const numbers = [...own.keys()]
  const { coordinates } = plane.nodes
  const xy = Float64Array.from(numbers.flatMap((node) => [coordinates[3 * node], coordinates[3 * node + 1]]))
  return { patch: { xy, loops, segments, points, wide, size }, numbers }
}
