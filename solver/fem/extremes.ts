import { CELLS } from '../mesh/topology'
import type { Complex } from '../model/values'
import { CellPoints } from './cell-points'
import { asDrawn, singlePiece, type Domain, type Patch } from './domain'
import type { Field } from './field'
import { latticeOf } from './lattice'
import { gradedSamples } from './subdivision'
import { isTensorCell, ruleAt } from './quadrature'
import { vectorAt, type Vector3 } from './vector3'

/** The extreme may lie in any of the cells around the best sample, so several are searched. */
const CANDIDATES = 10
const FINEST_STEP = 1e-5

interface Sample {
  readonly score: number
  readonly value: Complex
  readonly at: Vector3
  readonly patch: Patch
}

/**
 * The greatest or least value of a field, between nodes too. Complex values are compared by their modulus. `grading`
 * draws the first samples towards the edges, as in `SamplingOptions`.
 */
export function findExtreme<State>(
  domain: Domain,
  patches: readonly Patch[],
  order: number,
  field: Field<State>,
  state: State,
  reduce: 'max' | 'min',
  grading?: (t: number) => number,
): Complex {
  const sign = reduce === 'max' ? 1 : -1
  const plain = asDrawn(domain)

  /** The best of the points, if it beats `bar`. */
  const bestOf = (points: CellPoints, re: Float64Array, im: Float64Array, bar: number): Sample | undefined => {
    field.evaluate(state, points, re, im)
    let best = -1
    let score = bar
    for (let q = 0; q < points.count; q++) {
      const here = sign * (field.complex ? re[q] * re[q] + im[q] * im[q] : re[q])
      if (here <= score || Number.isNaN(here)) continue
      best = q
      score = here
    }
    if (best < 0) return undefined
    const value: Complex = [re[best], field.complex ? im[best] : 0]
    return { score, value, at: vectorAt(points.rule.points, best), patch: singlePiece(points.patch, points.piece) }
  }

  const divisions = order === 1 ? 1 : order + 1
  const leaders: Sample[] = []
  for (const patch of patches) {
    const points = new CellPoints(plain, patch, gradedSamples(patch.shape, divisions, grading))
    const [re, im] = [new Float64Array(points.count), new Float64Array(points.count)]
    for (let piece = 0; piece < patch.count; piece++) {
      const sample = bestOf(points.moveTo(piece), re, im, leaders[CANDIDATES - 1]?.score ?? -Infinity)
      if (!sample) continue
      leaders.push(sample)
      leaders.sort((a, b) => b.score - a.score).splice(CANDIDATES)
    }
  }

  const [re, im] = [new Float64Array(27), new Float64Array(27)]
  const climbed = leaders.map((start) => {
    let best = start
    for (let step = 0.5 / divisions, moves = 0; step > FINEST_STEP && moves < 100; moves++) {
      const points = new CellPoints(plain, best.patch, ruleAt(neighbours(best, step))).moveTo(0)
      const better = bestOf(points, re, im, best.score)
      if (better) best = better
      else step /= 3
    }
    return best
  })
  return climbed.sort((a, b) => b.score - a.score)[0]?.value ?? [NaN, 0]
}

/** The points one step away in every direction, held inside the piece. */
function neighbours({ at, patch: { shape } }: Sample, step: number): number[] {
  const { dimension } = CELLS[shape]
  return latticeOf((['point', 'line', 'quad', 'hex'] as const)[dimension], 2).points.flatMap((offset) => {
    const moved = at.map((x, d) => (d < dimension ? Math.min(1, Math.max(0, x + step * (offset[d] - 1))) : 0))
    const excess = isTensorCell(shape) ? 1 : Math.max(1, moved[0] + moved[1] + moved[2])
    return moved.map((x) => x / excess)
  })
}
