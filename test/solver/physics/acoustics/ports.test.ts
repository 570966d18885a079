import { expect, test } from 'vitest'
import { besselJ } from '../../../../solver/maths/bessel'
import { polar } from '../../../../solver/maths/complex'
import { at, box, grid, rectangle, ring, sound } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose } from '../../../support/verify'

const ports = (inlet, outlet, mode) => [
  { type: 'port', on: inlet, amplitude: 2, mode },
  { type: 'port', on: outlet },
]
const global = (...quantities) => Object.fromEntries(quantities.map((quantity) => [quantity, { quantity }]))
const BESSEL_ROOT = 3.8317059702075125

test.each([
  [
    'channel',
    { geometry: rectangle(), mesh: grid('quad', 4, 4), conditions: ports('r.left', 'r.right', 1) },
    [1, 0.2],
    Math.PI,
    Math.cos(0.2 * Math.PI),
  ],
  [
    'pipe',
    {
      geometry: rectangle(),
      mesh: grid('quad', 4, 4),
      conditions: ports('r.bottom', 'r.top', 1),
      physics: { axisymmetric: true },
    },
    [0.2, 1],
    BESSEL_ROOT,
    besselJ(0, 0.2 * BESSEL_ROOT)[0],
  ],
  [
    'box',
    { geometry: box([1, 0.3, 1]), mesh: grid('hex', 3, 1, 3), conditions: ports('r.xmin', 'r.xmax', 1) },
    [1, 0.1, 0.2],
    Math.PI,
    Math.cos(0.2 * Math.PI),
  ],
])('a higher mode passes through a plain %s', async (_, model, point, cutOff, shape) => {
  const { outputs } = await solve(
    sound({ ...model, order: 5, k: [5], outputs: { p: at('p', ...point), ...global('T1', 'R1', 'T0') } }),
  )
  expectClose(outputs.p[0], polar(2 * shape, Math.sqrt(25 - cutOff ** 2)), { rel: 1e-4 })
  expect([outputs.T1, outputs.R1, outputs.T0].map(([[value]]) => value)).toEqual(
    [1, 0, 0].map((value) => expect.closeTo(value, 5)),
  )
})

test('an obstacle in a turned channel keeps the power, and ports agree with an open end', async () => {
  const turn = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]
  const geometry = {
    regions: {
      r: {
        type: 'polygon',
        points: [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
        ].map(turn),
      },
      post: { type: 'disc', center: turn([0.6, 0.3]), radius: 0.2, void: true },
    },
  }
  const model = (conditions, outputs) =>
    sound({
      geometry,
      mesh: { size: 0.12 },
      k: [2, 4.5],
      conditions,
      outputs: { p: at('p', ...turn([1, 0.5])), ...outputs },
    })
  const matched = await solve(model(ports('r.4', 'r.2', 0), global('absorbed', 'T1')))
  const open = await solve(model([ports('r.4', 'r.2', 0)[0], { type: 'open', on: 'r.2' }], {}))
  for (const i of [0, 1]) {
    expectClose(matched.outputs.absorbed[i], 0, { abs: 1e-10 })
    expectClose(open.outputs.p[i], matched.outputs.p[i], { rel: 2e-3 })
  }
  expect(matched.outputs.T1[1][0]).toBeGreaterThan(0.1)
  const chart = matched.charts.find(({ title }) => title === 'Reflection and transmission')
  expect(chart.series.map(({ label }) => label)).toEqual(['R0', 'R1', 'T0', 'T1'])
  expectClose(chart.bands[0].from, 0.5, { rel: 1e-12 })
})

test('a port must be flat, and a ratio needs a wave that travels', async () => {
  await expectRefusal(sound({ geometry: ring(1, 2), conditions: ports('r.rim', 'hole.rim', 0) }), 2, /one flat end/)
  await expectRefusal(
    sound({ geometry: rectangle(), conditions: ports('r.left', 'r.right', 1), outputs: global('T0') }),
    2,
    /above its cut-off/,
  )
})
