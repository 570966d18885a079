import { expect, test } from 'vitest'
import { besselJ, besselY } from '../../../../../solver/maths/bessel'
import { at, ring, sound } from '../../../../support/fields'
import { VOID, disc, oblong, roundCylinder, tank, underStandardGravity } from '../../../../support/scatterers'
import { expectRefusal, solve } from '../../../../support/solve'
import { expectClose, observedRate, verify } from '../../../../support/verify'
import { hardDisc } from './hard-disc'

const method = { type: 'boundary-element' }
const about = (name, quantity, source) => ({ method: method.type, case: name, quantity, source })
const OPEN = [
  { type: 'incident', direction: [1, 0] },
  { type: 'open', on: 'r.rim' },
]
const cylinder = (more = {}) =>
  sound({ geometry: ring(1, 1.6), part: { method }, conditions: OPEN, outputs: { p: at('p', -1, 0) }, ...more })
const panels = (divisions) => ({ local: [{ on: 'hole.rim', divisions }] })

test('one cylinder in open water, with 61 panels', async () => {
  const result = await solve(
    sound({
      geometry: ring(0.5, 1),
      mesh: panels(61),
      material: { soundSpeed: undefined, waterDepth: 0.23 },
      part: { method },
      conditions: OPEN,
      study: { type: 'harmonic', frequencies: [underStandardGravity(1.5)] },
      outputs: { 0: at('p', 0.5, 0), 90: at('p', 0, 0.5), 180: at('p', -0.5, 0), wave: at('scattered', -0.5, 0) },
    }),
  )
  expect(result.unknowns).toBe(61)
  for (const [degrees, value] of Object.entries({ 0: 0.50152074, 90: 1.3209619, 180: 1.9467182 })) {
    const found = Math.hypot(...result.outputs[degrees][0])
    verify(about('Cylinder in open water', `|p| at ${degrees}°`, 'Bessel series'), found, value, { rel: 2e-3 })
  }
  const [re, im] = result.outputs[180][0].map((part, i) => part - result.outputs.wave[0][i])
  verify(about('Cylinder in open water', 'ka', 'paper'), 2 * Math.PI - Math.atan2(im, re), 4.66, { rel: 0.002 })
})

test.each([
  ['curved', 3.5],
  ['straight', 1.8],
])('%s panels converge at a rate above %d', async (shape, rate) => {
  const errors = []
  for (const count of [40, 80]) {
    const part = { method: { ...method, panels: shape } }
    const { outputs } = await solve(cylinder({ part, mesh: panels(count), k: [3], outputs: { p: at('p', -1.3, 0.4) } }))
    errors.push(expectClose(outputs.p[0], roundCylinder(3, [-1.3, 0.4]), { abs: 0.02 }))
  }
  expect(observedRate([2, 1], errors)).toBeGreaterThan(rate)
})

test.each([false, true])('irregular frequencies do not show (soft: %s)', async (soft) => {
  const k = [0.05, 1.8411837813, 2.4048255577, 3.8317059702, 5.1356223018, 5.5200781103]
  const conditions = soft ? [...OPEN, { type: 'pressure', on: 'hole.rim', value: 0 }] : OPEN
  const { outputs, warnings } = await solve(cylinder({ k, conditions, outputs: { p: at('p', -1.1, 0.3) } }))
  k.forEach((ka, i) => {
    const name = `${soft ? 'Soft' : 'Rigid'} cylinder, ka = ${ka.toFixed(3)}`
    verify(about(name, 'p', 'Bessel series'), outputs.p[i], roundCylinder(ka, [-1.1, 0.3], soft), { abs: 1e-3 })
  })
  expect(warnings).toEqual([])
})

test('a large system is solved as closely as a small one', async () => {
  const { outputs } = await solve(cylinder({ k: [5], mesh: panels(900) }))
  expectClose(outputs.p[0], roundCylinder(5, [-1, 0]), { abs: 1e-6 })
})

test('a source over rigid ground needs no panels', async () => {
  const { outputs, unknowns } = await solve(
    sound({
      geometry: { regions: { r: oblong([-2, 0], [2, 2]) } },
      part: { method },
      conditions: [
        { type: 'point-source', at: [0, 0.5], perDepth: 1 },
        { type: 'open', on: ['r.left', 'r.top', 'r.right'] },
      ],
      k: [4],
      outputs: { p: at('p', 0, 1.5) },
    }),
  )
  expect(unknowns).toBe(0)
  const direct = [besselJ, besselY].map((bessel) => bessel(0, 4)[0] + bessel(0, 8)[0])
  expectClose(outputs.p[0], direct, { rel: 1e-10 })
})

test('the cut-offs of the tank are marked on its curves', async () => {
  // The modes of half the tank are the symmetric ones.
  const half = { tank: oblong([-0.5, 0], [0.5, 1.3]) }
  const { charts } = await solve(tank(method, [0.1, 2], half, { size: 0.06 }))
  const { bands, series } = charts.find(({ title }) => title === 'Reflection and transmission')
  const cutOffs = [0.55, 0.98, 1.29, 1.53, 1.72, 1.89]
  cutOffs.forEach((frequency, n) => {
    const { from } = bands.find(({ label }) => label.endsWith(`mode ${n + 1}`))
    verify(about('Wave tank', `cut-off ${n + 1}`, 'paper, table 1'), from, frequency, { rel: 0.006 })
  })
  expectClose(series.find(({ label }) => label === 'T0').y[0], 1, { abs: 1e-4 })
})

test('the picture holds the field up to the wall, and the far field', async () => {
  const { picture } = await solve(cylinder({ k: [2] }), { pictures: true })
  const { fields, charts } = picture.frames[0].snapshot
  for (let i = 0; i < fields.p.re.length; i += 7) {
    const [x, y] = picture.canvas.points.subarray(3 * i)
    expectClose([fields.p.re[i], fields.p.im[i]], roundCylinder(2, [x, y]), { abs: 2e-3 })
  }
  expect(charts[0].title).toBe('Far field')
})

test('takes its panels from a mesh file too', async () => {
  const { project, files } = hardDisc(1, 12)
  project.physics.parts[0].method = method
  const { outputs, unknowns } = await solve({ ...project, outputs: { p: at('scattered', 1.5, 0) } }, { files })
  expect(unknowns).toBe(96)
  expectClose(outputs.p[0], [-0.4250517223, -0.2953823422], { rel: 0.005 })
})

test('warns of long panels', async () => {
  const { warnings } = await solve(cylinder({ k: [8], mesh: panels(24) }))
  expect(warnings.join()).toMatch(/as few as 3 to a wavelength/)
})

test('refuses what it cannot serve', async () => {
  await expectRefusal(cylinder({ material: { lossFactor: 0.1 } }), 2, /without a loss factor/)
  await expectRefusal(cylinder({ material: { soundSpeed: '1 + x/10' } }), 2, /do not vary/)
  await expectRefusal(cylinder({ physics: { axisymmetric: true } }), 2, /plane model/)
  await expectRefusal(cylinder({ conditions: [{ type: 'source', on: 'r', value: 1 }] }), 2, /no "source"/)
  await expectRefusal(cylinder({ conditions: [{ type: 'pressure', on: 'r', value: 1 }] }), 2, /outer sides only/)
  await expectRefusal(
    cylinder({ conditions: [...OPEN, { type: 'pressure', on: 'r.rim', value: 1 }] }),
    2,
    /cannot also/,
  )
  await expectRefusal(cylinder({ mesh: panels(10001) }), 3, /at most 10000/)
  await expectRefusal(cylinder({ mesh: { size: 1e-6 } }), 3, /at least 6283185 panels/)
  const study = { type: 'harmonic', frequencies: [1], damping: { mass: 1 } }
  await expectRefusal(cylinder({ study }), 2, /"damping"/)
  const duct = { regions: { r: oblong([-2, -1], [2, 1]), post: disc([0, 0], 0.2, VOID) } }
  const conditions = [
    { type: 'velocity', on: 'r.left', value: 1 },
    { type: 'open', on: 'r.right' },
  ]
  await expectRefusal(cylinder({ geometry: duct, conditions }), 2, /a "port"/)
})
