import { dot, cross, formatPoint, scaled } from '../../geometry/plane'
import type { DirectedEdge } from '../../geometry/geometry'
import type { Point } from '../../model/values'
import type { PlateProblem } from './schema'

/** The turns of an outline, in degrees, at which the error is felt. */
const BLUNT = { from: 8, to: 55 }

/**
 * Where two hard simple edges meet at an angle α, the slope vanishes only as r^(π/α − 1). Cells cannot follow that at a
 * blunt corner, and clamp it: a regular 12-gon comes out a quarter too stiff.
 */
export function warnOfBluntCorners({ model, geometry, warn }: PlateProblem): void {
  if (!geometry) return
  const hard = model.physics.conditions.flatMap((condition) =>
    condition.type === 'simple' && !condition.soft ? condition.on : [],
  )
  const isHard = ({ edge }: DirectedEdge): boolean => geometry.edges[edge].names.some((name) => hard.includes(name))
  const heading = ({ edge, reversed }: DirectedEdge, s: number): Point =>
    scaled(geometry.edges[edge].path.tangent(reversed ? 1 - s : s), reversed ? -1 : 1)
  for (const loop of geometry.faces.flatMap(({ loops }) => loops)) {
    const blunt = loop.find((side, i) => {
      const before = loop.at(i - 1)!
      const [a, b] = [heading(before, 1), heading(side, 0)]
      const turn = (Math.abs(Math.atan2(cross(a, b), dot(a, b))) * 180) / Math.PI
      return isHard(before) && isHard(side) && turn >= BLUNT.from && turn <= BLUNT.to
    })
    if (!blunt) continue
    const corner = formatPoint(geometry.edges[blunt.edge].path.point(blunt.reversed ? 1 : 0))
    return warn(
      `Simple supports meet at a blunt corner at ${corner}. That makes the plate too stiff, by up to a quarter, and a finer mesh helps only slowly. Set "soft" on them, and refine the mesh at such corners.`,
    )
  }
}
