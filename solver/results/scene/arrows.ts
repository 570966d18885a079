/** A vector field as arrows, one to each box of a coarse grid. */
import type { Point } from '../../model/values'
import { between, boxOf, cross, diagonalOf, distance, pointAt, triple } from '../space'
import type { Lines } from './scene'
import type { ShownVector } from './shown'

const ARROWS_ON_DIAGONAL = 34

/** Of the candidates, the one nearest the middle of each box. */
function thinOut(points: Float32Array, candidates: Iterable<number>, spacing: number, origin: Point): number[] {
  const nearest = new Map<number, { point: number; miss: number }>()
  for (const point of candidates) {
    let [key, miss] = [0, 0]
    for (let k = 0; k < 3; k++) {
      const place = (points[3 * point + k] - origin[k]) / spacing
      key = key * 1024 + Math.floor(place)
      miss += ((place % 1) - 0.5) ** 2
    }
    if (miss < (nearest.get(key)?.miss ?? Infinity)) nearest.set(key, { point, miss })
  }
  return [...nearest.values()].map(({ point }) => point)
}

/** A peak at a corner or a source would shrink all other arrows to dots; then nine in ten of them set the scale. */
function fullSize(sites: readonly number[], { sizes, peak }: ShownVector): number {
  const sorted = Float32Array.from(sites, (point) => sizes[point]).sort()
  const usual = sorted[Math.floor(0.9 * (sorted.length - 1))]
  return 2 * usual < peak ? Math.max(usual, peak / 30) : peak
}

/** A vector of the size `full`, or more, gets an arrow as long as the grid's spacing. */
export function arrowLines(
  { points, rest }: { points: Float32Array; rest: Float32Array },
  candidates: Iterable<number>,
  vector: ShownVector,
): { lines: Lines; full: number } {
  const box = boxOf(rest)
  const spacing = diagonalOf(box) / ARROWS_ON_DIAGONAL
  const segments: number[] = []
  const sites = thinOut(rest, candidates, spacing, box.min)
  const full = fullSize(sites, vector)
  for (const point of sites) {
    const tail = pointAt(points, point)
    const shaft = triple((k) => (vector.values[3 * point + k] * spacing) / Math.max(full, vector.sizes[point]))
    const tip = triple((k) => tail[k] + shaft[k])
    const length = distance(tail, tip)
    if (!(length > 0.04 * spacing)) continue
    const across = cross(shaft, Math.abs(shaft[2]) > 0.8 * length ? [0, 1, 0] : [0, 0, 1])
    const neck = between(tail, tip, 0.68)
    segments.push(...tail, ...tip)
    for (const side of [-0.15, 0.15]) segments.push(...tip, ...triple((k) => neck[k] + side * across[k]))
  }
  return { lines: { segments: Float32Array.from(segments), ink: 'line', width: 1.3 }, full }
}
