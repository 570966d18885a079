import { expect, test } from 'vitest'
import { besselJ, besselSlopes, besselY } from '../../../../solver/maths/bessel'
import { add, divide, multiply, polar, scale } from '../../../../solver/maths/complex'
import { FACES, SIDES, at, box, grid, rectangle, ring, sound } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const about = (name, source = 'closed form') => ({ method: 'lagrange', case: name, quantity: 'p', source })
const distance = (a, b) => Math.hypot(...a.map((x, i) => x - b[i]))
const lineSource = (k, r) => [(k / 4) * besselJ(0, k * r)[0], (k / 4) * besselY(0, k * r)[0]]
const monopole = (k, r) => polar(k / (4 * Math.PI * r), k * r - Math.PI / 2)

/** What a rigid cylinder of radius 1 scatters from exp(ikx). */
function cylinder(k, r, angle) {
  const [dJ, dY] = [besselJ(40, k), besselY(40, k)].map((values) => besselSlopes(values, k))
  const [J, Y] = [besselJ(40, k * r), besselY(40, k * r)]
  const term = (m) =>
    multiply(divide([J[m], Y[m]], [dJ[m], dY[m]]), polar(-(m ? 2 : 1) * dJ[m] * Math.cos(m * angle), (m * Math.PI) / 2))
  return Array.from({ length: 25 }, (_, m) => term(m)).reduce(add)
}

test('a rigid cylinder in open space, near and far', async () => {
  const k = [0.05, 1, 6]
  const { outputs, picture, warnings } = await solve(
    sound({
      geometry: ring(1, 1.3),
      mesh: { size: 0.25 },
      order: 4,
      k,
      conditions: [
        { type: 'incident', direction: [0, 2] },
        { type: 'open', on: 'r.rim' },
      ],
      outputs: { near: at('scattered', 0, -1.2), far: at('far', 1e6, 0) },
    }),
    { pictures: true },
  )
  k.forEach((wavenumber, i) => {
    verify(
      about(`Rigid cylinder, ka = ${wavenumber}`, 'Bessel series'),
      outputs.near[i],
      cylinder(wavenumber, 1.2, Math.PI),
      { rel: 1e-3 },
    )
    expectClose(outputs.far[i], cylinder(wavenumber, 1e6, Math.PI / 2), { rel: 2e-3 })
  })
  const { charts, fields } = picture.frames[2].snapshot
  expectClose(charts[0].series[0].y[90], 1e3 * Math.hypot(...cylinder(6, 1e6, 0)), { rel: 1e-3 })
  expect(Object.keys(fields)).toEqual(['p', 'scattered', 'level', 'vx', 'vy'])
  expect(warnings).toEqual([])
})

test.each([0.05, 1, 15])('a source in an open box at kL = %f', async (k) => {
  const conditions = [
    { type: 'open', on: SIDES },
    { type: 'point-source', at: [0.3, 0.2], perDepth: 1 },
  ]
  const { outputs } = await solve(
    sound({
      geometry: rectangle(),
      mesh: grid('quad', 8, 8),
      order: 4,
      k: [k],
      conditions,
      outputs: { p: at('p', 1, 1) },
    }),
  )
  verify(about(`Line source in an open box, kL = ${k}`), outputs.p[0], lineSource(k, Math.hypot(0.7, 0.8)), {
    rel: 1e-3,
  })
})

test.each([
  ['rigid', 1],
  ['soft', -1],
])('a %s floor goes on beyond the open sides', async (_, sign) => {
  const floor = sign < 0 ? [{ type: 'pressure', on: 'r.bottom', value: 0 }] : []
  const conditions = [
    { type: 'open', on: ['r.left', 'r.top', 'r.right'] },
    { type: 'point-source', at: [0.3, 0.4], perDepth: 1 },
    ...floor,
  ]
  const points = { p: [0.9, 0.8], far: [3e5, 4e5] }
  const outputs = { p: at('p', ...points.p), far: at('far', ...points.far) }
  const result = await solve(sound({ geometry: rectangle(), mesh: { size: 0.12 }, k: [3], conditions, outputs }))
  for (const [name, point] of Object.entries(points)) {
    const exact = add(
      lineSource(3, distance(point, [0.3, 0.4])),
      scale(lineSource(3, distance(point, [0.3, -0.4])), sign),
    )
    expectClose(result.outputs[name][0], exact, { rel: 2e-3 }, name)
  }
})

test.each([0.05, 5])('an axisymmetric monopole at kL = %f', async (k) => {
  const conditions = [
    { type: 'open', on: SIDES.slice(1) },
    { type: 'point-source', at: [0, 0.3], value: 1 },
  ]
  const outputs = { p: at('p', 1, 1), far: at('far', 3e5, -4e5) }
  const result = await solve(
    sound({
      geometry: rectangle(),
      mesh: grid('quad', 8, 8),
      order: 4,
      k: [k],
      physics: { axisymmetric: true },
      conditions,
      outputs,
    }),
  )
  expectClose(result.outputs.p[0], monopole(k, Math.hypot(1, 0.7)), { rel: 1e-3 })
  expectClose(result.outputs.far[0], monopole(k, Math.hypot(3e5, 4e5 + 0.3)), { rel: 2e-3 })
})

test.each([
  ['hex', 0.05],
  ['tet', 2],
])('a monopole in an open cube of %s cells at kL = %f', async (cells, k) => {
  const conditions = [
    { type: 'open', on: FACES },
    { type: 'point-source', at: [0.5, 0.5, 0.5], value: 1 },
  ]
  const outputs = { p: at('p', 1, 0.9, 0.1) }
  const result = await solve(
    sound({ geometry: box(), mesh: grid(cells, 4, 4, 4), order: 2, k: [k], conditions, outputs }),
  )
  verify(about(`Monopole in an open cube, kL = ${k}`), result.outputs.p[0], monopole(k, Math.hypot(0.5, 0.4, 0.4)), {
    rel: 5e-3,
  })
})

test('sides that cannot stand for open space are refused or warned of', async () => {
  const incident = { type: 'incident', direction: [1, -1] }
  await expectRefusal(
    sound({ geometry: ring(1, 2), conditions: [incident, { type: 'open', on: 'hole.rim' }] }),
    2,
    /not convex/,
  )
  const halfSpace = (...waves) =>
    sound({
      geometry: rectangle(),
      mesh: { size: 0.3 },
      conditions: [...waves, { type: 'open', on: ['r.left', 'r.top', 'r.right'] }],
      outputs: { p: at('scattered', 0.5, 0.5) },
    })
  expect((await solve(halfSpace(incident))).warnings).toEqual([expect.stringMatching(/second incident wave/)])
  const mirrored = await solve(halfSpace(incident, { type: 'incident', direction: [1, 1] }))
  expect(mirrored.warnings).toEqual([])
  expectClose(mirrored.outputs.p[0], [0, 0], { abs: 1e-5 })
  const slot = {
    regions: {
      r: {
        type: 'polygon',
        points: [
          [0, 0],
          [2, 0],
          [2, 1],
          [1, 1],
          [0, 1],
        ],
      },
    },
  }
  const { warnings } = await solve(
    sound({
      geometry: slot,
      conditions: [
        { type: 'velocity', on: 'r.1', value: 1 },
        { type: 'open', on: 'r.3' },
      ],
    }),
  )
  expect(warnings).toEqual([expect.stringMatching(/in line with it/)])
})

test('gives the far field as accurately as the near one on the default mesh', async () => {
  const { outputs } = await solve(
    sound({
      geometry: rectangle(),
      order: 2,
      physics: { axisymmetric: true },
      conditions: [
        { type: 'open', on: ['r.right', 'r.top'] },
        { type: 'point-source', at: [0, 0], value: 1 },
      ],
      k: [5],
      outputs: { far: at('far', 30, 40) },
    }),
  )
  const amplitude = (2 * 5) / (4 * Math.PI * 50)
  expectClose(outputs.far[0], [amplitude * Math.sin(250), -amplitude * Math.cos(250)], { rel: 4e-3 })
})
