import { InputError } from '../errors'
import type { Point } from '../model/values'
import { indexBoxes } from './box-index'
import { crossings, selfCrossing } from './crossings'
import type { Drawing } from './drawing'
import type { EdgeSpan } from './geometry'
import type { Path } from './path'
import { formatPoint } from './plane'
import { PointPool } from './point-pool'

export interface Piece {
  readonly from: number
  readonly to: number
  readonly path: Path
  readonly spans: EdgeSpan[]
}

export interface Network {
  readonly points: readonly Point[]
  /** The vertex under each named point. */
  readonly named: ReadonlyMap<string, number>
  readonly pieces: readonly Piece[]
}

/** A named point that ends no curve may be this far off one and still be meant to lie on it: four typed digits. */
const SNAP_TOLERANCES = 100

/** Cuts every curve at the vertices on it, and makes one piece of the stretches that coincide. */
export function splitCurves(drawing: Drawing): Network {
  const { tolerance } = drawing
  // Less than the reach of a vertex, so that a point near a corner is at the corner, and never on both of its sides.
  const onCurve = tolerance / 2
  const pool = new PointPool(tolerance)
  const named = new Map<string, number>()
  for (const [name, point] of drawing.points)
    if (drawing.solids.length || Math.abs(point[2]) <= tolerance) named.set(name, pool.add(point))
  const curves = [...drawing.curves].map(([name, { path, place }]) => {
    const at = selfCrossing(path)
    if (at)
      throw new InputError(
        { ...place, names: [name], at },
        `"${name}" crosses itself near ${formatPoint(at)}.`,
        'Move its points, or draw it as two curves.',
      )
    return {
      name,
      path,
      bounds: path.bounds,
      ends: [pool.add(path.point(0)), pool.add(path.point(1))],
      met: [] as number[],
    }
  })
  const curvesNear = indexBoxes(curves.map(({ bounds }) => bounds))
  if (drawing.outlines.length) {
    curves.forEach(({ path, bounds }, i) => {
      for (const j of curvesNear(bounds, tolerance))
        if (j > i)
          for (const point of crossings(path, curves[j].path, onCurve))
            for (const curve of [i, j]) curves[curve].met.push(pool.add(point))
    })
  }
  const { points } = pool
  const curveEnds = new Set(curves.flatMap(({ ends }) => ends))
  for (const [name, vertex] of named) {
    if (curveEnds.has(vertex)) continue
    const point = points[vertex]
    const paths = curvesNear({ min: point, max: point }, SNAP_TOLERANCES * tolerance).map((curve) => curves[curve].path)
    named.set(name, pool.add(snapped(point, paths, tolerance)))
  }
  const pointsNear = indexBoxes(points.map((point) => ({ min: point, max: point })))
  const pieces: Piece[] = []
  const byEnds = new Map<number, Piece[]>()
  for (const { name, path, bounds, ends, met } of curves) {
    const inner = pointsNear(bounds, tolerance)
      .filter((vertex) => !ends.includes(vertex))
      .map((vertex) => ({ vertex, ...path.nearest(points[vertex]) }))
      .filter(({ vertex, s, distance }) => (distance <= onCurve || met.includes(vertex)) && s > 0 && s < 1)
      .sort((a, b) => a.s - b.s)
      .filter(({ s }, i, all) => !i || s > all[i - 1].s)
    const stops = [{ vertex: ends[0], s: 0 }, ...inner, { vertex: ends[1], s: 1 }]
    for (let i = 1; i < stops.length; i++) {
      const [start, end] = [stops[i - 1], stops[i]]
      const part = inner.length ? path.part(start.s, end.s) : path
      const key = Math.min(start.vertex, end.vertex) * points.length + Math.max(start.vertex, end.vertex)
      const others = byEnds.get(key) ?? []
      const twin = others.find((other) => coincide(part, other.path, 2 * tolerance))
      if (twin) {
        const along = twin.from === twin.to ? twin.path.nearest(part.point(0.25)).s < 0.5 : twin.from === start.vertex
        twin.spans.push({ curve: name, from: along ? start.s : end.s, to: along ? end.s : start.s })
      } else {
        pieces.push({
          from: start.vertex,
          to: end.vertex,
          path: part,
          spans: [{ curve: name, from: start.s, to: end.s }],
        })
        byEnds.set(key, [...others, pieces.at(-1)!])
      }
    }
  }
  return { points, named, pieces }
}

function coincide(a: Path, b: Path, tolerance: number): boolean {
  return [0.5, 0.23, 0.81].every((s) => b.nearest(a.point(s)).distance <= tolerance)
}

/** The place on a path that a point was meant to have, or else the point itself. */
function snapped(point: Point, paths: readonly Path[], tolerance: number): Point {
  const feet = paths.map((path) => ({ path, ...path.nearest(point) })).sort((a, b) => a.distance - b.distance)
  if (!feet.length || feet[0].distance <= tolerance / 2) return point
  const [{ path, s, distance }] = feet
  const reach = Math.min(SNAP_TOLERANCES * tolerance, 1e-4 * path.length)
  if (distance > reach) return point
  return path.point(Math.min(s, 1 - s) * path.length <= reach ? Math.round(s) : s)
}
