import { InputError } from '../errors'
import { multiply } from '../linalg'
import type { Instant, MarchSettings, Marcher } from '../physics/discretisation'
import type { LinearState } from './operators'
import { loadHistory, stepSolver, sumOf } from './stepping'
import { scatter, type System } from './system'

/** Alexander's two-stage scheme is second order and, unlike Crank-Nicolson, does not ring after a sudden change. */
const GAMMA = 1 - Math.SQRT1_2

function refuseSettings({ scheme, theta = 0.5, damping }: MarchSettings): void {
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError({ key: ['studies'] }, cause, remedy)
  }
  if (scheme === 'explicit' || scheme === 'two-theta')
    refuse(`The "${scheme}" scheme is for waves and vibration.`, 'Use "implicit" or "theta" for diffusion.')
  if (theta < 0.5)
    refuse(
      `θ = ${theta} is not stable at every step in a diffusion problem.`,
      'Use 0.5 (Crank-Nicolson) to 1 (backward Euler).',
    )
  if (damping) refuse('A diffusion problem has no "damping".', 'Remove it from the study.')
}

/** C u̇ + K u = F. Every stage solves (C + γΔt K) u = C·base + γΔt F(t). */
export function firstOrderMarcher(system: System, settings: MarchSettings): Marcher<LinearState> {
  refuseSettings(settings)
  const { operators } = system
  const { loads, scheme, theta = 0.5 } = settings
  const [K, C] = [system.stiffness(), system.damping()]
  if (!C)
    throw new InputError(
      { key: ['materials'] },
      'The model stores nothing, so it has no history.',
      'Give the material a "capacity".',
    )
  const loadAt = loadHistory(system, loads)
  const hold = (time: number, u: Float64Array): Float64Array =>
    scatter(operators.prescribed({ loads, time }).re, operators.held, u)
  const vector = (): Float64Array => new Float64Array(operators.size)

  const instant = (time: number, re: Float64Array, velocity: () => Float64Array): Instant<LinearState> => {
    const residual = (): { re: Float64Array } => {
      const [force, stored, load] = [multiply(K, re), multiply(C, velocity()), vector()]
      loadAt(time, load)
      return { re: force.map((value, i) => value + stored[i] - load[i]) }
    }
    return { state: { loads, time, values: { re }, velocity, residual } }
  }

  function run(step: number, steps: number, visit: (index: number, instant: Instant<LinearState>) => void): void {
    const gamma = scheme === 'theta' ? theta : GAMMA
    const A = sumOf([
      [C, 1],
      [K, gamma * step],
    ])!
    const solver = stepSolver(system, A)
    const [u, base, stage, work, known] = Array.from({ length: 5 }, vector)
    const solveStage = (time: number, from: Float64Array): void => {
      loadAt(time, stage)
      multiply(C!, from, work)
      for (let i = 0; i < work.length; i++) stage[i] = work[i] + gamma * step * stage[i]
      if (hold(time, known).some(Boolean)) multiply(A, known, work).forEach((value, i) => (stage[i] -= value))
      solver.solve(stage)
      for (const i of operators.held) stage[i] = known[i]
    }
    try {
      u.set(operators.initial?.().values ?? [])
      visit(0, instant(0, hold(0, u.slice()), vector))
      if (scheme === 'theta') hold(0, u)
      for (let n = 1; n <= steps; n++) {
        solveStage((n - 1 + gamma) * step, u)
        if (scheme === 'theta') {
          base.set(u)
          for (let i = 0; i < u.length; i++) u[i] += (stage[i] - u[i]) / gamma
          hold(n * step, u)
        } else {
          for (let i = 0; i < u.length; i++) base[i] = u[i] + ((1 - gamma) / gamma) * (stage[i] - u[i])
          solveStage(n * step, base)
          u.set(stage)
        }
        const span = scheme === 'theta' ? step : gamma * step
        visit(
          n,
          instant(n * step, u, () => u.map((value, i) => (value - base[i]) / span)),
        )
      }
    } finally {
      solver.dispose()
    }
  }

  return {
    scheme: scheme === 'theta' ? `θ-scheme, θ = ${theta}` : 'two-stage implicit Runge-Kutta',
    stableStep: Infinity,
    run,
  }
}
