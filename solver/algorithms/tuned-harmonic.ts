/** The harmonic response of a method whose operators depend on the frequency. */
import { dot, multiply, norm, type SparseMatrix, type Vector } from '../linalg'
import type { LoadFactors, RayleighDamping } from '../physics/discretisation'
import { harmonicSolver, resonanceError } from './harmonic'
import type { LinearState } from './operators'
import type { System } from './system'

/** Strain and kinetic energy that agree to this may mean a resonance. */
const BALANCED = 1e-6
const DETUNING = 1e-5
/** Distances from a natural frequency, relative: within the error of the elements, and within that of most data. */
const AT_RESONANCE = 1e-8
const NEAR_RESONANCE = 3e-7

function energy(matrix: SparseMatrix, { re, im }: Vector): number {
  return dot(re, multiply(matrix, re)) + (im ? dot(im, multiply(matrix, im)) : 0)
}

/**
 * The least error in a natural frequency keeps the matrix from being singular at a resonance, so one is told by the
 * collapse of the response at a frequency just beside it.
 */
export function tunedHarmonic(
  system: System,
  omega: number,
  loads: LoadFactors,
  damping?: RayleighDamping,
): LinearState {
  const solve = harmonicSolver(system)
  const state = solve(omega, loads, damping)
  const kinetic = omega * omega * energy(system.mass('consistent')!, state.values)
  if (!(Math.abs(energy(system.stiffness(), state.values) - kinetic) < BALANCED * kinetic)) return state
  const distance = (DETUNING * norm(solve(omega * (1 + DETUNING), loads, damping).values)) / norm(state.values)
  if (distance < AT_RESONANCE) throw resonanceError(omega)
  if (distance < NEAR_RESONANCE) {
    const frequency = Number((omega / (2 * Math.PI)).toPrecision(8))
    system.warn(
      `${frequency} Hz is all but an undamped resonance, so the amplitude there means little. Add damping or losses.`,
    )
  }
  return state
}
