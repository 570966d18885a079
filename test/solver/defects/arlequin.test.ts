import { expect, test } from 'vitest'
import { handlesOf } from '../../../renderer/sketcher/handles'
import { writeMsh } from '../../../solver/formats/msh/write'
import { meshProject } from '../../../solver/run/mesh-project'
import { solve as solveProject } from '../../../solver/run/solve'
import { expectRefusal, solve } from '../../support/solve'
import { plate } from './agreement'
import { VARIANTS } from './duct-cases'
import { energyDrift, gapBetween, hole, line, output, rectangle, waveModel } from './models'

const model = (options = {}, changes = {}) =>
  waveModel({
    method: { type: 'arlequin', ...options },
    size: 0.14,
    regions: { plate, hole: hole([1.71, 1.02], 0.2) },
    conditions: [{ type: 'initial', value: 'exp(-(x^2 + (y - 1)^2)/0.17)' }],
    study: { duration: 2.8, step: 0.02 },
    outputs: { front: output('p', [1.3, 1.1]), behind: output('p', [2.6, 0.9]) },
    ...changes,
  })
const BRIEF = { duration: 0.01, step: 0.01, snapshots: 1 }
const conforming = (changes) =>
  solve(
    model({}, { method: { type: 'lagrange', order: 3 }, size: 0.2, study: { duration: 2.8, step: 0.01 }, ...changes }),
  )

function expectAlike(result, reference, tolerance = 0.02) {
  for (const name of ['front', 'behind']) expect(gapBetween(result, reference, name)).toBeLessThan(tolerance)
  expect(energyDrift(result)).toBeLessThan(1e-10)
}

test('every tie follows a conforming mesh in the plane, and keeps the energy', async () => {
  const reference = await conforming()
  for (const ties of [...VARIANTS, 'classical']) expectAlike(await solve(model({ ties })), reference)
  expectAlike(
    await solve(model({ weight: 0.2, patchTheta: 0.5 }, { study: { duration: 2.8, step: 0.01, scheme: 'implicit' } })),
    reference,
  )
})

test('a patch is moved and turned with neither mesh made again', async () => {
  const slot = (center, angle) => ({ type: 'ellipse', center, a: 0.3, b: 0.12, angle, void: true })
  const meshings = []
  const run = async (patch, drawn) => {
    const project = model({ patches: [{ holds: 'slot', ...patch }] }, { size: 0.13, regions: { plate, slot: drawn } })
    const onProgress = (task) => task.startsWith('Meshing the') && meshings.push(task)
    return (await solveProject({ camber: 1, ...project }, { onProgress })).s
  }
  await run({}, slot([1.8, 0.9], 0))
  expect(meshings).toEqual(['Meshing the background', 'Meshing the patch'])
  const moved = await run({ position: [1.93, 1.04], angle: 70 }, slot([1.8, 0.9], 0))
  await run({}, slot([1.87, 1.11], 0))
  expect(meshings).toHaveLength(2)
  expectAlike(moved, await conforming({ regions: { plate, slot: slot([1.93, 1.04], 70) } }))
})

test('the position of a patch is a handle of its part in the window', () => {
  const project = { camber: 1, ...model({ patches: [{ holds: 'hole', position: [1.5, 1] }] }) }
  const [handle] = handlesOf(project, ['physics', 'parts', 0])
  expect(handle.key).toEqual(['physics', 'parts', 0, 'method', 'patches', 0, 'position'])
})

test('patches find the defects that have room, and the picture draws their bands and cracks', async () => {
  const regions = {
    plate: rectangle([0, 0], [6, 2]),
    a: hole([1.6, 1], 0.1),
    b: hole([2, 1], 0.1),
    notch: hole([3.2, 0], 0.2),
  }
  const curves = { crack: line([4.3, 0.9], [4.7, 1.1]), branch: line([4.5, 1], [4.5, 1.2]) }
  const { tables, warnings, picture } = await solve(model({ order: 1 }, { regions, curves, study: BRIEF }), {
    pictures: true,
  })
  expect(tables.find(({ title }) => title === 'Patches').rows.map(([holds]) => holds)).toEqual([
    'a, b',
    'crack, branch',
  ])
  expect(warnings).toContainEqual(expect.stringMatching(/no room for a patch round "notch"/))
  expect(picture.canvas.overlays.map(({ label }) => label)).toEqual(['Inner band', 'Outer band', 'Cracks'])
})

test('a crack from side to side is cut in the background', async () => {
  const { outputs } = await solve(
    model({}, { regions: { plate }, curves: { wall: line([1.6, 0], [2, 2]) }, size: 0.25 }),
  )
  expect(Math.max(...outputs.behind.map(Math.abs))).toBeLessThan(1e-3 * Math.max(...outputs.front))
})

test('the background may come from a mesh file', async () => {
  const plain = model({}, { method: { type: 'lagrange' }, regions: { plate }, size: 0.12 })
  const file = writeMsh(await meshProject({ camber: 1, ...plain, mesh: { size: 0.12 } }))
  const project = {
    ...model({}, { regions: { hole: hole([1.71, 1.02], 0.2) }, study: { duration: 2.8, step: 0.008 } }),
    mesh: { file: 'plate.msh' },
  }
  expectAlike(await solve(project, { files: { 'plate.msh': file } }), await conforming())
})

const patch = (options) => ({ patches: [{ holds: 'hole', ...options }] })

test.each([
  [patch({ margin: 0.25 }), {}, /too thin.*"margin" of at least 0\.\d+/],
  [patch({ position: [2.7, 1] }), {}, /crosses "plate.right"/],
  [patch({ position: [5, 1] }), {}, /lies outside the model/],
  [patch({ holds: 'hole.rim' }), {}, /no curve or region/],
  [
    { patches: [{ holds: 'hole' }, { holds: 'other' }] },
    { regions: { plate, hole: hole([1, 1], 0.1), other: hole([1.6, 1], 0.1) } },
    /overlap; each reaches/,
  ],
  [{}, { conditions: [{ type: 'point-source', at: [1.2, 1], perDepth: 1 }] }, /lies in the overlap/],
  [{}, { study: { duration: 1, step: 0.1 } }, /above the stable limit of 0\.0\d+ s/],
])('refuses %j %j', (options, changes, message) => expectRefusal(model(options, changes), 2, message))
