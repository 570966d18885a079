import { SolveError } from '../errors'
import {
  SingularMatrixError,
  combine,
  expectFactorisation,
  multiply,
  type Analysis,
  type Factorisation,
  type Term,
} from '../linalg'
import type { SparseMatrix } from '../linalg/sparse'
import type { LoadFactors, RayleighDamping } from '../physics/discretisation'
import { once } from './once'
import type { LinearState } from './operators'
import { difference, type System } from './system'

/** K − iωC − ω²M, for fields that vary as exp(−iωt). */
function dynamicStiffness(system: System, omega: number, damping?: RayleighDamping): SparseMatrix {
  const terms: (Omit<Term, 'matrix'> & { matrix?: SparseMatrix })[] = [
    { matrix: system.stiffness(), re: 1, im: -omega * (damping?.stiffness ?? 0) },
    { matrix: system.mass('consistent'), re: -omega * omega, im: -omega * (damping?.mass ?? 0) },
    { matrix: system.damping(), re: 0, im: -omega },
    { matrix: system.operators.harmonicTerms?.(omega), re: 1 },
  ]
  return combine(terms.flatMap(({ matrix, re, im }) => (matrix ? [{ matrix, re, im: im || undefined }] : [])))
}

export function resonanceError(omega: number): SolveError {
  const frequency = Number((omega / (2 * Math.PI)).toPrecision(8))
  return new SolveError(
    { key: ['studies'] },
    `${frequency} Hz is an undamped resonance of the model, where the response has no bound.`,
    'Add damping or losses, or move the frequency.',
  )
}

/** One analysis of the matrix serves every frequency. */
export function harmonicSolver(
  system: System,
): (omega: number, loads: LoadFactors, damping?: RayleighDamping) => LinearState {
  let analysis: Analysis | undefined
  return (omega, loads, damping) => {
    if (!analysis) expectFactorisation(system.free.length)
    const Z = dynamicStiffness(system, omega, damping)
    let factors: Factorisation | undefined
    try {
      factors = system.free.length ? system.factoriseOrThrow(Z, system.free, false, analysis) : undefined
      analysis = factors?.analysis
      const load = system.operators.load({ loads, omega })
      const values = system.solveHeld(Z, factors, load, system.operators.prescribed({ loads, omega }))
      return { loads, omega, damping, values, residual: once(() => difference(multiply(Z, values), load)) }
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error
      throw omega === 0 ? system.mechanism(error) : resonanceError(omega)
    } finally {
      factors?.dispose()
    }
  }
}
