/**
 * M ü + C u̇ + K u = F by the θ-schemes, marched on the half-step velocity V:
 * A (V⁺ − V⁻) = Δt ({F}θ − K U − C V⁻) and U⁺ = U + Δt V⁺, with A = M + (Δt/2) C + Δt² (θs Ks + θf Kf).
 */
import { axpy, diagonalOf, dot, multiply } from '../linalg'
import type { SparseMatrix } from '../linalg/sparse'
import type { Instant, MarchSettings, Marcher } from '../physics/discretisation'
import { once } from './once'
import type { LinearState } from './operators'
import { pitchesOf } from './pitch'
import { loadHistory, stepSolver, sumOf } from './stepping'
import { gather, scatter, type System } from './system'
import { chooseWaveScheme, type WaveScheme } from './wave-scheme'

type Visit = (index: number, instant: Instant<LinearState>) => void

/** Unknowns with neither mass nor damping follow the load at once; started out of balance they would saw for ever. */
function balanceMassless(
  system: System,
  inertia: readonly (SparseMatrix | undefined)[],
  u: Float64Array,
  load: Float64Array,
): void {
  const diagonals = inertia.flatMap((matrix) => (matrix ? [diagonalOf(matrix)] : []))
  const massless = system.free.filter((i) => diagonals.every((diagonal) => !diagonal[i]))
  if (massless.length === 0) return
  const factors = system.factorise(system.stiffness(), massless)
  const force = multiply(system.stiffness(), u)
  const { re } = factors.solve({
    re: gather(
      load.map((value, i) => value - force[i]),
      massless,
    ),
  })
  massless.forEach((unknown, i) => (u[unknown] += re[i]))
  factors.dispose()
}

function march(
  system: System,
  scheme: WaveScheme,
  settings: MarchSettings,
  step: number,
  steps: number,
  visit: Visit,
): void {
  const { operators } = system
  const { held } = operators
  const { loads, damping } = settings
  const { mass: M, theta, thetaSlow, slow, ties } = scheme
  const K = system.stiffness()
  const C = sumOf([
    [system.damping(), 1],
    [M, damping?.mass ?? 0],
    [K, damping?.stiffness ?? 0],
  ])
  const weighted = (shift: number): [SparseMatrix | undefined, number][] => [
    [M, 1],
    [K, step * step * (theta - shift)],
    [slow, step * step * (thetaSlow - theta)],
  ]
  const A = sumOf([...weighted(0), [C, step / 2]])!
  const energyMass = once(() => sumOf(weighted(theta ? 1 / 4 : 0))!)
  const loadAt = loadHistory(system, loads, step)
  const atStart = operators.prescribed({ loads, time: 0 }).re
  const prescribedAt = (n: number): Float64Array =>
    operators.heldIsSteady ? atStart : operators.prescribed({ loads, time: n * step }).re
  const vector = (): Float64Array => new Float64Array(operators.size)
  const [u, v, change, elastic, work, heldChange, ahead] = Array.from({ length: 7 }, vector)
  const slack = new Float64Array(ties?.rows ?? 0)
  const [loadBefore, load, loadAfter] = Array.from({ length: 3 }, vector)

  /** Leaves V⁺ − V⁻ in `change`. The first step is half as long and starts from the velocity at t = 0. */
  function findChange(n: number): void {
    const span = n ? step : step / 2
    multiply(K, u, elastic)
    if (theta) {
      loadAt(n + 1, loadAfter)
      const earlier = n ? loadBefore : loadAfter
      for (let i = 0; i < u.length; i++)
        change[i] = span * (load[i] + theta * (loadAfter[i] - 2 * load[i] + earlier[i]) - elastic[i])
    } else for (let i = 0; i < u.length; i++) change[i] = span * (load[i] - elastic[i])
    if (C) {
      multiply(C, v, work)
      for (let i = 0; i < u.length; i++) change[i] -= span * work[i]
    }
    if (n === 0) {
      const stiffening = sumOf(weighted(0).slice(1))
      if (stiffening) axpy(-1, multiply(stiffening, v, work), change)
    }
    let driven = false
    if (held.length) {
      const next = prescribedAt(n + 1)
      for (let i = 0; i < held.length; i++)
        if ((heldChange[held[i]] = (next[i] - u[held[i]]) / step - v[held[i]])) driven = true
    }
    if (driven) axpy(-1, multiply(A, heldChange, work), change)
    if (ties) {
      for (let i = 0; i < u.length; i++) work[i] = u[i] / step + v[i]
      multiply(ties, work, slack)
    }
    solver.solve(change, slack)
    for (let i = 0; i < held.length; i++) change[held[i]] = heldChange[held[i]]
  }

  function advance(n: number): void {
    for (let i = 0; i < u.length; i++) u[i] += step * (v[i] += change[i])
    if (!theta) return loadAt(n + 1, load)
    loadBefore.set(load)
    load.set(loadAfter)
  }

  let now = 0
  const velocity = (): Float64Array => v.map((value, i) => value + (now ? change[i] / 2 : 0))
  const acceleration = (): Float64Array => change.map((value) => ((now ? 1 : 2) * value) / step)
  let imbalance: { re: Float64Array } | undefined
  function residual(): { re: Float64Array } {
    if (imbalance) return imbalance
    const force = elastic.slice()
    axpy(1, multiply(M, acceleration(), work), force)
    if (C) axpy(1, multiply(C, velocity(), work), force)
    axpy(-1, load, force)
    return (imbalance = { re: force })
  }

  /**
   * ½ V⁺ᵀ (M + Δt² Σ (θ − ¼) K) V⁺ + ½ Ūᵀ K Ū, with Ū half a step ahead. Without the ¼, the last term is ½ U⁺ᵀ K U: that
   * needs no product with K, but would lose digits over the long steps of an implicit scheme.
   */
  function energy(): number {
    for (let i = 0; i < u.length; i++) ahead[i] = v[i] + change[i]
    const kinetic = dot(ahead, multiply(energyMass(), ahead, work))
    if (!theta) return (kinetic + dot(u, elastic) + step * dot(ahead, elastic)) / 2
    for (let i = 0; i < u.length; i++) ahead[i] = u[i] + (step / 2) * ahead[i]
    return (kinetic + dot(ahead, multiply(K, ahead, work))) / 2
  }

  const initial = operators.initial?.()
  u.set(initial?.values ?? [])
  v.set(initial?.velocity ?? [])
  scatter(atStart, held, u)
  for (const i of held) v[i] = 0
  loadAt(0, load)
  balanceMassless(system, [M, C], u, load)
  const solver = stepSolver(system, A, ties)
  const state = { loads, time: NaN, index: 0, damping, values: { re: u }, velocity, acceleration, residual }
  const instant = { state, energy }
  try {
    for (const field of ties ? [u, v] : []) {
      // The nearest start that keeps the ties; any other would make the energy jump in the first step.
      solver.solve(change.fill(0), multiply(ties!, field, slack))
      axpy(1, change, field)
    }
    for (let n = 0; n <= steps; n++) {
      findChange(n)
      now = n
      imbalance = undefined
      state.time = n * step
      state.index = n
      visit(n, instant)
      advance(n)
    }
  } finally {
    solver.dispose()
  }
}

export function secondOrderMarcher(system: System, settings: MarchSettings): Marcher<LinearState> {
  return schemeMarcher(system, chooseWaveScheme(system, settings), settings)
}

export function schemeMarcher(system: System, scheme: WaveScheme, settings: MarchSettings): Marcher<LinearState> {
  return {
    scheme: scheme.name,
    stableStep: scheme.stableStep,
    pitches: (step, count) => pitchesOf(system, scheme, step, count),
    run: (step, steps, visit) => march(system, scheme, settings, step, steps, visit),
  }
}
