/** The frequencies at which a θ-scheme lets the modes of a model swing. */
import { dot, multiply, type SparseMatrix } from '../linalg'
import { vibrationModes } from './eigenmodes'
import type { System } from './system'
import type { WaveScheme } from './wave-scheme'

/** In Hz: that of the mesh, and that with the time step. */
export interface Pitch {
  readonly frequency: number
  readonly marched: number
}

/**
 * sin(πfΔt) = Δt√Φ/2, with Φ the Rayleigh quotient of K and M + Δt²(θs Ks + θf Kf) at the mode. Taking it at the true
 * mode keeps the pairs together when the step reorders them, and errs only in the second order of its change of shape.
 */
export function pitchesOf(system: System, scheme: WaveScheme, step: number, count: number): Pitch[] {
  const { theta, thetaSlow, slow, mass } = scheme
  return vibrationModes(system, count, 'consistent').map(({ eigenvalue, state }) => {
    const shape = state.values.re
    const form = (matrix?: SparseMatrix): number => (matrix ? dot(shape, multiply(matrix, shape)) : 0)
    const stiffness = eigenvalue * form(system.mass('consistent'))
    const quotient = stiffness / (form(mass) + step * step * (theta * stiffness + (thetaSlow - theta) * form(slow)))
    return {
      frequency: Math.sqrt(eigenvalue) / (2 * Math.PI),
      marched: Math.asin(Math.min(1, (step * Math.sqrt(quotient)) / 2)) / (Math.PI * step),
    }
  })
}
