/** The arrays among a drawing's obstacles, and the block that stands for each. */
import { InputError, type Place } from '../../../errors'
import type { Edge, Geometry, Outline } from '../../../geometry/geometry'
import { sweptArea } from '../../../geometry/paths/enclosure'
import { between, boundsOf, cross, distance, formatPoint, minus, norm } from '../../../geometry/plane'
import type { Point } from '../../../model/values'
import type { Options } from './options'
import {
  areaOf,
  convexHull,
  depthInside,
  keptLeftOf,
  leastRectangle,
  leftOf,
  widenedTo,
  type Polygon,
} from './polygons'

/** Obstacles are of one array if a chain of steps below this many spacings joins them. */
const LINK = 3
/** Centres that fill this share of a rectangle are taken to fill it all. */
const NEARLY_RECTANGULAR = 0.9
/** In spacings. */
const ON_HULL = 1e-3
const SLIVER = 0.1
const EDGE_SAMPLES = 64

export interface Obstacle {
  readonly outline: Outline
  readonly centre: Point
  readonly area: number
}

export interface ArrayBlock {
  readonly corners: Polygon
  readonly obstacles: readonly Obstacle[]
  /** The usual distance from an obstacle to the next. */
  readonly spacing: number
  /** The area for each obstacle over that of the cell which its nearest neighbours span; 1 on a full lattice. */
  readonly unevenness: number
}

export function obstacleOf(outline: Outline): Obstacle {
  const { min, max } = boundsOf(outline.sides.flatMap(({ path }) => [path.bounds.min, path.bounds.max]))
  const centre = between(min, max, 0.5)
  const area = outline.sides.reduce((sum, { path }) => sum + sweptArea(path, centre), 0)
  return { outline, centre, area: Math.abs(area) }
}

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]

/** The step to the nearest other centre that passes a test. */
function nearestStep(from: Point, centres: readonly Point[], passes: (step: Point) => boolean = () => true): Point {
  let nearest: Point = [Infinity, Infinity, 0]
  for (const to of centres)
    if (to !== from && distance(from, to) < norm(nearest) && passes(minus(to, from))) nearest = minus(to, from)
  return nearest
}

export function blocksRound(
  obstacles: readonly Obstacle[],
  geometry: Geometry,
  options: Options,
  place: Place,
): ArrayBlock[] {
  const centres = obstacles.map(({ centre }) => centre)
  const spacing = median(centres.map((centre) => norm(nearestStep(centre, centres))))
  const replaced = new Set(obstacles.flatMap(({ outline }) => outline.sides.map(({ curve }) => curve)))
  const others = geometry.edges.filter(({ spans }) => !spans.every(({ curve }) => replaced.has(curve)))
  const left = new Set(obstacles)
  const blocks: ArrayBlock[] = []
  for (const first of left) {
    const array = [first]
    left.delete(first)
    for (const { centre } of array) {
      for (const other of left)
        if (distance(centre, other.centre) < LINK * spacing && left.delete(other)) array.push(other)
    }
    const block = blockRound(array, spacing, options, place)
    blocks.push({ ...block, corners: withinWalls(block, others, place) })
  }
  return blocks
}

function blockRound(obstacles: readonly Obstacle[], spacing: number, { model }: Options, place: Place): ArrayBlock {
  const centres = obstacles.map(({ centre }) => centre)
  const hull = convexHull(centres, ON_HULL * spacing)
  if (hull.length < 3) {
    throw new InputError(
      { ...place, at: centres[0] },
      `The obstacles at ${formatPoint(centres[0])} stand alone or in one row, so they outline no block.`,
      'Leave them out of "obstacles", or draw the block as a region and name it in "block".',
    )
  }
  // Pick's theorem gives the area of one cell of a lattice.
  const onHull = centres.filter((centre) => depthInside(hull, centre) < ON_HULL * spacing).length
  const cell = areaOf(hull) / (centres.length - onHull / 2 - 1)
  const spans = centres.map((centre) => {
    const step = nearestStep(centre, centres)
    const isAcross = (other: Point): boolean => Math.abs(cross(step, other)) > 0.1 * norm(step) * norm(other)
    return Math.abs(cross(step, nearestStep(centre, centres, isAcross)))
  })
  const rectangle = leastRectangle(hull)
  const outline = areaOf(hull) > NEARLY_RECTANGULAR * areaOf(rectangle) ? rectangle : hull
  const corners = model === 'homogenised' ? widenedTo(outline, centres.length * cell) : outline
  return { corners, obstacles, spacing, unevenness: cell / median(spans) }
}

/** Cuts a block off at straight walls, and refuses one that anything else reaches into. */
function withinWalls({ corners, obstacles, spacing }: ArrayBlock, edges: readonly Edge[], place: Place): Polygon {
  const slack = SLIVER * spacing
  const reaches = (polygon: Polygon, { path }: Edge, depth: number): boolean =>
    [
      ...Array.from({ length: EDGE_SAMPLES + 1 }, (_, i) => i / EDGE_SAMPLES),
      ...obstacles.map(({ centre }) => path.nearest(centre).s),
    ].some((s) => depthInside(polygon, path.point(s)) > depth)
  let kept = corners
  for (const edge of edges) {
    const { path, left, right } = edge
    if (path.kind !== 'line' || left < 0 === right < 0 || !reaches(kept, edge, -slack)) continue
    const [a, b] = left < 0 ? [path.to, path.from] : [path.from, path.to]
    if (obstacles.every(({ centre }) => leftOf(a, b, centre) > -slack)) kept = keptLeftOf(kept, a, b, slack)
  }
  const intruder = edges.find((edge) => edge.left !== edge.right && reaches(kept, edge, ON_HULL * spacing))
  if (!intruder) return kept
  throw new InputError(
    { ...place, names: intruder.names.slice(0, 1) },
    `"${intruder.names[0]}" reaches into the block round the obstacles.`,
    'Draw the block as a region and name it in "block", or change "obstacles".',
  )
}
