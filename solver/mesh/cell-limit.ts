import { InputError } from '../errors'
import { LIMITS } from '../model/limits'
import { layerSizes } from './layers'
import type { MeshPlan } from './plan'

/** Refuses, before any work, settings that would give more cells than the limit. */
export function refuseTooManyCells(plan: MeshPlan): void {
  const count = estimateCells(plan)
  if (count <= LIMITS.cells) return
  throw new InputError(
    { key: ['mesh'] },
    `These settings would give about ${count.toPrecision(2)} cells, and the limit is ${LIMITS.cells.toLocaleString('en')}.`,
    'Use a larger size or fewer divisions, and check the unit of the size.',
  )
}

function estimateCells(plan: MeshPlan): number {
  const { geometry, cells, local, faceSizes, edgeSizes, edgeTurns, growth } = plan
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0)
  const grids = [...local.grids.values()].map(({ outline, counts }) => ({
    name: outline.name,
    counts: counts.map((count) => local.refined(count)),
  }))
  const inBox = new Set(
    geometry.solids?.volumes.filter(({ names }) => local.grids.has(names[0])).map(({ face }) => face),
  )
  const isFree = (face: number): boolean =>
    face >= 0 && !inBox.has(face) && !local.grids.has(geometry.faces[face].names[0])
  const alongEdges = geometry.edges.map(({ path, left, right }, edge) => {
    if (cells !== 'line' && !isFree(left) && !isFree(right)) return 0
    const turning = path.kind === 'line' ? 0 : (0.2 * path.samples().length) / edgeTurns[edge]
    return local.edgeCounts.get(edge)?.count ?? Math.max(path.length / edgeSizes[edge], turning)
  })
  if (cells === 'line') return sum(alongEdges) + sum(grids.map(({ counts }) => 2 * sum(counts)))
  const inFaces = sum(geometry.faces.map(({ area }, face) => (isFree(face) ? area / faceSizes[face] ** 2 : 0)))
  // Beside a finely divided edge the cells grow at the given rate, in about 1/growth rows.
  const squares =
    Math.max(inFaces, sum(alongEdges) / Math.max(growth, 0.3)) + sum(grids.map(({ counts }) => counts[0] * counts[1]))
  const { levels = [] } = geometry.solids ?? {}
  const layers = layerSizes(plan).map(
    (size, layer) => local.layerCounts.get(layer)?.count ?? Math.ceil((levels[layer + 1] - levels[layer]) / size),
  )
  return squares * Math.max(1, sum(layers)) * { triangle: 2, quad: 1, tet: 6, hex: 1 }[cells]
}
