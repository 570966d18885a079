import type { FacePatch, FilledFace } from '../engine'
import { edgeKey } from '../topology'
import { cornerQuality, smooth } from './smooth'
import { refinedTriangles } from './triangles'
import { nextHalf, type Triangulation } from './triangulation'

/** Two triangles stay apart if the worst corner of their quadrilateral would be poorer than this. */
const LEAST_PAIR_QUALITY = 0.55
const SLIVER_QUALITY = 0.4

/**
 * Triangles of twice the size on every second node of the sides are paired where they can be. Each pair is then cut in
 * four, and each lone triangle in three, at the middles of their sides.
 */
export function fillWithQuads(patch: FacePatch): FilledFace | undefined {
  const middles = new Map<number, number>()
  for (const loop of patch.loops)
    for (let i = 0; i < loop.length; i += 2) middles.set(edgeKey(loop[i], loop[(i + 2) % loop.length]), loop[i + 1])
  const { segments } = patch
  for (let i = 0; i < segments.length; i += 4) middles.set(edgeKey(segments[i], segments[i + 3]), segments[i + 1])
  const mesh = refinedTriangles({
    ...patch,
    loops: patch.loops.map((loop) => loop.filter((_, i) => i % 2 === 0)),
    segments: segments.filter((_, i) => i % 4 === 0 || i % 4 === 3),
    size: (x, y) => 2 * patch.size(x, y),
  })
  if (!mesh) return undefined
  const xy = [...mesh.xy]
  const addMean = (nodes: readonly number[]): number =>
    xy.push(...[0, 1].map((axis) => nodes.reduce((sum, node) => sum + xy[2 * node + axis], 0) / nodes.length)) / 2 - 1
  const cells: number[] = []
  for (const polygon of pairTriangles(mesh, patch.wide)) {
    const halfway = polygon.map((a, i) => {
      const b = polygon[(i + 1) % polygon.length]
      if (!middles.has(edgeKey(a, b))) middles.set(edgeKey(a, b), addMean([a, b]))
      return middles.get(edgeKey(a, b))!
    })
    const centre = addMean(halfway)
    polygon.forEach((corner, i) => cells.push(corner, halfway[i], centre, halfway.at(i - 1)!))
  }
  const face = { xy: Float64Array.from(xy), cells: Int32Array.from(cells) }
  smooth(face.xy, face.cells, 4, patch.xy.length / 2)
  return face
}

/** The corners of each pair and of each lone triangle. The best pairs go first; lone ones then try to trade partners. */
function pairTriangles({ xy, corners, twins }: Triangulation, wide: ReadonlySet<number>): number[][] {
  const triangleOf = (half: number): number => Math.floor(half / 3)
  const outline = (half: number): number[] =>
    [half, twins[half]].flatMap((own) => [nextHalf(own), nextHalf(nextHalf(own))])
  const merits = Array.from(twins, (twin, half) => {
    if (twin < 0) return 0
    const halves = outline(half)
    const merit = (leaving: number, i: number): number => {
      const arriving = halves.at(i - 1)!
      if (twins[arriving] < 0 && twins[leaving] < 0 && wide.has(corners[leaving])) return 0
      return cornerQuality(xy, corners[arriving], corners[leaving], corners[nextHalf(leaving)])
    }
    return Math.min(...halves.map(merit))
  })
  /** For each triangle the half-edge that it shares with its partner. */
  const joins = new Int32Array(corners.length / 3).fill(-1)
  const join = (half: number): void => {
    joins[triangleOf(half)] = half
    joins[triangleOf(twins[half])] = twins[half]
  }
  // In a narrow gap any convex pair is better than two slivers, which the bulge of a curved side would fold.
  const isSliver = (half: number): boolean =>
    cornerQuality(xy, corners[half], corners[nextHalf(half)], corners[nextHalf(nextHalf(half))], true) < SLIVER_QUALITY
  const good = merits.map(
    (merit, half) => merit >= LEAST_PAIR_QUALITY || (merit > 0 && isSliver(half) && isSliver(twins[half])),
  )
  const isGood = (half: number): boolean => good[half]
  const candidates = [...twins.keys()]
    .filter((half) => half < twins[half] && isGood(half))
    .sort((a, b) => merits[b] - merits[a])
  for (const half of candidates) if (joins[triangleOf(half)] < 0 && joins[triangleOf(twins[half])] < 0) join(half)
  /** Looks for a short chain of pairs that ends at another lone triangle, and shifts every pair along it by one. */
  const trade = (triangle: number, chain: readonly number[]): boolean => {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      const other = triangleOf(twins[half])
      if (!isGood(half) || chain.includes(other)) continue
      const freed = joins[other] < 0 ? -1 : triangleOf(twins[joins[other]])
      if (freed >= 0 && (chain.length > 12 || !trade(freed, [...chain, other, freed]))) continue
      join(half)
      return true
    }
    return false
  }
  for (let triangle = 0; triangle < joins.length; triangle++) if (joins[triangle] < 0) trade(triangle, [triangle])
  return [...joins].flatMap((half, triangle) => {
    if (half < 0) return [[...corners.subarray(3 * triangle, 3 * triangle + 3)]]
    return half < twins[half] ? [outline(half).map((own) => corners[own])] : []
  })
}
