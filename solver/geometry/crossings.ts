import type { Point } from '../model/values'
import { indexBoxes } from './box-index'
import type { LinePath, Path } from './path'
import { Line } from './paths/line'
import { rootBetween } from './paths/parametric'
import { cross, minus } from './plane'

/** Where two paths cross or touch, other than at an end of either and along a stretch that they share. */
export function crossings(a: Path, b: Path, tolerance: number): Point[] {
  if (a.kind === 'line' && b.kind === 'line') return lineCrossing(a, b, tolerance)
  const isOnB = (s: number): boolean => b.nearest(a.point(s)).distance <= tolerance
  const endsOfB = [0, 1].map((s) => a.nearest(b.point(s))).filter((end) => end.distance <= tolerance)
  const known = [...[0, 1].filter(isOnB), ...endsOfB.map(({ s }) => s)]
  // Near a tangent the paths stay within the tolerance for some way; all of that is one meeting.
  const found: Point[] = []
  for (const s of meetings(a, b, tolerance)) {
    if (known.some((other) => [0.5, 0.23, 0.81].every((t) => isOnB(s + t * (other - s))))) continue
    known.push(s)
    found.push(a.point(s))
  }
  return found
}

function lineCrossing(a: LinePath, b: LinePath, tolerance: number): Point[] {
  const offsets = (line: LinePath, other: LinePath): number[] =>
    [other.from, other.to].map((end) => cross(line.tangent(0), minus(end, line.from)))
  const straddles = ([p, q]: number[]): boolean => p * q < 0 && Math.min(Math.abs(p), Math.abs(q)) > tolerance
  const [p, q] = offsets(b, a)
  return straddles([p, q]) && straddles(offsets(a, b)) ? [a.point(p / (p - q))] : []
}

/** Values of s on `a`, tangents first: the zeros of its signed distance from `b`, and the extremes that reach 0. */
function meetings(a: Path, b: Path, tolerance: number): number[] {
  const gap = (s: number): { distance: number; signed: number; slope: number } => {
    const point = a.point(s)
    const foot = b.nearest(point)
    const along = b.tangent(foot.s)
    return {
      distance: foot.distance,
      signed: cross(along, minus(point, b.point(foot.s))),
      slope: cross(along, a.tangent(s)),
    }
  }
  const tangents: number[] = []
  const cuts: number[] = []
  const cut = (from: number, to: number): void => {
    if (gap(from).signed * gap(to).signed > 0) return
    const s = rootBetween((t) => gap(t).signed, from, to)
    if (gap(s).distance <= tolerance) cuts.push(s)
  }
  const inspect = (from: number, to: number): void => {
    const [first, last] = [gap(from), gap(to)]
    if (first.distance <= tolerance && last.distance <= tolerance) return void tangents.push((from + to) / 2)
    if (first.slope * last.slope > 0) return cut(from, to)
    const turn = rootBetween((t) => gap(t).slope, from, to)
    if (gap(turn).distance <= tolerance) return void tangents.push(turn)
    cut(from, turn)
    cut(turn, to)
  }
  const steps = b.samples()
  const straightOnB =
    b.kind === 'line' ? Infinity : b.length * steps.slice(1).reduce((least, s, i) => Math.min(least, s - steps[i]), 1)
  const shortest = Math.max(straightOnB, Math.min(a.length, b.length) / 500)
  const search = (from: number, to: number): void => {
    const [middle, length] = [(from + to) / 2, (to - from) * a.length]
    if (b.nearest(a.point(middle)).distance > length / 2 + tolerance) return
    if (length <= shortest) return inspect(from, to)
    search(from, middle)
    search(middle, to)
  }
  a.samples().forEach((s, i, all) => i && search(all[i - 1], s))
  return [...tangents.filter((s) => gap(s).distance <= tolerance), ...cuts]
}

/** Roughly where a spline crosses itself, if it does. */
export function selfCrossing(path: Path): Point | undefined {
  if (path.kind !== 'spline') return undefined
  const points = path.samples().map((s) => path.point(s))
  const chords = points.slice(1).map((point, i) => new Line(points[i], point))
  const near = indexBoxes(chords.map(({ bounds }) => bounds))
  const tolerance = 1e-9 * path.length
  for (const [i, chord] of chords.entries())
    for (const j of near(chord.bounds, tolerance)) {
      if (j <= i + 1) continue
      const [crossing] = lineCrossing(chord, chords[j], tolerance)
      if (crossing) return crossing
      if (i && chords[j].nearest(chord.from).distance <= tolerance) return chord.from
      if (chord.nearest(chords[j].from).distance <= tolerance) return chords[j].from
    }
  return undefined
}
