import { InputError } from '../errors'
import { diagonalMatrix, diagonalOf, largestEigenvalue, restrict } from '../linalg'
import type { SparseMatrix } from '../linalg/sparse'
import type { MarchSettings } from '../physics/discretisation'
import { requireMass } from './eigenmodes'
import { sumOf } from './stepping'
import type { System } from './system'

/** The mass and weights of M δ²U/Δt² + Ks{U}θs + Kf{U}θf = F, where Ks is the prestress and Kf the rest. */
export interface WaveScheme {
  readonly name: string
  readonly mass: SparseMatrix
  readonly theta: number
  readonly thetaSlow: number
  readonly slow?: SparseMatrix
  /** Rows T that hold T·U = 0 at every step, by forces that do no work. */
  readonly ties?: SparseMatrix
  readonly stableStep: number
}

function refuse(cause: string, remedy: string): never {
  throw new InputError({ key: ['studies'] }, cause, remedy)
}

/** Δt² λmax(M⁻¹ Σ (1 − 4θ)K) ≤ 4, summed over the stiffnesses whose θ is below 1/4. Only `unknowns` can limit it. */
export function withStableStep(
  system: System,
  scheme: Omit<WaveScheme, 'stableStep'>,
  unknowns = system.free,
): WaveScheme {
  const [fast, slow] = [scheme.theta, scheme.thetaSlow].map((theta) => Math.max(0, 1 - 4 * theta))
  const limiting = sumOf([
    [system.stiffness(), fast],
    [scheme.slow, slow - fast],
  ])
  if (!limiting || unknowns.length === 0) return { ...scheme, stableStep: Infinity }
  const partOf = (matrix: SparseMatrix): SparseMatrix =>
    unknowns === system.free ? system.freePart(matrix) : restrict(matrix, unknowns)
  const mass = partOf(scheme.mass)
  if (!diagonalOf(mass).every((value) => value > 0)) {
    refuse(
      'Some unknowns have no mass, so no step of this scheme is stable.',
      'Use the "implicit" scheme, or give every part a density.',
    )
  }
  const largest = largestEigenvalue(partOf(limiting), mass)
  return { ...scheme, stableStep: largest > 0 ? 2 / Math.sqrt(largest) : Infinity }
}

function explicitScheme(system: System): WaveScheme | undefined {
  const diagonal = system.operators.diagonalMass?.()
  return (
    diagonal &&
    withStableStep(system, {
      name: 'central differences',
      mass: requireMass(diagonalMatrix(diagonal)),
      theta: 0,
      thetaSlow: 0,
    })
  )
}

export function chooseWaveScheme(system: System, settings: MarchSettings): WaveScheme {
  const { scheme, step = 0, theta = 1 / 4 } = settings
  if (theta > 0.5)
    refuse(`θ = ${theta} is outside the range of the scheme.`, 'Use 0 to 0.5; 0.25 is stable at every step.')
  if (scheme === 'explicit' || scheme === 'auto') {
    const explicit = explicitScheme(system)
    if (explicit && (scheme === 'explicit' || step <= explicit.stableStep)) return explicit
    if (scheme === 'explicit')
      refuse(
        'These cells have no diagonal mass that keeps their accuracy.',
        'Use the "implicit" scheme, or quadrilateral or hexahedral cells.',
      )
  }
  const mass = requireMass(system.mass('consistent'))
  if (scheme !== 'two-theta') {
    const name = theta === 1 / 4 ? 'Newmark average acceleration' : `θ-scheme, θ = ${Number(theta.toPrecision(4))}`
    return withStableStep(system, { name, mass, theta, thetaSlow: theta })
  }
  const slow =
    system.operators.slowStiffness?.() ??
    refuse('The two-θ scheme needs a prestressed model.', 'Add a "prestress" condition, or use the "implicit" scheme.')
  return withStableStep(system, { name: 'two-θ scheme', mass, theta, thetaSlow: settings.thetaSlow ?? 1 / 12, slow })
}
