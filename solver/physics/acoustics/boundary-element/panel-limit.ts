import { SolveError } from '../../../errors'
import type { Geometry } from '../../../geometry/geometry'
import type { LinePath } from '../../../geometry/path'
import { cross, distance, minus } from '../../../geometry/plane'
import { LIMITS } from '../../../model/limits'
import type { AcousticModel } from '../schema'

/** The dense matrix and its factors then take 3.2 GB. */
const MOST_PANELS = 10_000

export function refuseTooManyPanels(count: number, qualifier = ''): void {
  if (count <= MOST_PANELS) return
  throw new SolveError(
    { key: ['mesh'] },
    `The sides have ${qualifier}${count} panels, and boundary elements take at most ${MOST_PANELS}.`,
    'Use a larger size, or "lagrange".',
  )
}

/** Before meshing, from the sides that are sure to carry panels: not the open ones, nor a wall that may be a mirror. */
export function foreseePanels({ mesh, physics }: AcousticModel, { edges }: Geometry, defaultSize: number): void {
  const size = (mesh.size ?? defaultSize) / (mesh.refine ?? 1)
  const countOn = (some: Geometry['edges']): number =>
    some.reduce((sum, { path }) => sum + Math.floor(path.length / size), 0)
  // Local settings may be coarser; and past the limit on cells, the mesher has the better message.
  if (mesh.local?.length || countOn(edges) > LIMITS.cells) return
  const open = physics.conditions.flatMap((condition) => (condition.type === 'open' ? condition.on : []))
  const panelled = edges.filter(
    ({ left, right, names, path }) =>
      left < 0 !== right < 0 &&
      !names.some((name) => open.includes(name)) &&
      !(open.length && path.kind === 'line' && isOnHull(path, edges)),
  )
  refuseTooManyPanels(countOn(panelled), 'at least ')
}

/** Whether the ends of all edges lie on one side of the line. */
function isOnHull({ from, to }: LinePath, edges: Geometry['edges']): boolean {
  const sides = edges.map(({ path }) => cross(minus(to, from), minus(path.point(0), from)) / distance(from, to) ** 2)
  return sides.every((side) => side > -1e-3) || sides.every((side) => side < 1e-3)
}
