import { expect, test } from 'vitest'
import { SIDES, at, grid, line, rectangle, sound } from '../../../support/fields'
import { solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const PULSE = 'exp(-((t - 0.6)/0.15)^2)'
const pulse = (t) => Math.exp(-(((t - 0.6) / 0.15) ** 2))
const study = (duration, step, scheme = undefined) => ({ type: 'transient', duration, step, scheme })
const duct = (conditions, more = {}) =>
  sound({
    geometry: line(),
    mesh: grid(undefined, 16),
    order: 4,
    material: { density: 2 },
    sections: { s: { shape: 'general', A: 0.25 } },
    part: { section: 's' },
    conditions,
    study: study(2.5, 0.002),
    outputs: { p: at('p', 0.75, 0), v: at('vx', 0.75, 0) },
    ...more,
  })
const largestError = (values, times, exact) => Math.max(...values.map((value, i) => Math.abs(value - exact(times[i]))))
const farEnd = { type: 'open', on: 'B' }

test.each([
  ['pressure', [{ type: 'pressure', on: 'A', value: PULSE }]],
  ['velocity', [{ type: 'velocity', on: 'A', value: 0.5, history: PULSE }]],
  ['velocity in x and t', [{ type: 'velocity', on: 'A', value: `(0.5 + x)*${PULSE}` }]],
  ['point source', [{ type: 'point-source', on: 'A', value: 0.125, history: PULSE }]],
  ['port', [{ type: 'port', on: 'A', amplitude: 1, history: PULSE }]],
  [
    'incident wave',
    [
      { type: 'incident', direction: [1, 0], history: PULSE },
      { type: 'absorbing', on: 'A' },
    ],
  ],
])('a %s sends a pulse down a duct and out', async (_, drive) => {
  const { outputs, times, warnings } = await solve(duct([...drive, farEnd]))
  expect(largestError(outputs.p, times, (t) => pulse(t - 0.75))).toBeLessThan(1e-3)
  expect(largestError(outputs.v, times, (t) => pulse(t - 0.75) / 2)).toBeLessThan(1e-3)
  expect(warnings).toEqual([])
})

test.each(['explicit', 'implicit'])('a wall that starts at once injects its whole flow (%s)', async (scheme) => {
  const outputs = { mean: { quantity: 'p', over: 'r', reduce: 'mean' } }
  const result = await solve(
    duct([{ type: 'velocity', on: 'A', value: 3 }], { study: study(0.5, 0.005, scheme), outputs }),
  )
  expectClose(result.outputs.mean.at(-1), 3, { rel: scheme === 'explicit' ? 1e-9 : 1e-2 })
})

test('an impedance reflects a pulse', async () => {
  const { outputs, times } = await solve(
    duct([
      { type: 'port', on: 'A', amplitude: PULSE },
      { type: 'impedance', on: 'B', value: 6 },
    ]),
  )
  expect(largestError(outputs.p, times, (t) => pulse(t - 0.75) + pulse(t - 1.25) / 2)).toBeLessThan(1e-3)
})

test.each(['quad', 'triangle'])('a pulse released beside a wall, on %s cells', async (cells) => {
  const conditions = [{ type: 'initial', value: 'exp(-(x^2 + (y - 2.5)^2)/0.25)' }]
  const { outputs } = await solve(
    sound({
      geometry: rectangle(3, 5),
      mesh: grid(cells, 9, 15),
      order: 4,
      conditions,
      study: study(1, 0.01),
      outputs: { p: at('p', 1, 2) },
    }),
  )
  const about = { method: 'lagrange', case: `Gaussian pulse, ${cells}`, quantity: 'p', source: 'Hankel transform' }
  verify(about, outputs.p.at(-1), 0.19499419686407363, { abs: 3e-4 })
})

test('a layer absorbs at an angle what an open side reflects', async () => {
  const run = (half, conditions) => {
    const square = (to) => ({ type: 'rectangle', min: [0, 0], max: [to, to] })
    const source = { type: 'point-source', at: [0, 0], perDepth: 1, history: 'burst(t, 1, 3)' }
    const geometry = { regions: { r: square(half), inner: square(2) } }
    return solve(
      sound({
        geometry,
        mesh: { cells: 'quad', size: 0.5 },
        order: 4,
        conditions: [source, ...conditions],
        study: study(9, 0.01),
        outputs: { p: at('p', 1.8, 1.5) },
      }),
    )
  }
  const outer = { type: 'open', on: SIDES.filter((side) => side === 'r.right' || side === 'r.top') }
  const [wide, open, layered] = await Promise.all([
    run(6, []),
    run(2.5, [outer]),
    run(4, [outer, { type: 'layer', on: 'r' }]),
  ])
  const peak = Math.max(...wide.outputs.p)
  const errorOf = ({ outputs }) => Math.max(...outputs.p.map((p, i) => Math.abs(p - wide.outputs.p[i]))) / peak
  expect(open.warnings).toEqual([expect.stringMatching(/first order/)])
  expect(errorOf(open)).toBeGreaterThan(2 * errorOf(layered))
  expect(errorOf(layered)).toBeLessThan(0.01)
})

test('an incident wave that is already inside at the start is warned of', async () => {
  const { warnings } = await solve(
    duct([{ type: 'incident', direction: [-1, 0], history: PULSE }, farEnd], { study: study(1, 0.005) }),
  )
  expect(warnings).toEqual([expect.stringMatching(/Delay it by 1 s/)])
})
