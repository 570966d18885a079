/** The shape of the sides through which sound leaves, and of the walls that they end on. */
import { CellPoints } from '../../fem/cell-points'
import { facetPatches, pieceVertices, verticesOfPieces, type Domain, type Patch } from '../../fem/domain'
import { ruleAt } from '../../fem/quadrature'
import { dot, length, minus, vectorAt, type Vector3 } from '../../fem/vector3'
import { facetVertices, facetsAt, type CellFacet } from '../../mesh/adjacency'
import { CELLS } from '../../mesh/topology'
import { isZero } from '../../model/values'
import type { Acoustics } from './resolve'

/** A wall at the rim of the sides, which is taken to go on straight beyond them. */
export interface Wall {
  readonly normal: Vector3
  /** Its pressure is held at 0; otherwise it goes on as a rigid wall. */
  readonly soft: boolean
  /** It is the axis of an axisymmetric model. */
  readonly axis: boolean
  readonly vertices: readonly number[]
}

export interface ExteriorVertex {
  readonly position: Vector3
  /** The outward normal of each piece that meets here. */
  readonly normals: Vector3[]
  readonly walls: Wall[]
  readonly neighbours: Set<number>
}

export interface Exterior {
  readonly vertices: ReadonlyMap<number, ExteriorVertex>
  /** A place where the sides are not convex. */
  readonly hollow?: Vector3
}

/** Normals with a larger cosine between them, that of about 20°, belong to one smooth surface. */
export const SMOOTH = 0.94

/** How far, as an angle, a side may bend inwards between neighbouring vertices and still count as convex. */
const CONVEX_SLACK = 0.02

const keyOf = (vertices: readonly number[]): string => String(vertices.toSorted((a, b) => a - b))

export function describeExterior({ domain, pressures }: Acoustics, sides: readonly Patch[]): Exterior {
  const { mesh } = domain
  const vertices = new Map<number, ExteriorVertex>()
  const ridges = new Map<string, { ends: number[]; uses: number }>()
  const inFluid = ({ block }: CellFacet): boolean => domain.blocks.includes(block)
  const own = new Set<string>()
  forEachCorner(domain, sides, (corners, normals, patch) => {
    own.add(keyOf(corners))
    corners.forEach((vertex, c) => {
      const position = vectorAt(mesh.coordinates, vertex)
      if (!vertices.has(vertex)) vertices.set(vertex, { position, normals: [], walls: [], neighbours: new Set() })
      vertices.get(vertex)!.normals.push(normals[c])
      for (const other of corners) if (other !== vertex) vertices.get(vertex)!.neighbours.add(other)
    })
    for (const ridge of CELLS[patch.shape].facets) {
      const ends = ridge.map((c) => corners[c])
      ridges.set(keyOf(ends), { ends, uses: (ridges.get(keyOf(ends))?.uses ?? 0) + 1 })
    }
  })

  const softPatches = pressures.filter(({ value }) => isZero(value)).flatMap(({ patches }) => patches)
  const soft = new Set(verticesOfPieces(softPatches).map(keyOf))
  for (const { ends, uses } of ridges.values()) {
    if (uses > 1) continue
    const facets = facetsAt(mesh, ends).filter((facet) => {
      const corners = facetVertices(facet)
      return inFluid(facet) && !own.has(keyOf(corners)) && facetsAt(mesh, corners).filter(inFluid).length === 1
    })
    forEachCorner(domain, facetPatches(facets), (corners, normals) => {
      const [a, b] = corners.map((vertex) => vectorAt(mesh.coordinates, vertex))
      const axis = Boolean(domain.axisymmetric) && a[0] + b[0] < 1e-6 * length(minus(a, b))
      for (const end of ends) {
        vertices
          .get(end)!
          .walls.push({ normal: normals[corners.indexOf(end)], soft: soft.has(keyOf(corners)), axis, vertices: ends })
      }
    })
  }
  return { vertices, hollow: findHollow(vertices) }
}

function forEachCorner(
  domain: Domain,
  sides: readonly Patch[],
  visit: (corners: number[], normals: Vector3[], patch: Patch) => void,
): void {
  for (const patch of sides) {
    const points = new CellPoints(domain, patch, ruleAt(CELLS[patch.shape].corners.flat()))
    for (let piece = 0; piece < patch.count; piece++) {
      const { normals } = points.moveTo(piece)
      const corners = pieceVertices(patch, piece)
      visit(
        corners,
        corners.map((_, c) => vectorAt(normals, c)),
        patch,
      )
    }
  }
}

/** On a convex surface no neighbour stands in front of a tangent plane; the triangles of a curved one may fold a little. */
function findHollow(vertices: Exterior['vertices']): Vector3 | undefined {
  for (const { position, normals, neighbours } of vertices.values()) {
    const steps = [...neighbours].map((other) => minus(vertices.get(other)!.position, position))
    const heights = normals.flatMap((normal) => steps.map((step) => dot(step, normal) / length(step)))
    if (Math.max(...heights) > CONVEX_SLACK - Math.min(0, ...heights.map((height) => height / 2))) return position
  }
  return undefined
}
