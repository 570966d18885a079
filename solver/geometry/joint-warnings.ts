import { indexBoxes } from './box-index'
import type { Geometry } from './geometry'
import { formatPoint } from './plane'

/** A free end this near to another curve, as a fraction of its own length, was probably meant to touch it. */
const NEAR_MISS = 1e-3
const MOST_LISTED = 5

/** What looks like a slip in a drawing of curves: members on top of each other, and ends that just miss. */
export function jointWarnings({ dimension, edges, vertices }: Geometry): string[] {
  if (dimension !== 1) return []
  const overlaps = edges
    .filter(({ spans }) => spans.length > 1)
    .map(
      ({ spans }) =>
        `${spans.map(({ curve }) => `"${curve}"`).join(' and ')} overlap; the stretch that they share counts once.`,
    )
  const degrees = new Int32Array(vertices.length)
  for (const { from, to } of edges) for (const vertex of [from, to]) degrees[vertex]++
  const free = edges.flatMap((edge) =>
    [edge.from, edge.to]
      .filter((vertex) => degrees[vertex] === 1)
      .map((vertex) => ({ edge, at: vertices[vertex].point })),
  )
  const near = indexBoxes(free.length ? edges.map(({ path }) => path.bounds) : [])
  const misses = free.flatMap(({ edge, at }) => {
    const reach = NEAR_MISS * edge.path.length
    const other = near({ min: at, max: at }, reach)
      .map((number) => edges[number])
      .find((candidate) => candidate !== edge && candidate.path.nearest(at).distance < reach)
    return other
      ? [`"${edge.names[0]}" ends at ${formatPoint(at)}, very near to "${other.names[0]}", but is not joined to it.`]
      : []
  })
  return [overlaps, misses].flatMap((list) => [...new Set(list)].slice(0, MOST_LISTED))
}
