import { describe, expect, it } from 'vitest'
import { linearAlgorithms } from '../../../solver/algorithms/linear'
import { TripletBuilder, diagonalMatrix } from '../../../solver/linalg'
import { MechanismError } from '../../../solver/physics/discretisation'
import { spectrumOf } from '../../../solver/studies/transient/spectrum'
import { expectClose, observedRate } from '../../support/verify'

const diagonal = (...values) => diagonalMatrix(Float64Array.from(values))

/** ground (0) – spring 8 – joint (1) – spring 8 – mass 1 (2), so ω = 2. */
function chain(changes = {}, force = (_time) => 4, ground = (_time) => 0) {
  const K = new TripletBuilder(3, 'symmetric')
  for (const ends of [
    [0, 1],
    [1, 2],
  ])
    K.addBlock(ends, Float64Array.of(8, -8, -8, 8))
  const operators = {
    size: 3,
    held: Int32Array.of(0),
    definite: true,
    stiffness: () => K.toMatrix(),
    mass: () => diagonal(0, 0, 1),
    load: ({ time = 0 }) => ({ re: Float64Array.of(0, 0, force(time)) }),
    prescribed: ({ time = 0 }) => ({ re: Float64Array.of(ground(time)) }),
    mechanism: (motion) => new MechanismError({}, 'Free.', 'Hold it.', motion),
    ...changes,
  }
  return linearAlgorithms(operators, () => {})
}

function rateOf(algorithms, settings, exact, unknown = 2) {
  const counts = [100, 200]
  const errors = counts.map((steps) => {
    let worst = 0
    algorithms
      .transient({ loads: {}, duration: 2, scheme: 'implicit', ...settings })
      .run(2 / steps, steps, (n, { state }) => {
        if (n) worst = Math.max(worst, Math.abs(state.values.re[unknown] - exact(state.time)))
      })
    return worst
  })
  expect(errors[1]).toBeLessThan(0.02)
  return -observedRate(counts, errors)
}

describe('static, modal and harmonic', () => {
  it('gives displacements and the reaction of a settled support', () => {
    const [state] = chain(
      {},
      () => 4,
      () => 0.25,
    ).static([{}])
    expectClose(state.values.re[2], 1.25, { rel: 1e-14 })
    expectClose(state.residual().re[0], -4, { rel: 1e-14 })
  })

  it('finds the one mode of one mass', () => {
    const modes = chain().modal(3, 'consistent')
    expect(modes).toHaveLength(1)
    expectClose(modes[0].eigenvalue, 4, { rel: 1e-10 })
  })

  it('lags by a quarter period at a damped resonance, and refuses an undamped one', () => {
    const { values } = chain().harmonic(2, {}, { mass: 0.5, stiffness: 0 })
    expectClose([values.re[2], values.im[2]], [0, 4], { rel: 1e-12 })
    expect(() => chain().harmonic(2, {})).toThrow(/undamped resonance/)
  })
})

describe('waves in time', () => {
  const massive = { mass: () => diagonal(0, 1, 1) }

  it('is second order under a sudden load, with a massless unknown', () => {
    expect(rateOf(chain(), {}, (t) => (1 - Math.cos(2 * t)) / 2, 1)).toBeCloseTo(2, 1)
  })

  it('keeps a loaded massless unknown in balance from the start', () => {
    const loaded = chain({ load: () => ({ re: Float64Array.of(0, 8, 0) }) })
    expect(rateOf(loaded, {}, (t) => 1 - Math.cos(2 * t) / 2, 1)).toBeCloseTo(2, 1)
  })

  it('is second order with a moving support', () => {
    const shaken = chain(
      {},
      () => 0,
      (t) => Math.sin(t),
    )
    expect(rateOf(shaken, {}, (t) => (4 * Math.sin(t) - 2 * Math.sin(2 * t)) / 3)).toBeCloseTo(2, 1)
  })

  it('is second order with damping and an initial velocity', () => {
    const struck = chain({ initial: () => ({ velocity: Float64Array.of(0, 0.5, 1) }) }, () => 0)
    const exact = (t) => (Math.exp(-0.4 * t) * Math.sin(Math.sqrt(3.84) * t)) / Math.sqrt(3.84)
    expect(rateOf(struck, { damping: { mass: 0.8, stiffness: 0 } }, exact)).toBeCloseTo(2, 1)
  })

  it.each([0, 1 / 12, 1 / 4, 1 / 2])('conserves its energy with θ = %d', (theta) => {
    const energies = []
    const marcher = chain({ ...massive, initial: () => ({ values: Float64Array.of(0, 1, -1) }) }, () => 0).transient({
      loads: {},
      duration: 9,
      scheme: 'theta',
      theta,
    })
    marcher.run(0.3, 30, (_, { energy }) => energies.push(energy()))
    for (const energy of energies) expectClose(energy, energies[0], { rel: 1e-13 })
  })

  it('steps explicitly only below the stable limit', () => {
    const lumped = chain({ ...massive, diagonalMass: () => Float64Array.of(0, 1, 1) })
    const explicit = lumped.transient({ loads: {}, duration: 1, scheme: 'auto' })
    expectClose(explicit.stableStep, 2 / Math.sqrt(12 + Math.sqrt(80)), { rel: 0.02 })
    expect(lumped.transient({ loads: {}, duration: 1, scheme: 'auto', step: 1 }).stableStep).toBe(Infinity)
  })
})

describe('diffusion in time', () => {
  const stored = chain(
    { mass: undefined, damping: () => diagonal(0, 0, 4) },
    () => 0,
    () => 1,
  )
  const exact = (t) => 1 - Math.exp(-t)

  it('is second order after a sudden change of a boundary value', () => {
    expect(rateOf(stored, {}, exact)).toBeCloseTo(2, 1)
  })

  it('is first order with backward Euler', () => {
    expect(rateOf(stored, { scheme: 'theta', theta: 1 }, exact)).toBeCloseTo(1, 1)
  })
})

it('places the peaks of a spectrum far between its lines', () => {
  const history = Float64Array.from(
    { length: 8001 },
    (_, i) => 3 + 2 * Math.sin(2 * Math.PI * 5624 * 5e-6 * i) + 0.1 * Math.cos(2 * Math.PI * 811.3 * 5e-6 * i),
  )
  const { peaks } = spectrumOf(history, 5e-6)
  expect(peaks).toHaveLength(2)
  expectClose(peaks[0].frequency, 811.3, { abs: 0.02 })
  expectClose(peaks[1].frequency, 5624, { abs: 0.02 })
  expectClose(peaks[1].amplitude, 2, { rel: 1e-3 })
})
