import { expect, test } from 'vitest'
import { add, divide, exp, multiply, polar, scale, sqrt, timesI } from '../../../../solver/maths/complex'
import { at, box, grid, lagrange, line, over, rectangle, sound, twoLayers } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const about = (name, quantity) => ({ method: 'lagrange', case: name, quantity, source: 'closed form' })
const duct = (conditions, more) =>
  sound({
    geometry: line(),
    mesh: grid(undefined, 20),
    order: 5,
    sections: { s: { shape: 'general', A: 0.3 } },
    part: { section: 's' },
    conditions,
    ...more,
  })
const driven = (on) => ({ type: 'pressure', on, value: 1 })

test.each([
  ['duct', (more) => duct([driven('A'), { type: 'open', on: 'B' }], more), []],
  [
    'channel',
    (more) =>
      sound({
        geometry: rectangle(1, 0.2),
        mesh: { size: 0.1 },
        order: 4,
        conditions: [driven('r.left'), { type: 'open', on: 'r.right' }],
        ...more,
      }),
    [],
  ],
  [
    'solid',
    (more) =>
      sound({
        geometry: box([1, 0.2, 0.1]),
        mesh: grid('hex', 8, 1, 1),
        order: 4,
        conditions: [driven('r.xmin'), { type: 'open', on: 'r.xmax' }],
        ...more,
      }),
    [0],
  ],
])('a %s with an open end has a flat amplitude and a growing phase, down to kL = 0.05', async (_, model, z) => {
  const k = [0.05, 1, 8]
  const { outputs, warnings, checks } = await solve(
    model({ k, outputs: { near: at('p', 0.3, 0, ...z), far: at('p', 1, 0, ...z) } }),
  )
  k.forEach((wavenumber, i) => {
    expectClose(outputs.near[i], polar(1, 0.3 * wavenumber), { abs: 1e-4 })
    expectClose(outputs.far[i], polar(1, wavenumber), { abs: 1e-4 })
  })
  expect(warnings).toEqual([])
  expect(checks[0].value).toBeLessThan(1e-8)
})

test.each([
  ['SI', 1],
  ['N-mm', 1e-6],
])('a piston gives p = ρcv, its level and its velocity in %s', async (units, pascal) => {
  const metre = units === 'SI' ? 1 : 1000
  const { outputs } = await solve(
    duct(
      [
        { type: 'velocity', on: 'A', value: [0, '0.01 m/s'] },
        { type: 'absorbing', on: 'B' },
      ],
      {
        units,
        geometry: line([0.6 * metre, 0.8 * metre]),
        material: { density: '1.25 kg/m^3', soundSpeed: '320 m/s' },
        k: [640],
        outputs: { p: { quantity: 'p', at: 'B' }, level: over('level', 'r', 'max'), vy: { quantity: 'vy', at: 'A' } },
      },
    ),
  )
  expectClose(outputs.p[0], polar(4 * pascal, 2 + Math.PI / 2), { rel: 1e-8 })
  expectClose(outputs.level[0], [20 * Math.log10(4 / Math.SQRT2 / 2e-5), 0], { abs: 1e-6 })
  expectClose(outputs.vy[0], [0, 0.008 * metre], { rel: 1e-6 })
})

test('an impedance reflects (Z − ρc)/(Z + ρc)', async () => {
  const conditions = [
    { type: 'port', on: 'A', amplitude: 1 },
    { type: 'impedance', on: 'B', value: [2, -3] },
  ]
  const { outputs } = await solve(
    duct(conditions, { k: [2], outputs: { p: at('p', 1, 0), absorbed: { quantity: 'absorbed' } } }),
  )
  verify(about('Duct with an impedance', 'p'), outputs.p[0], multiply(polar(1, 2), divide([4, -6], [3, -3])), {
    rel: 1e-9,
  })
  expectClose(outputs.absorbed[0], 8 / 18, { rel: 1e-9 })
})

test('a loss factor makes the wave decay', async () => {
  const project = duct([driven('A'), { type: 'absorbing', on: 'B' }], {
    material: { lossFactor: 0.2 },
    k: [5],
    outputs: { p: at('p', 1, 0) },
  })
  const exact = exp(timesI(divide([5, 0], sqrt([1, -0.2]))))
  expect(Math.hypot(...exact)).toBeLessThan(0.7)
  expectClose((await solve(project)).outputs.p[0], exact, { rel: 1e-8 })
})

test('point and spread sources inject their volume flow', async () => {
  const ends = { type: 'absorbing', on: ['A', 'B'] }
  const more = { k: [2], outputs: { p: at('p', 1, 0) } }
  const point = await solve(duct([ends, { type: 'point-source', at: [0.25, 0], value: 0.6 }], more))
  expectClose(point.outputs.p[0], polar(1, 1.5), { rel: 1e-8 })
  const spread = await solve(duct([ends, { type: 'source', on: 'r', value: 1 }], more))
  expectClose(spread.outputs.p[0], divide(add(polar(1, 2), [-1, 0]), [0, 4]), { rel: 1e-8 })
})

test('a closed side branch stops the wave whose quarter it holds', async () => {
  const geometry = {
    points: { A: [0, 0], J: [1, 0], B: [2, 0], C: [1, 0.5] },
    curves: { r: { type: 'line', from: 'A', to: 'B' }, stub: { type: 'line', from: 'C', to: 'J' } },
  }
  const conditions = [
    { type: 'port', on: 'A', amplitude: 1 },
    { type: 'port', on: 'B' },
  ]
  const { outputs, charts } = await solve(
    duct(conditions, { geometry, k: [1, 3], outputs: { loss: { quantity: 'transmissionLoss' } } }),
  )
  const exact = (k) => 10 * Math.log10(1 + Math.tan(k / 2) ** 2 / 4)
  verify(about('Quarter-wave resonator', 'transmission loss'), outputs.loss[1], [exact(3), 0], { rel: 1e-7 })
  expectClose(charts.find(({ title }) => title === 'Transmission loss').series[0].y[0], exact(1), { rel: 1e-7 })
})

const twoFluids = (materials, more) =>
  sound({
    geometry: twoLayers(),
    mesh: { size: 0.2 },
    materials,
    physics: {
      parts: [
        { on: 'a', material: 'a', method: lagrange(5) },
        { on: 'b', material: 'b', method: lagrange(5) },
      ],
    },
    conditions: [
      { type: 'port', on: 'a.left', amplitude: 1 },
      { type: 'port', on: 'b.right' },
    ],
    outputs: { p: at('p', 1, 0.5), absorbed: { quantity: 'absorbed' } },
    ...more,
  })

test('two fluids pass 2Z₂/(Z₁ + Z₂)', async () => {
  const { outputs } = await solve(twoFluids({ a: { density: 1, soundSpeed: 1 }, b: { density: 3, soundSpeed: 2 } }))
  expectClose(outputs.p[0], polar(12 / 7, 1), { rel: 1e-8 })
  expectClose(outputs.absorbed[0], 0, { abs: 1e-10 })
})

test('water waves follow their dispersion law, and keep their power over a step in depth', async () => {
  const g = 9.80665
  const omega = Math.sqrt(g * 2 * Math.tanh(2 * 0.6))
  const shallow = Math.atanh(omega ** 2 / (3 * g)) / 3
  const groupSpeed = (k, h) => (omega / k / 2) * (1 + (2 * k * h) / Math.sinh(2 * k * h))
  const materials = { a: { density: 1000, waterDepth: 0.6 }, b: { density: 1000, waterDepth: shallow } }
  const { outputs } = await solve(twoFluids(materials, { k: [omega], outputs: { elevation: at('elevation', 2, 0.5) } }))
  const passed = (2 * groupSpeed(2, 0.6)) / (groupSpeed(2, 0.6) + groupSpeed(3, shallow))
  expectClose(outputs.elevation[0], scale(polar(passed, 5), 1 / (1000 * g)), { rel: 1e-7 })
})

test('the default mesh follows the wavelength', async () => {
  for (const order of [2, 4]) {
    const conditions = [driven('r.left'), { type: 'absorbing', on: 'r.right' }]
    const { outputs } = await solve(
      sound({ geometry: rectangle(1, 0.1), order, conditions, k: [60], outputs: { p: at('p', 1, 0.05) } }),
    )
    expectClose(outputs.p[0], polar(1, 60), { abs: 0.02 })
  }
})

test('a mesh that is too coarse for the wave is warned of', async () => {
  const { warnings } = await solve(duct([driven('A'), { type: 'absorbing', on: 'B' }], { order: 2, k: [1, 50] }))
  expect(warnings).toEqual([expect.stringMatching(/as few as 5 nodes to a wavelength/)])
})

test('conditions that have no meaning are refused', async () => {
  const refused = (conditions, message, more = {}) => expectRefusal(duct(conditions, more), 2, message)
  await refused([], /Nothing makes a wave/)
  await refused([{ type: 'incident', direction: [1, 0] }], /no side to enter by/)
  await refused([driven('A'), { type: 'impedance', on: 'B', value: -1 }], /negative real part/)
  await refused([driven('A'), { type: 'open', on: 'B' }, { type: 'absorbing', on: 'B' }], /both "absorbing" and "open"/)
  await refused([{ type: 'pressure', on: 'A', value: 'sin(t)' }], /cannot depend on t/)
  await refused([{ type: 'pressure', on: 'A', value: [0, 1] }], /complex value/, {
    study: { type: 'transient', duration: 1 },
  })
  await refused([driven('A')], /no section/, { part: {} })
  await refused([driven('A')], /cannot be 0/, { material: { density: 0 } })
  await expectRefusal(
    sound({ geometry: twoLayers(), conditions: [driven('a.left'), { type: 'absorbing', on: 'a.right' }] }),
    2,
    /both sides/,
  )
})
