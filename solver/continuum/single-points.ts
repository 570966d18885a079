import { forEachPiece, type CellPoints } from '../fem/cell-points'
import { singlePiece, type Domain, type Patch } from '../fem/domain'

/** Each piece of some patches of points as `CellPoints` of its own, which stay valid. */
export function singlePoints(domain: Domain, patches: readonly Patch[]): CellPoints[] {
  const singles = patches.flatMap((patch) => Array.from({ length: patch.count }, (_, i) => singlePiece(patch, i)))
  const points: CellPoints[] = []
  forEachPiece(domain, singles, 0, (point) => points.push(point))
  return points
}
