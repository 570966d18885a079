import { expect, test } from 'vitest'
import { CLAMP, force, lineLoad, support } from '../../../support/frames'
import { solve } from '../../../support/solve'

const WAVY = '0.2*(1 + 0.3*sin(25*s))'
const PLACES = Array.from({ length: 41 }, (_, i) => 0.002 + (0.996 * i) / 40)
const TIP = force('B', { fx: -800, fy: 700 })
const at = (frequency, more = {}) => ({ type: 'harmonic', frequencies: [frequency], ...more })

const cantilever = (divisions, { depth = 0.2 as unknown, loads = [TIP] as unknown[], study = {}, lossFactor = 0 }) =>
  solve({
    geometry: { points: { A: [0, 0], B: [3, 4] }, curves: { beam: { type: 'line', from: 'A', to: 'B' } } },
    materials: { m: { E: 2e11, nu: 0.3, density: 7800, alpha: 1e-5, lossFactor } },
    sections: { s: { shape: 'rectangle', width: 0.1, depth } },
    physics: {
      type: 'frame',
      parts: [{ on: 'beam', material: 'm', section: 's', method: { type: 'enriched' } }],
      conditions: [support('A', CLAMP), ...loads],
    },
    mesh: divisions ? { local: [{ on: 'beam', divisions }] } : {},
    studies: { s: { type: 'static', ...study } },
    outputs: Object.fromEntries(PLACES.map((s, i) => [`V${i}`, { quantity: 'V', at: [3 * s, 4 * s] }])),
  })

const REFINE = [expect.stringMatching(/axial and shear forces.*Refine the mesh of "beam"/)]

test.each([
  ['a wavy taper at rest', 8, { depth: WAVY }],
  ['a wavy taper in vibration, with losses', 4, { depth: WAVY, study: at(700), lossFactor: 0.1 }],
  ['a load that varies fast', 2, { loads: [lineLoad('beam', { qy: '1000*sin(40*s)' })], study: at(50) }],
])('the error of the shear is told for %s', async (_, divisions, model) => {
  const [coarse, fine] = [await cantilever(divisions, model), await cantilever(32, model)]
  const shears = ({ outputs }) => PLACES.map((_, i) => [outputs[`V${i}`]].flat(2))
  const [found, exact] = [shears(coarse), shears(fine)]
  const error = Math.max(...found.map((V, i) => Math.hypot(...V.map((part, k) => part - exact[i][k]))))
  const effectivity = coarse.checks.at(-1).value / (error / Math.max(...exact.map((V) => Math.hypot(...V))))
  expect(effectivity).toBeGreaterThan(0.6)
  expect(effectivity).toBeLessThan(2)
  expect([coarse.warnings, fine.warnings]).toEqual([REFINE, []])
})

test('modes are judged too', async () => {
  const model = { depth: WAVY, study: { type: 'modal', count: 2 } }
  expect((await cantilever(2, model)).warnings).toEqual(REFINE)
  expect((await cantilever(0, model)).warnings).toEqual([])
})

test.each([
  ['damping', { study: at(700, { damping: { mass: 300, stiffness: 2e-5 } }), lossFactor: 0.1 }],
  ['a string', { depth: 0.004, loads: [TIP, { type: 'prestress', tension: 2e4 }], study: at(60) }],
  ['free expansion', { depth: '0.3 - 0.2*s', loads: [{ type: 'temperature', value: 30, gradient: 50 }] }],
  ['pure bending', { depth: '0.3 - 0.2*s', loads: [force('B', { mz: 100 })] }],
  [
    'a step and a load in the span',
    { depth: 's < 0.4 ? 0.3 : 0.1', loads: [{ type: 'force', at: [2.1, 2.8], fy: 9 }] },
  ],
  ['a settlement that strains nothing', { loads: [support('A', { uy: 0.01 })] }],
  ['no load', { loads: [] }],
])('there is no alarm with %s', async (_, model) => {
  expect((await cantilever(0, model)).checks.at(-1).value).toBeLessThan(2e-3)
})
