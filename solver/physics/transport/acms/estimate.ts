/**
 * How far a solution is from that of the fine mesh. The error e has a(e, e) = rᵀS⁻¹r on the skeleton, r being the residual
 * there, and what the modes miss inside the cells. The blocks of S on single edges mostly do for the whole of it.
 */
import { TripletBuilder, diagonalOf, dot, factorise, largestMagnitude } from '../../../linalg'
import type { Check } from '../../../results/result'
import type { CoarseSolution } from './coarse-system'
import type { Block, FineProblem } from './condensation'

/** Above this contrast within a cell, good conductors tie its edges together, and the single blocks would hide an error. */
const MILD_CONTRAST = 20
/** At this error a flow between two fixed values is 1% off, and u by a few percent of its range. */
const LIMIT = 0.1
const REMEDIES = {
  inside: 'Most of it is inside the coarse cells: set "interiors" to "exact".',
  edges:
    'Most of it is on the edges of the coarse cells: raise "edgeModes" in the space "acms", or use smaller coarse cells.',
}

export function needsCoupling({ matrices }: FineProblem): boolean {
  return matrices.some(({ contrast }) => contrast > MILD_CONTRAST)
}

/** Gives √(a(e, e)/a(u − ū, u − ū)), where ū is the level that makes it largest; so the zero of the scale does not matter. */
export function errorEstimator(
  { film, matrices }: FineProblem,
  blocks: readonly Block[],
  skeleton: Int32Array,
): (solution: CoarseSolution) => Check {
  const free = new Set(blocks.flatMap(({ nodes }) => nodes))
  const places = [...skeleton.keys()].filter((place) => free.has(skeleton[place]))
  const rowOf = new Map(places.map((place, row) => [skeleton[place], row]))
  const builder = new TripletBuilder(places.length, 'symmetric')
  for (const { nodes, values } of blocks)
    builder.addBlock(
      nodes.map((node) => rowOf.get(node)!),
      values,
    )
  const factors = places.length > 0 ? factorise(builder.toMatrix(), { definite: true }) : undefined
  const stiffness = matrices.reduce((sum, { K }) => sum + largestMagnitude(diagonalOf(K)) * K.rows, 0)
  const wholeFilm = [...film.values()].reduce((sum, share) => sum + share, 0)
  return ({ u, residual, energy, missed }) => {
    const re = new Float64Array(places.length).map((_, row) => residual[places[row]])
    const correction = re.slice()
    factors?.solveInPlace(correction)
    const error = Math.max(0, missed + dot(re, correction))
    let toAmbient = 0
    for (const [node, share] of film) toAmbient += share * u[node]
    const varying = energy - (wholeFilm > 0 ? toAmbient ** 2 / wholeFilm : 0)
    const roundOff = 1e-15 * stiffness * largestMagnitude(u) ** 2
    return {
      label: 'Error of the gradients against the fine mesh, in the energy norm, relative',
      value: error && Math.sqrt(error / (Math.max(0, varying) + missed + roundOff)),
      limit: LIMIT,
      remedy: 2 * missed > error ? REMEDIES.inside : REMEDIES.edges,
    }
  }
}
