/** A vector field as arrows, one to each box of a coarse grid. */
import type { Point } from '../../model/values'
import { between, boxOf, cross, diagonalOf, distance, pointAt, triple } from '../space'
import type { Lines } from './scene'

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

/** The vector `peak` long gets an arrow as long as the grid's spacing. */
export function arrowLines(
  { points, rest }: { points: Float32Array; rest: Float32Array },
  candidates: Iterable<number>,
  vectors: Float32Array,
  peak: number,
): Lines {
  const box = boxOf(rest)
  const spacing = diagonalOf(box) / ARROWS_ON_DIAGONAL
  const segments: number[] = []
  for (const point of thinOut(rest, candidates, spacing, box.min)) {
    const tail = pointAt(points, point)
    const shaft = triple((k) => (vectors[3 * point + k] * spacing) / peak)
    const tip = triple((k) => tail[k] + shaft[k])
    const length = distance(tail, tip)
    if (!(length > 0.04 * spacing)) continue
    const across = cross(shaft, Math.abs(shaft[2]) > 0.8 * length ? [0, 1, 0] : [0, 0, 1])
    const neck = between(tail, tip, 0.68)
    segments.push(...tail, ...tip)
    for (const side of [-0.15, 0.15]) segments.push(...tip, ...triple((k) => neck[k] + side * across[k]))
  }
  return { segments: Float32Array.from(segments), ink: 'line', width: 1.3 }
}
