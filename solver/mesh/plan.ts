import { InputError } from '../errors'
import type { Geometry } from '../geometry/geometry'
import { jointWarnings } from '../geometry/joint-warnings'
import { FULL_TURN, diagonal } from '../geometry/plane'
import { LocalSettings } from './local-settings'
import type { MeshRequest } from './mesh'
import type { MeshSettings } from './schema'
import { cellsIn } from './spacing'

const GRADING = 1.3
const CELLS_PER_TURN = 12
const LINE_DIVISIONS = 8

/** The user's settings and the physics' defaults, resolved for each part of the geometry and scaled by `refine`. */
export interface MeshPlan {
  readonly geometry: Geometry
  readonly cells: 'line' | 'triangle' | 'quad' | 'tet' | 'hex'
  /** The degree of curved cells. */
  readonly order: number
  /** Where nothing local is set. */
  readonly size: number
  /** False if neither the user nor the physics asked for `size`, so that it comes from the drawing's extent. */
  readonly isSizeAsked: boolean
  /** How much the size may rise over a unit of distance. */
  readonly growth: number
  readonly local: LocalSettings
  readonly faceSizes: readonly number[]
  readonly edgeSizes: readonly number[]
  /** For each edge, the most that a cell along it may turn, in radians. */
  readonly edgeTurns: readonly number[]
  readonly vertexSizes: ReadonlyMap<number, number>
  /** Those who mesh add to these. */
  readonly warnings: string[]
}

export function planMesh(geometry: Geometry, settings: MeshSettings, request: MeshRequest): MeshPlan {
  const { edges, faces, solids } = geometry
  const cells = chooseCells(geometry, settings, request)
  const refine = settings.refine ?? 1
  const local = new LocalSettings(geometry, settings.local ?? [], refine)
  const asked = settings.size ?? request.defaultSize
  const size = (asked ?? naturalSize(geometry)) / refine

  /** For each entity of the plane, the least local size of what stands on it in a solid model. */
  const projected = <Item>(
    items: readonly Item[] = [],
    onto: (item: Item) => number,
    sizeOf: (i: number) => number | undefined,
  ): Map<number, number> => {
    const least = new Map<number, number>()
    items.forEach((item, i) => {
      const own = sizeOf(i)
      if (own !== undefined) least.set(onto(item), Math.min(own, least.get(onto(item)) ?? Infinity))
    })
    return least
  }
  const { sizes } = local
  const ofVolumes = projected(
    solids?.volumes,
    ({ face }) => face,
    (i) => sizes.volume.get(i) ?? size,
  )
  const ofCaps = projected(
    solids?.caps,
    ({ face }) => face,
    (i) => sizes.cap.get(i),
  )
  const ofEdges = solids
    ? projected(
        solids.walls,
        ({ edge }) => edge,
        (i) => sizes.wall.get(i),
      )
    : sizes.edge
  const vertexSizes = solids
    ? projected(
        solids.points,
        ({ vertex }) => vertex,
        (i) => sizes['solid-point'].get(i),
      )
    : sizes.vertex

  const faceSizes = faces.map(({ loops }, face) => {
    const own = sizes.face.get(face) ?? ofCaps.get(face)
    // With no size at all, a face whose sides all have counts takes its size from them.
    const steps = loops.flat().map(({ edge }) => edges[edge].path.length / (local.edgeCounts.get(edge)?.count ?? NaN))
    const fromSides = asked === undefined ? steps.reduce((a, b) => Math.max(a, b)) : NaN
    return own ?? (solids ? ofVolumes.get(face) : undefined) ?? (fromSides || size)
  })
  const defaults = cells === 'line' && settings.size === undefined ? defaultCounts(geometry, local, request) : []
  const edgeSizes = edges.map(({ left, right, path }, edge) => {
    const beside = [left, right].filter((face) => face >= 0 && (cells !== 'line' || sizes.face.has(face)))
    const inherited = beside.length ? Math.min(...beside.map((face) => faceSizes[face])) : undefined
    return ofEdges.get(edge) ?? inherited ?? (defaults[edge] ? path.length / defaults[edge] : size)
  })
  // The arcs of a line model are exact in any number of cells, so only the user's own setting divides them further.
  const unasked = settings.size === undefined ? request.defaultCurvature : undefined
  const turn = FULL_TURN / ((settings.curvature ?? unasked ?? CELLS_PER_TURN) * refine)
  const exactArcs = settings.curvature === undefined && geometry.dimension === 1
  const edgeTurns = edges.map(({ path }) =>
    path.kind === 'line' || (exactArcs && path.kind === 'arc') ? Infinity : turn,
  )
  const warnings = [...local.warnings, ...jointWarnings(geometry)]
  if (geometry.dimension === 1 && settings.cells)
    warnings.push('The setting "cells" has no effect on a model of curves.')
  const growth = ((settings.grading ?? GRADING) - 1) / refine
  return {
    geometry,
    cells,
    order: request.order,
    size,
    isSizeAsked: asked !== undefined,
    growth,
    local,
    faceSizes,
    edgeSizes,
    edgeTurns,
    vertexSizes,
    warnings,
  }
}

function chooseCells(geometry: Geometry, settings: MeshSettings, request: MeshRequest): MeshPlan['cells'] {
  const place = { key: ['geometry'] }
  const { dimension } = geometry
  if (dimension === 3 && request.linesOnly)
    throw new InputError(
      place,
      'This method works in the plane, but the geometry has solids.',
      'Remove the solids, or choose another method.',
    )
  const isLines = dimension === 1 || request.linesOnly
  if (!(isLines ? geometry.edges : geometry.faces).length) {
    const cause = dimension === 1 ? 'The geometry has nothing to mesh.' : 'The voids leave nothing to mesh.'
    throw new InputError(
      place,
      cause,
      dimension === 1 ? 'Draw a curve, a region or a solid.' : 'Put each void after the region or solid that it cuts.',
    )
  }
  if (isLines) return 'line'
  const [simplex, tensor] = dimension === 2 ? (['triangle', 'quad'] as const) : (['tet', 'hex'] as const)
  if (settings.cells && settings.cells !== simplex && settings.cells !== tensor)
    throw new InputError(
      { key: ['mesh', 'cells'] },
      `${dimension === 2 ? 'Regions' : 'Solids'} cannot be filled with "${settings.cells}" cells.`,
      `Use "${simplex}" or "${tensor}".`,
    )
  const wanted = settings.cells ?? request.defaultCells
  return wanted === 'quad' || wanted === 'hex' ? tensor : simplex
}

/** A twentieth of the diagonal (a twelfth for solids), and two cells across a slender shape, within reason. */
function naturalSize({ bounds, dimension, edges, faces }: Geometry): number {
  const extent = diagonal(bounds)
  const area = faces.reduce((sum, face) => sum + face.area, 0)
  const perimeter = edges.reduce((sum, { left, right, path }) => sum + (left < 0 === right < 0 ? 0 : path.length), 0)
  const halfWidth = area ? area / perimeter : Infinity
  if (dimension < 3) return Math.max(extent / 500, Math.min(extent / 20, halfWidth))
  return Math.max(extent / 60, Math.min(extent / 12, halfWidth, (bounds.max[2] - bounds.min[2]) / 2))
}

/** The cells on each edge of a line mesh that the user has not sized; 0 leaves the edge to the general size. */
function defaultCounts(geometry: Geometry, local: LocalSettings, request: MeshRequest): number[] {
  const { defaultSize, curveDivisions = [] } = request
  const divisions = request.defaultDivisions ?? (geometry.dimension === 1 && !defaultSize ? LINE_DIVISIONS : 0)
  const ofCurves = new Map<number, number>()
  for (const [curve, total] of curveDivisions)
    for (const [edge, count] of local.shareAlong(curve, total))
      ofCurves.set(edge, Math.max(count, ofCurves.get(edge) ?? 0))
  return geometry.edges.map(({ path }, edge) => {
    const count = Math.max(divisions, defaultSize ? cellsIn(path.length, defaultSize) : 0)
    return ofCurves.get(edge) ?? (count && local.refined(count))
  })
}
