import { expect, test } from 'vitest'
import { grid, ring } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'
import { STEEL, box, elasticProject, outputsAt, rectangle } from './solids'

const about = (name, quantity) => ({ method: 'lagrange (elasticity)', case: name, quantity, source: 'closed form' })

/** In plane strain its pressure waves have the speed 1 and its shear waves 1/2. */
const MEDIUM = { E: 2 / 3, nu: 1 / 3, density: 1 }

/** A bar of length 1 between rollers, turned so that no side lies along an axis. */
const turned = (x, y = 0) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]
const bar = (conditions, study, rest = {}) =>
  elasticProject({
    model: 'plane-strain',
    shape: { type: 'polygon', points: [turned(0), turned(1), turned(1, 0.05), turned(0, 0.05)] },
    material: MEDIUM,
    order: 4,
    conditions: [{ type: 'symmetry', on: ['r.1', 'r.3'] }, ...conditions],
    mesh: grid('quad', 12, 1),
    studies: { s: study },
    outputs: outputsAt(turned(0.5), 'ux'),
    ...rest,
  })
const fixedEnd = { type: 'support', on: 'r.4', ux: 0, uy: 0 }

test.each(['consistent', 'lumped'])('the modes of a turned bar, with %s mass', async (mass) => {
  const { frequencies } = await solve(bar([fixedEnd], { type: 'modal', count: 2, mass }))
  ;[0.25, 0.75].forEach((f, i) =>
    verify(about(`Bar between rollers, ${mass} mass`, `frequency ${i + 1}`), frequencies[i], f, { rel: 1e-7 }),
  )
})

test('a free solid has six modes of zero frequency', async () => {
  const { frequencies } = await solve(
    elasticProject({
      model: 'solid',
      shape: box(1, 1, 1),
      conditions: [],
      mesh: grid('hex', 1, 1, 1),
      studies: { s: { type: 'modal', count: 7 } },
    }),
  )
  expect(frequencies[5]).toBeLessThan(1e-5 * frequencies[6])
})

test('a harmonic wave leaves through an absorbing end, with its phase growing along the bar', async () => {
  const conditions = [
    { type: 'support', on: 'r.4', un: [0, -1] },
    { type: 'absorbing', on: 'r.2' },
  ]
  const outputs = outputsAt(turned(0.3), 'ux', 'u')
  const result = (await solve(bar(conditions, { type: 'harmonic', frequencies: [1] }, { outputs }))).outputs
  const phase = 0.6 * Math.PI
  verify(
    about('Bar with an absorbing end', 'displacement'),
    result.ux[0],
    [-0.8 * Math.sin(phase), 0.8 * Math.cos(phase)],
    { rel: 1e-5 },
  )
  expectClose(result.u[0], [1, 0], { rel: 1e-5 })
})

test('a loss factor makes the displacement lag, and leaves the stress in balance with the load', async () => {
  const project = elasticProject({
    model: 'plane-stress',
    shape: rectangle(1, 1),
    material: { E: 1, nu: 0, density: 1e-12, lossFactor: 0.5 },
    conditions: [
      { type: 'support', on: 'r.left', ux: 0, uy: 0 },
      { type: 'traction', on: 'r.right', tx: 1 },
    ],
    mesh: { size: 1 },
    studies: { s: { type: 'harmonic', frequencies: [1] } },
    outputs: outputsAt([1, 1], 'ux', 'sxx'),
  })
  const { outputs } = await solve(project)
  expectClose(outputs.ux[0], [0.8, 0.4], { abs: 1e-8 })
  expectClose(outputs.sxx[0], [1, 0], { abs: 1e-8 })
})

test.each(['explicit', 'implicit'])(
  'a bar swings from its initial displacement and velocity, by the %s scheme',
  async (scheme) => {
    const mode = 'sin(pi/2*(0.8*x + 0.6*y))'
    const initial = { type: 'initial', ux: `0.8*${mode}`, uy: `0.6*${mode}`, vx: `0.8*${mode}`, vy: `0.6*${mode}` }
    const { outputs } = await solve(bar([fixedEnd, initial], { type: 'transient', duration: 0.5, step: 0.004, scheme }))
    expectClose(outputs.ux.at(-1), 0.4 * (1 + 2 / Math.PI), { rel: 1e-4 })
  },
)

test('pressure and shear pulses both leave through absorbing ends', async () => {
  const history = 'exp(-((t - 0.4)/0.1)^2)'
  const conditions = [{ type: 'absorbing', on: 'r.right' }]
  for (const [key, other, speed] of [
    ['x', 'y', 1],
    ['y', 'x', 0.5],
  ]) {
    const project = elasticProject({
      model: 'plane-strain',
      shape: rectangle(1, 0.05),
      material: MEDIUM,
      order: 4,
      conditions: [
        ...conditions,
        { type: 'support', on: 'r', [`u${other}`]: 0 },
        { type: 'traction', on: 'r.left', [`t${key}`]: 1, history },
      ],
      mesh: grid('quad', 16, 1),
      studies: { s: { type: 'transient', duration: 4, step: 0.004 } },
      outputs: { u: { quantity: `u${key}`, at: [0.5, 0] } },
    })
    // The bar comes to rest, moved by the impulse over the impedance.
    expectClose((await solve(project)).outputs.u.at(-1), (0.1 * Math.sqrt(Math.PI)) / speed, { rel: 1e-3 })
  }
})

test('an absorbing layer sends back little of a wave, and has no place in a static study', async () => {
  const project = elasticProject({
    model: 'plane-strain',
    geometry: { regions: { r: rectangle(3, 0.1), far: rectangle(2, 0.1, 1) } },
    material: MEDIUM,
    part: { on: '*' },
    order: 4,
    conditions: [
      { type: 'support', on: '*', uy: 0 },
      { type: 'support', on: 'r.left', ux: 1 },
      { type: 'layer', on: 'far' },
    ],
    mesh: { size: 0.1, cells: 'quad' },
    studies: { s: { type: 'harmonic', frequencies: [1] }, still: { type: 'static' } },
    outputs: outputsAt([0.25, 0], 'ux'),
  })
  expectClose((await solve(project)).outputs.ux[0], [0, 1], { abs: 0.02 })
  await expectRefusal(project, 2, /absorbs travelling waves/, { study: 'still' })
})

test('does not lock a thin ring on the default mesh', async () => {
  const { frequencies } = await solve(
    elasticProject({
      model: 'plane-stress',
      geometry: ring(0.995, 1.005),
      conditions: [],
      studies: { s: { type: 'modal', count: 4 } },
    }),
  )
  const bending = Math.sqrt((STEEL.E * 0.01 ** 2) / 12 / STEEL.density)
  expectClose(frequencies[3], ((6 / Math.sqrt(5)) * bending) / (2 * Math.PI), { rel: 2e-3 })
})
