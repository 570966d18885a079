/**
 * The unsymmetric matrix can have complex eigenvalues, whose modes grow in time. Before each run, a free vibration that
 * holds every mode is marched for longer than the run will last. If it grows, stiffness damping is added until it does not.
 */
import { linearAlgorithms } from '../../../algorithms/linear'
import { once } from '../../../algorithms/once'
import type { Operators } from '../../../algorithms/operators'
import { sumOf } from '../../../algorithms/stepping'
import { SolveError } from '../../../errors'
import { diagonalOf, type SparseMatrix } from '../../../linalg'
import { fillScattered } from '../../../linalg/vectors'
import type { Marcher, MarchSettings } from '../../discretisation'
import type { Frame } from '../method'
import type { FrameState } from '../structure/state'

const TRIAL_LENGTHS = 4
/** The rise in Σ m u² that counts as growth. */
const GROWTH = 3
/** The damping coefficients to try, in units of the shortest natural time. */
const LADDER = [0, 1e-3, 1e-2, 0.1, 1, 10, 100, 1000]
const SAFETY = 2

class Growing extends Error {}

export function calmMarcher(frame: Frame, settings: MarchSettings): Marcher<FrameState> {
  const { warn } = frame.problem
  const plain = frame.operators(frame.structure)
  const [K, M, C] = [plain.stiffness(), plain.mass!('consistent'), plain.damping?.()]
  const [mass, stiffness] = [diagonalOf(M), diagonalOf(K)]
  const shortest = Math.sqrt(
    mass.reduce(
      (least, m, i) => (m > 0 && stiffness[i] ? Math.min(least, m / Math.abs(stiffness[i])) : least),
      Infinity,
    ),
  )
  // Rows without mass are constraints, which must stay free of damping.
  const massive = once(() => rowsWith(K, mass))
  const marcher = (beta: number, changes: Partial<Operators> = {}): Marcher<FrameState> => {
    const damping = sumOf([
      [C, 1],
      [beta ? massive() : undefined, beta],
    ])
    const operators = { ...plain, stiffness: () => K, mass: () => M, damping: () => damping, ...changes }
    return linearAlgorithms(operators, warn).transient(settings)
  }

  const start = fillScattered(new Float64Array(plain.size), 1).map((value, i) =>
    mass[i] > 0 ? value / Math.sqrt(mass[i]) : 0,
  )
  const still = { re: new Float64Array(plain.held.length) }
  const free = { initial: () => ({ values: start }), separatedLoad: () => [], prescribed: () => still }
  const size = (u: Float64Array): number => u.reduce((sum, value, i) => sum + mass[i] * value * value, 0)
  const limit = GROWTH * size(start)
  const grows = (beta: number, step: number, steps: number): boolean => {
    try {
      marcher(beta, free).run(step, TRIAL_LENGTHS * steps, (_, { state }) => {
        if (!(size(state.values.re) <= limit)) throw new Growing()
      })
      return false
    } catch (error) {
      if (error instanceof Growing) return true
      throw error
    }
  }

  const { scheme, stableStep } = marcher(0)
  let rung = 0
  return {
    scheme,
    stableStep,
    run(step, steps, visit) {
      while (rung < LADDER.length && grows(LADDER[rung] * shortest, step, steps)) rung++
      if (rung === LADDER.length) {
        const cause = 'The frame has a mode that grows in time, and no slight damping stops it.'
        throw new SolveError({ key: ['physics', 'parts'] }, cause, 'Check any compression, or use the method "exact".')
      }
      const beta = SAFETY * LADDER[rung] * shortest
      if (beta) {
        const [shown, frequency] = [beta, 0.01 / (Math.PI * beta)].map((value) => value.toPrecision(2))
        warn(
          `Finite volumes have growing modes here, so stiffness damping of ${shown} s was added: 1% of critical at ${frequency} Hz, and less below.`,
        )
      }
      marcher(beta).run(step, steps, visit)
    },
  }
}

function rowsWith(matrix: SparseMatrix, weights: Float64Array): SparseMatrix {
  const re = matrix.re.slice()
  weights.forEach((weight, row) => weight > 0 || re.fill(0, matrix.start[row], matrix.start[row + 1]))
  return { ...matrix, re }
}
