import { expect, test } from 'vitest'
import { cross, dot, minus, vectorAt } from '../../../solver/fem/vector3'
import {
  FACES,
  SIDES,
  at,
  box,
  grid,
  heat,
  lagrange,
  line,
  over,
  rectangle,
  ring,
  twoLayers,
} from '../../support/fields'
import { expectRefusal, solve } from '../../support/solve'
import { expectClose } from '../../support/verify'

const DOME = '1 - (x - 0.37)^2 - (y - 0.61)^2'
const dome = (outputs, more = {}) =>
  heat({
    geometry: { ...rectangle(), points: { P: [0.2, 0.3] } },
    mesh: { size: 0.5 },
    conditions: [
      { type: 'fixed', on: SIDES, value: DOME },
      { type: 'source', on: 'r', value: 4 },
    ],
    outputs,
    ...more,
  })

test('probes and reductions use the functions of the cells', async () => {
  const { outputs } = await solve(
    dome({
      peak: over('u', 'r', 'max'),
      least: over('u', 'r', 'min'),
      sidePeak: over('u', 'r.top', 'max'),
      sideMean: over('qy', 'r.top', 'mean'),
      total: over('qx', 'r'),
      named: { quantity: 'u', at: 'P' },
      point: over('u', 'P', 'mean'),
    }),
  )
  const atP = 1 - 0.17 ** 2 - 0.31 ** 2
  const exact = {
    peak: 1,
    least: 1 - 0.63 ** 2 - 0.61 ** 2,
    sidePeak: 1 - 0.39 ** 2,
    sideMean: 0.78,
    total: 0.26,
    named: atP,
    point: atP,
  }
  for (const [name, value] of Object.entries(exact)) expectClose(outputs[name], value, { abs: 1e-9 }, name)
})

test('wrong places and names are refused', async () => {
  await expectRefusal(dome({ u: at('u', 2, 0.5) }), 2, /\(2, 0.5\) lies outside/)
  await expectRefusal(dome({ u: over('u', ['r', 'r.top']) }), 2, /different dimensions/)
  const withCondition = (condition) => dome({}, { conditions: [{ type: 'fixed', on: 'r.left', value: 0 }, condition] })
  await expectRefusal(withCondition({ type: 'flux', on: 'r', value: 1 }), 2, /"r" stands for a region, but a curve/)
  await expectRefusal(withCondition({ type: 'source', on: 'r', value: 's' }), 2, /only on a drawn curve/)
  await expectRefusal(withCondition({ type: 'point-source', on: 'P', value: 1 }), 2, /"perDepth"/)
})

const wall = (parts, outputs = {}) =>
  heat({
    geometry: twoLayers(),
    mesh: { size: 0.5 },
    materials: { m: { conductivity: 1 }, n: { conductivity: 3 } },
    physics: { parts },
    conditions: [
      { type: 'fixed', on: 'a.left', value: 0 },
      { type: 'fixed', on: 'b.right', value: 4 },
    ],
    outputs,
  })

test('a later part overrides an earlier one, and every cell needs one', async () => {
  const parts = [
    { on: '*', material: 'm' },
    { on: 'b', material: 'n', method: lagrange(3) },
  ]
  const { outputs, warnings } = await solve(wall(parts, { u: at('u', 1, 0.4) }))
  expectClose(outputs.u, 3, { rel: 1e-12 })
  expect(warnings).toEqual([expect.stringMatching(/all are solved with order 3/)])
  await expectRefusal(wall([{ on: 'a', material: 'm' }]), 2, /"b" belong to no part/)
})

test('pictures smooth a gradient within a material and never across', async () => {
  const project = wall([
    { on: 'a', material: 'm' },
    { on: 'b', material: 'n' },
  ])
  project.physics.conditions = [{ type: 'fixed', on: ['a.bottom', 'b.bottom', 'a.top', 'b.top'], value: 'y' }]
  const { picture } = await solve(project, { pictures: true })
  const { qy } = picture.frames[0].snapshot.fields
  const onJoint = [...qy.re]
    .filter((_, i) => picture.canvas.points[3 * i] === 1)
    .map((value) => Number(value.toFixed(4)))
  expect(new Set(onJoint)).toEqual(new Set([-1, -3]))
})

const pictureOf = async (geometry, mesh, on) =>
  (await solve(heat({ geometry, mesh, order: 3, conditions: [{ type: 'fixed', on, value: 'x' }] }), { pictures: true }))
    .picture

function simplices({ points }, indices, corners) {
  const point = (i) => vectorAt(points, indices[i])
  return Array.from({ length: indices.length / corners }, (_, n) =>
    Array.from({ length: corners }, (_, c) => point(corners * n + c)),
  )
}

test('the canvas follows curved sides', async () => {
  const { canvas } = await pictureOf(ring(1, 2), { size: 0.6 }, 'r.rim')
  const area = simplices(canvas, canvas.triangles, 3).reduce(
    (sum, [a, b, c]) => sum + cross(minus(b, a), minus(c, a))[2] / 2,
    0,
  )
  expectClose(area, 3 * Math.PI, { rel: 2e-3 })
})

test.each(['tet', 'hex'])('the canvas of %s cells is filled, and closed by outward faces', async (cells) => {
  const { canvas, frames } = await pictureOf(box([1, 2, 3]), grid(cells, 2, 2, 1), FACES)
  const volume = (pieces) =>
    pieces.reduce((sum, [a, b, c, d]) => sum + dot(cross(minus(b, a), minus(c, a)), minus(d, a)) / 6, 0)
  expectClose(volume(simplices(canvas, canvas.tetrahedra, 4)), 6, { rel: 1e-5 })
  expectClose(volume(simplices(canvas, canvas.triangles, 3).map((face) => [[0.3, 0.4, 0.5], ...face])), 6, {
    rel: 1e-5,
  })
  frames[0].snapshot.fields.u.re.forEach((u, i) => expectClose(u, canvas.points[3 * i], { abs: 1e-6 }))
})

test('a line is drawn as one strip', async () => {
  const { canvas } = await pictureOf(line(), grid(undefined, 4), 'A')
  expect(canvas.strips).toEqual([{ name: 'r', first: 0, count: canvas.points.length / 3 }])
})
