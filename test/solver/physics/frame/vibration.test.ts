import { describe, expect, it } from 'vitest'
import { CLAMP, PIN, arc, beam, force, frame, lineLoad, read, support } from '../../../support/frames'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose } from '../../../support/verify'
import { LINEAR_METHODS } from './linear-methods'

const [L, EA, EI, MASS] = [4, 4e9, (200e9 * 0.1 * 0.2 ** 3) / 12, 157]
const SLENDER = { type: 'exact', shear: false }
const PINNED = support(['A', 'B'], PIN)
const FIRST = (Math.PI / L) ** 2 * Math.sqrt(EI / MASS)
const METHODS = [...LINEAR_METHODS, { type: 'lagrange', order: 5, locking: 'gap' }]
const modes = async (count, settings, mass = 'consistent') =>
  (await solve(frame({ ...settings, study: { type: 'modal', count, mass } }))).frequencies

describe('the default mesh gives frequencies within 0.1 %', () => {
  it.each(METHODS)('on a thin arch with %o', async (method) => {
    const settings = {
      geometry: arc(5, 20, 160),
      section: { shape: 'circle', diameter: 0.05 },
      conditions: [support('A', CLAMP), support('B', PIN)],
    }
    const converged = await modes(3, { ...settings, method: { type: 'lagrange', order: 6 }, divisions: 8 })
    ;(await modes(3, { ...settings, method })).forEach((frequency, i) =>
      expectClose(frequency, converged[i], { rel: 1e-3 }),
    )
  })

  it.each([
    ['a stocky cantilever', 8, { geometry: beam(0.8), conditions: [support('A', CLAMP)] }],
    [
      'a sharp taper',
      4,
      {
        geometry: beam(L),
        section: { shape: 'circle', diameter: '0.4 - 0.37 * s' },
        conditions: [support('A', CLAMP)],
      },
    ],
    [
      'an I beam on a short and a long span',
      3,
      {
        geometry: { ...beam(L), points: { ...beam(L).points, C: [0.3, 0] } },
        section: { shape: 'i', width: 0.3, depth: 0.6, flangeThickness: 0.03, webThickness: 0.008 },
        conditions: [support(['A', 'B', 'C'], PIN)],
      },
    ],
    [
      'a clamped wire',
      5,
      {
        geometry: beam(1),
        section: { shape: 'circle', diameter: 0.001 },
        conditions: [support(['A', 'B'], CLAMP), { type: 'prestress', tension: 700 }],
      },
    ],
  ])('on %s', async (_, count, settings) => {
    const converged = await modes(count, { ...settings, method: { type: 'lagrange', order: 6 }, divisions: 40 })
    ;(await modes(count, settings)).forEach((frequency, i) => expectClose(frequency, converged[i], { rel: 1e-3 }))
  })

  it('with lumped masses', async () => {
    const [lowest] = await modes(1, { geometry: beam(L), method: SLENDER, conditions: [support('A', CLAMP)] }, 'lumped')
    expectClose(2 * Math.PI * lowest, (1.875104 / L) ** 2 * Math.sqrt(EI / MASS), { rel: 1e-3 })
  })
})

it.each(METHODS)('gives a free ring three rigid modes and then pairs, with %o', async (method) => {
  const geometry = { curves: { ring: { type: 'circle', center: [0, 0], radius: 2 } } }
  const frequencies = await modes(5, {
    geometry,
    section: { shape: 'circle', diameter: 0.04 },
    method,
    conditions: [],
    divisions: 120,
  })
  const ovalling = (Math.sqrt(36 / 5) * 0.01 * Math.sqrt(200e9 / 7850)) / (4 * 2 * Math.PI)
  expect(frequencies).toHaveLength(5)
  frequencies.forEach((frequency, i) => expectClose(frequency, i < 3 ? 0 : ovalling, { abs: 0.01 * ovalling }))
})

it('warns of a mesh that is too coarse for the modes', async () => {
  const { warnings } = await solve(
    frame({ geometry: beam(L), conditions: [PINNED], divisions: 2, study: { type: 'modal', count: 3 } }),
  )
  expect(warnings.join()).toMatch(/too coarse/)
})

it('warns of a frequency that even the largest default mesh cannot carry', async () => {
  const conditions = [PINNED, { type: 'force', at: [L / 3, 0], fy: 1 }]
  const study = { type: 'harmonic', frequencies: [1e9] }
  const { warnings } = await solve(frame({ geometry: beam(L), conditions, study }))
  expect(warnings.join()).toMatch(/too coarse/)
})

describe('a harmonic study', () => {
  const harmonic = (omega, more = {}) => ({ type: 'harmonic', frequencies: [omega / (2 * Math.PI)], ...more })
  const over = ([a, b], [c, d]) => [(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)]

  it('damps a mass on a rod by a dashpot, which has a reaction', async () => {
    const [k, m, c, omega] = [EA / L, 500, 2e5, 1200]
    const project = frame({
      geometry: beam(L),
      material: { E: 200e9, nu: 0.3 },
      conditions: [
        support('A', CLAMP),
        { type: 'mass', on: 'B', m },
        { type: 'dashpot', on: 'B', cx: c },
        force('B', { fx: [3, 4] }),
      ],
      study: harmonic(omega),
    })
    const [[ux], [Rx]] = await read(project, ['ux', 'B'], ['Rx', 'B'])
    const [re, im] = over([3, 4], [k - m * omega ** 2, -c * omega])
    expectClose(ux, [re, im], { rel: 1e-9 })
    expectClose(Rx, [-omega * c * im, omega * c * re], { rel: 1e-9 })
  })

  it.each([
    ['a loss factor', { lossFactor: 0.05 }, undefined, 0.05, 0],
    ['Rayleigh damping', {}, { mass: 3, stiffness: 2e-4 }, 2e-4 * 0.9 * FIRST, 3],
  ])('gives the deflection and moment inside elements with %s', async (_, losses, damping, eta, drag) => {
    const omega = 0.9 * FIRST
    const project = frame({
      geometry: beam(L),
      material: { E: 200e9, density: 7850, ...losses },
      method: SLENDER,
      conditions: [PINNED, lineLoad('beam', { qy: '1000 * sin(pi * s)' })],
      divisions: 15,
      study: harmonic(omega, { damping }),
    })
    const [[uy], [M], [peak]] = await read(project, ['uy', [2, 0]], ['M', [2, 0]], {
      quantity: 'uy',
      over: 'beam',
      reduce: 'max',
    })
    const [re, im] = over([1000 / MASS, 0], [FIRST ** 2 - omega ** 2, -eta * FIRST ** 2 - drag * omega])
    const bending = -EI * (Math.PI / L) ** 2
    for (const value of [uy, peak]) expectClose(value, [re, im], { rel: 1e-4 })
    expectClose(M, [bending * (re + eta * im), bending * (im - eta * re)], { rel: 1e-4 })
  })

  it('moves a support, and refuses an output that has no amplitude', async () => {
    const settings = { geometry: beam(L), conditions: [support('A', { ...CLAMP, ux: 1e-3 })], study: harmonic(1000) }
    expectClose(
      (await read(frame(settings), ['ux', 'B']))[0][0],
      [1e-3 / Math.cos(1000 * L * Math.sqrt(MASS / EA)), 0],
      { rel: 1e-3 },
    )
    await expectRefusal(
      frame({ ...settings, outputs: { most: { quantity: 'sMax', at: 'A' } } }),
      2,
      /no complex amplitude/,
    )
  })
})

describe('a transient study', () => {
  it.each([
    { type: 'exact' },
    { type: 'lagrange', order: 3 },
    { type: 'lagrange', mass: 'diagonal' },
    { type: 'finite-volume' },
  ])('swings from a given shape and velocity with %o', async (method) => {
    const settings = {
      geometry: beam(L),
      section: { shape: 'rectangle', width: 0.1, depth: 0.05 },
      method,
      divisions: 16,
    }
    const omega = 2 * Math.PI * (await modes(1, { ...settings, conditions: [PINNED] }))[0]
    const initial = { type: 'initial', uy: '0.003 * sin(pi * s)', vy: `${0.004 * omega} * sin(pi * s)` }
    const [history] = await read(
      frame({
        ...settings,
        conditions: [PINNED, initial],
        study: { type: 'transient', duration: 4 / omega, step: 0.02 / omega },
      }),
      ['uy', [2, 0]],
    )
    history.forEach((uy, i) => expectClose(uy, 0.003 * Math.cos(0.02 * i) + 0.004 * Math.sin(0.02 * i), { abs: 5e-6 }))
  })

  it.each([
    ['a formula', { fy: 'min(t / 0.05, 1) * 1000' }],
    [
      'a table',
      {
        fy: 1000,
        history: {
          of: 't',
          table: [
            [0, 0],
            [0.05, 1],
          ],
        },
      },
    ],
    ['a formula in space and time', { fy: 'min(t / 0.05, 1) * 250 * x' }],
  ])('follows a ramp given as %s, with a step of its own', async (_, load) => {
    const k = (3 * EI) / L ** 3
    const omega = Math.sqrt(k / 300)
    const { times, outputs } = await solve(
      frame({
        geometry: beam(L),
        material: { E: 200e9, density: 0 },
        method: SLENDER,
        conditions: [support('A', CLAMP), { type: 'mass', on: 'B', m: 300 }, force('B', load)],
        study: { type: 'transient', duration: 0.3 },
        outputs: { uy: { quantity: 'uy', at: 'B' }, M: { quantity: 'M', at: 'A' } },
      }),
    )
    const ramp = (t) => (t > 0 ? (1000 / k / 0.05) * (t - Math.sin(omega * t) / omega) : 0)
    times.forEach((t, i) => {
      expectClose(outputs.uy[i], ramp(t) - ramp(t - 0.05), { abs: (0.005 * 2000) / k })
      expectClose(outputs.M[i], k * L * outputs.uy[i], { abs: 1e-3 })
    })
  })
})
