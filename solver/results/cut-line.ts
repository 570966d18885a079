/** A field along a straight line, exact for the cells of the canvas, jumps and holes included. */
import type { Point } from '../model/values'
import type { Canvas } from './result'
import { cross, distance, dot, minus, pointAt } from './space'

interface Piece {
  readonly from: number
  readonly to: number
  valueAt(t: number): number
}

/** Lets a line run along a face although the points are in single precision. */
const SLACK = 1e-4

function barycentric(corners: readonly Point[], point: Point): number[] {
  const [a, b] = [minus(corners[1], corners[0]), minus(corners[2], corners[0])]
  const c: Point = corners[3] ? minus(corners[3], corners[0]) : [0, 0, 1]
  const offset = minus(point, corners[0])
  const volume = dot(a, cross(b, c))
  const weights = [cross(b, c), cross(c, a), cross(a, b)]
    .slice(0, corners.length - 1)
    .map((normal) => dot(offset, normal) / volume)
  return [weights.reduce((rest, weight) => rest - weight, 1), ...weights]
}

function pieceIn(cell: number[], canvas: Canvas, values: Float32Array, start: Point, end: Point): Piece | undefined {
  const corners = cell.map((point) => pointAt(canvas.points, point))
  const [first, last] = [barycentric(corners, start), barycentric(corners, end)]
  let [from, to] = [0, 1]
  for (const [k, weight] of first.entries()) {
    const rate = last[k] - weight
    if (!Number.isFinite(rate) || Math.max(weight, last[k]) < -SLACK) return undefined
    if (Math.min(weight, last[k]) >= -SLACK) continue
    if (rate > 0) from = Math.max(from, -weight / rate)
    else to = Math.min(to, -weight / rate)
  }
  const valueAt = (t: number): number =>
    cell.reduce((sum, point, k) => sum + ((1 - t) * first[k] + t * last[k]) * values[point], 0)
  return to > from ? { from, to, valueAt } : undefined
}

/** For each point, on which sides it lies of two planes through the line: a cell wholly on one side is missed. */
function sidesOf(points: Float32Array, start: Point, end: Point): Uint8Array {
  const along = minus(end, start)
  const across = cross(along, along[0] || along[1] ? [0, 0, 1] : [1, 0, 0])
  const sides = new Uint8Array(points.length / 3)
  for (const [k, normal] of [across, cross(along, across)].entries()) {
    const margin = SLACK * Math.hypot(...normal) * distance(start, end)
    for (let i = 0; i < sides.length; i++) {
      const height = dot(minus(pointAt(points, i), start), normal)
      sides[i] |= (height > margin ? 1 : height < -margin ? 2 : 0) << (2 * k)
    }
  }
  return sides
}

/** Distances from `start` and the values there; NaN stands where the line leaves the model. */
export function sampleLine(
  canvas: Canvas,
  values: Float32Array,
  start: Point,
  end: Point,
): { x: number[]; y: number[] } {
  const [cells = [], size] = canvas.dimension === 3 ? [canvas.tetrahedra, 4] : [canvas.triangles, 3]
  const sides = sidesOf(canvas.points, start, end)
  const pieces: Piece[] = []
  for (let first = 0; first < cells.length; first += size) {
    let shared = 15
    for (let k = 0; k < size; k++) shared &= sides[cells[first + k]]
    const piece = !shared && pieceIn([...cells.slice(first, first + size)], canvas, values, start, end)
    if (piece) pieces.push(piece)
  }
  const length = distance(start, end)
  const line = { x: [] as number[], y: [] as number[] }
  let reached = 0
  for (const { from, to, valueAt } of pieces.sort((a, b) => a.from - b.from)) {
    if (to < reached + 1e-7) continue
    if (line.x.length && from > reached + SLACK) {
      line.x.push(reached * length)
      line.y.push(NaN)
    }
    for (const t of [Math.max(from, reached), to]) {
      line.x.push(t * length)
      line.y.push(valueAt(t))
    }
    reached = to
  }
  return line
}
