import type { Geometry } from '../../geometry/geometry'
import { between, distance, formatPoint } from '../../geometry/plane'
import type { Point } from '../../model/values'
import { footOn } from '../jumps'
import type { Barriers, Stretch } from './barriers'
import type { Clearance } from './clearance'
import { boxSideOf, type Grid } from './grid'

/** In cells. So near to where a curve ends on the box, it cannot help being close to it. */
const MOUTH = 4

/** Says where a crack or rim comes within a cell of another, or of a side of the box, if one does. */
export function crowdingOf(
  grid: Grid,
  geometry: Geometry,
  { chains }: Barriers,
  clearance: Clearance,
): string | undefined {
  const { bounds, tolerance } = geometry
  const sides = [...new Set(geometry.edges.map((edge) => boxSideOf(edge, geometry)))].filter((side) => side >= 0)
  const gapToBox = (point: Point): number =>
    Math.min(...sides.map((side) => Math.abs(point[side >> 1] - (side % 2 ? bounds.max : bounds.min)[side >> 1])))
  for (const chain of chains) {
    const own = new Set<Stretch>(chain)
    const mouths = chain.flatMap(({ from, to }) => [from, to]).filter((end) => gapToBox(end) <= tolerance)
    for (const { from, to, edge } of chain) {
      const middle = between(from, to, 0.5)
      const other = clearance.around(middle).find((near) => !own.has(near) && footOn(near, middle).gap < grid.size)
      const atMouth = mouths.some((mouth) => distance(mouth, middle) < MOUTH * grid.size)
      if (!other && (atMouth || gapToBox(middle) >= grid.size)) continue
      return (
        `"${edge.names[0]}" comes within a cell of ${other ? `"${other.edge.names[0]}"` : 'a side'} at ${formatPoint(middle)}. ` +
        'The grid cannot follow what lies between them, nor the jump across either. Use a smaller "mesh.size".'
      )
    }
  }
  return undefined
}
