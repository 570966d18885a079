import { expect, test } from 'vitest'
import { LeastSquares } from '../../../../../solver/physics/acoustics/wave-tracking/least-squares'
import { rowsOf } from '../../../../../solver/physics/acoustics/wave-tracking/rows'
import { at, ring, sound } from '../../../../support/fields'
import { checkOf, disc, roundCylinder } from '../../../../support/scatterers'
import { expectRefusal, solve } from '../../../../support/solve'
import { expectClose, verify } from '../../../../support/verify'
import { brokenError, hardDisc, hardDiscField, solvedWaves, waveguide } from './hard-disc'

const about = (name, quantity, source = 'independent computation') => ({
  method: 'wave-tracking',
  case: name,
  quantity,
  source,
})
const firstAngle = ({ tables }) => tables.find(({ title }) => title === 'Tracked angles').rows[0][2]
const run = ({ project, files }, pictures = false) => solve(project, { files, pictures })
const OPEN = [
  { type: 'incident', direction: [1, 0] },
  { type: 'open', on: 'r.rim' },
]
const cylinder = (options = {}, more = {}) =>
  sound({
    geometry: ring(1, 1.6),
    part: { method: { type: 'wave-tracking', ...options } },
    conditions: OPEN,
    k: [3],
    outputs: { p: at('p', -1.3, 0.4) },
    ...more,
  })

test('finds the direction of a wave at ka = 500 on 2 × 2 cells', async () => {
  const model = waveguide(500, 30, 2)
  const name = 'Waveguide, ka = 500, 2 × 2 cells'
  verify(about(name, 'error', 'closed form'), brokenError(await solvedWaves(model), model.exact, 21), 0, { abs: 1e-8 })
  const result = await run(model)
  verify(about(name, 'angle', 'closed form'), firstAngle(result), 30, { rel: 1e-8 })
  expect([result.unknowns, result.warnings]).toEqual([16, []])
})

test.each([45, 0.1, 163.7])('finds a wave at %d° with every default', async (degrees) => {
  const model = waveguide(500, degrees, 2, { waves: undefined })
  expect(brokenError(await solvedWaves(model), model.exact, 21)).toBeLessThan(1e-8)
})

test('finds an incident wave too, and draws its direction', async () => {
  const { project } = waveguide(40, 0, 2, { field: 'total' })
  project.physics.conditions = [
    { type: 'incident', direction: [-0.6, 0.8] },
    { type: 'absorbing', on: ['r.left', 'r.right', 'r.top', 'r.bottom'] },
  ]
  const { markers, fields, charts } = (await run({ project }, true)).picture.frames[0].snapshot
  expect(markers.map(({ kind }) => kind)).toEqual(new Array(4).fill('direction'))
  for (const { vector } of markers) expectClose(vector.slice(0, 2), [-0.6, 0.8], { abs: 1e-9 })
  expect(Math.max(...fields.residual.re)).toBeLessThan(1e-8)
  expect(charts.map(({ title }) => title)).toContain('Cost while tracking')
})

test('the cost has its exact gradient and Hessian', async () => {
  const model = hardDisc(2, 3, { iterations: 0 })
  const [part] = model.project.physics.parts
  model.project.physics.parts = [0.1, 0.5, -0.3].map((angle, g) => ({
    ...part,
    on: `g${g}`,
    method: { ...part.method, angle: (angle * 180) / Math.PI },
  }))
  const { layout, state } = await solvedWaves(model)
  const problem = new LeastSquares(layout, rowsOf(layout, state.media, state))
  const [gradient, hessian] = [problem.gradient(state.fit, state.groups), problem.hessian(state.fit, state.groups).re]
  verify(about('Hard disc at fixed angles', 'cost'), state.fit.cost, 0.3037886698, { rel: 1e-7 })
  const expected = [
    -0.2037554893, -0.2210496282, -0.001191395973, 0.832570947, 0.1518479769, 0.03455153321, 0.8959617187,
  ]
  const found = [...gradient, ...[0, 1, 5, 8].map((i) => hessian[i])]
  expected.forEach((value, i) => expectClose(found[i], value, { rel: 1e-5 }))
})

test('the hard disc at ka = 1', async () => {
  const exact = hardDiscField(1)
  expectClose(exact(-1, 0).slice(0, 2), [0.01420481169, -0.6225512734], { rel: 1e-8 })
  expectClose(exact(1.5, 0).slice(0, 2), [-0.4250517223, -0.2953823422], { rel: 1e-8 })
  const [plain, tracked] = [await solvedWaves(hardDisc(1, 8, { tracking: false })), await solvedWaves(hardDisc(1, 8))]
  const name = 'Hard disc, ka = 1'
  verify(about(name, 'cost without tracking'), plain.state.fit.cost, 0.135035752, { rel: 1e-6 })
  verify(about(name, 'error without tracking'), brokenError(plain, exact), 0.2109624815, { rel: 0.005 })
  verify(about(name, 'cost'), tracked.state.fit.cost, 0.02222011785, { rel: 0.01 })
  verify(about(name, 'error'), brokenError(tracked, exact), 0.06734940246, { rel: 0.02 })
  verify(about(name, 'angle of the first group'), firstAngle(await run(hardDisc(1, 8))), 6.272060764, { rel: 0.02 })
})

test('a search of the start, clusters and single cells each lower the cost', async () => {
  const costOf = async (options) => checkOf(await run(hardDisc(1, 5, options)), /cost/)
  const [one, given] = [await costOf({ groups: 'one', start: 'search' }), await costOf({})]
  const searched = await costOf({ start: 'search' })
  expect(searched).toBeLessThan(0.8 * given)
  expect(await costOf({ groups: 'clusters', start: 'search' })).toBeLessThan(0.7 * one)
  expect(await costOf({ groups: 'cell', start: 'search' })).toBeLessThan(searched)
})

test('seven fixed waves beat four tracked ones', async () => {
  const exact = hardDiscField(2)
  expectClose(brokenError(await solvedWaves(hardDisc(2, 8, { waves: 7, tracking: false })), exact), 0.021, {
    abs: 1e-3,
  })
  expectClose(brokenError(await solvedWaves(hardDisc(2, 8)), exact), 0.1209, { rel: 0.02 })
})

test.each(['triangle', 'quad'])('a cylinder in open space, on curved cells (%s)', async (cells) => {
  const { outputs, warnings } = await solve(cylinder({}, { mesh: { cells, size: 0.35 } }))
  verify(
    about(`Rigid cylinder, ka = 3, ${cells} cells`, 'p', 'Bessel series'),
    outputs.p[0],
    roundCylinder(3, [-1.3, 0.4]),
    { abs: 1e-3 },
  )
  expect(warnings).toEqual([])
})

test('a lossy lens of another fluid agrees with Lagrange elements', async () => {
  const lens = (method, other = method) => ({
    ...cylinder(),
    geometry: { regions: { r: disc([0, 0], 1.6), lens: disc([0.1, 0], 0.8) } },
    materials: { m: { density: 1, soundSpeed: 1 }, glass: { density: 2.5, soundSpeed: 0.7, lossFactor: 0.1 } },
    physics: {
      type: 'acoustics',
      parts: [
        { on: 'r', material: 'm', method },
        { on: 'lens', material: 'glass', method: other },
      ],
      conditions: OPEN,
    },
    mesh: { size: 0.4 },
    outputs: { inside: at('p', 0.5, 0.1), outside: at('vx', -1.2, 0) },
  })
  const reference = await solve(lens({ type: 'lagrange', order: 5 }))
  const waves = await solve(lens({ type: 'wave-tracking', waves: 11 }, { type: 'wave-tracking', waves: 13 }))
  for (const name of ['inside', 'outside'])
    expectClose(waves.outputs[name][0], reference.outputs[name][0], { rel: 2e-3 })
})

test('warns when the waves do not resolve the field', async () => {
  const { warnings } = await solve(cylinder({ waves: 4 }, { mesh: { size: 0.4 } }))
  expect(warnings.join()).toMatch(/do not resolve the field/)
})

test('refuses what it cannot serve', async () => {
  await expectRefusal(cylinder({}, { conditions: [{ type: 'source', on: 'r', value: 1 }] }), 2, /no "source"/)
  await expectRefusal(cylinder({ clusters: 4 }), 2, /"groups": "clusters"/)
  await expectRefusal(cylinder({}, { material: { lossFactor: 0.1 } }), 2, /without a loss factor/)
  await expectRefusal(
    cylinder({}, { conditions: [{ type: 'point-source', at: [0, 1], perDepth: 1 }] }),
    2,
    /clear of the walls/,
  )
})
