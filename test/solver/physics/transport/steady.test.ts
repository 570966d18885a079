import { expect, test } from 'vitest'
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
} from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const fixed = (on, value) => ({ type: 'fixed', on, value })
const about = (name, quantity, source = 'closed form') => ({ method: 'lagrange', case: name, quantity, source })

test.each([
  ['SI', 1],
  ['N-mm', 1000],
])('NAFEMS T4 in %s, with flows that balance', async (units, metre) => {
  const { outputs, checks, warnings } = await solve(
    heat({
      units,
      geometry: rectangle(0.6 * metre, metre),
      mesh: { size: 0.025 * metre },
      material: { conductivity: '52 W/(m*K)' },
      conditions: [
        fixed('r.bottom', 100),
        { type: 'convection', on: ['r.right', 'r.top'], h: '750 W/(m^2*K)', ambient: 0 },
      ],
      outputs: {
        T: at('u', 0.6 * metre, 0.2 * metre),
        in: over('flow', 'r.bottom'),
        out: over('flow', ['r.right', 'r.top', 'r.left']),
      },
    }),
  )
  verify(about(`NAFEMS T4, ${units}`, 'temperature', 'separation of variables'), outputs.T, 18.25376, { rel: 5e-4 })
  expectClose(outputs.in, -outputs.out, { rel: 1e-10 })
  expect(checks[0].value).toBeLessThan(1e-10)
  expect(warnings).toEqual([])
})

test('fixed sides that meet at corners each get their own flow', async () => {
  const { outputs } = await solve(
    heat({
      geometry: rectangle(2, 1),
      mesh: { size: 0.6 },
      conditions: [fixed(SIDES, 'x^2 + 3*y'), { type: 'source', on: 'r', value: -2 }],
      outputs: Object.fromEntries(SIDES.map((side) => [side, over('flow', side)])),
    }),
  )
  expect(Object.values(outputs)).toEqual([0, -4, 6, -6].map((flow) => expect.closeTo(flow, 10)))
})

test('the flow between two parts is read from the one that is named', async () => {
  const project = (output) =>
    heat({
      geometry: twoLayers(),
      conditions: [fixed('a.left', 0), { type: 'flux', on: 'b.right', value: 5 }],
      outputs: { flow: output },
    })
  expectClose((await solve(project({ ...over('flow', 'a.right'), on: 'b' }))).outputs.flow, 5, { rel: 1e-10 })
  await expectRefusal(project(over('flow', 'a.right')), 2, /"on"/)
})

test('a value may run along a side with s', async () => {
  const geometry = {
    regions: {
      r: {
        type: 'polygon',
        points: [
          [0, 0],
          [0, 2],
          [1, 2],
          [1, 0],
        ],
      },
    },
  }
  const conditions = [
    fixed('r.1', '2*s'),
    fixed('r.3', '2 - 2*s'),
    { type: 'flux', on: 'r.2', value: 1 },
    { type: 'flux', on: 'r.4', value: -1 },
  ]
  expectClose((await solve(heat({ geometry, conditions, outputs: { u: at('u', 0.4, 0.7) } }))).outputs.u, 0.7, {
    rel: 1e-10,
  })
})

test('an axisymmetric pipe wall', async () => {
  const { outputs } = await solve(
    heat({
      geometry: { regions: { r: { type: 'rectangle', min: [1, 0], max: [3, 0.5] } } },
      mesh: grid('quad', 6, 1),
      order: 4,
      physics: { axisymmetric: true },
      conditions: [fixed('r.left', 1), fixed('r.right', 0)],
      outputs: { u: at('u', 2, 0.1), flow: over('flow', 'r.right'), mean: over('u', 'r', 'mean') },
    }),
  )
  verify(about('Axisymmetric pipe wall', 'flow'), outputs.flow, Math.PI / Math.log(3), { rel: 1e-8 })
  expectClose(outputs.u, Math.log(1.5) / Math.log(3), { rel: 1e-6 })
  expectClose(outputs.mean, 1 / (2 * Math.log(3)) - 1 / 8, { rel: 1e-7 })
})

test('a point source in a disc', async () => {
  const geometry = { regions: { r: ring(1, 2).regions.r } }
  const conditions = [fixed('r.rim', 0), { type: 'point-source', at: [0, 0], perDepth: 3 }]
  const { outputs } = await solve(
    heat({
      geometry,
      mesh: { size: 0.3 },
      order: 3,
      conditions,
      outputs: { u: at('u', 0.6, 0.8), flow: over('flow', 'r.rim') },
    }),
  )
  expectClose(outputs.u, (3 * Math.log(2)) / (2 * Math.PI), { rel: 1e-4 })
  expectClose(outputs.flow, 3, { rel: 1e-10 })
})

test('a turned, tapered rod', async () => {
  const { outputs } = await solve(
    heat({
      geometry: line([3, 4]),
      sections: { s: { shape: 'general', A: '1 + s' } },
      part: { section: 's' },
      conditions: [fixed('A', 0), { type: 'flux', on: 'B', value: 1 }],
      outputs: { u: at('u', 3, 4), flow: over('flow', 'A'), qy: at('qy', 3, 4) },
    }),
  )
  expectClose(outputs.u, 10 * Math.log(2), { rel: 1e-7 })
  expectClose(outputs.flow, 2, { rel: 1e-10 })
  expectClose(outputs.qy, -0.8, { rel: 1e-3 })
})

test.each(['tet', 'hex'])('an anisotropic solid of %s cells', async (cells) => {
  const conductivity = { xx: 4, yy: 3, zz: 2, xy: 1, yz: 0.5, xz: -0.25 }
  const conditions = [fixed(FACES, 'x*y + 2*y*z + 3*x*z'), { type: 'source', on: 'r', value: -2.5 }]
  const outputs = { u: at('u', 0.3, 0.4, 0.6), qz: at('qz', 0.3, 0.4, 0.6), flow: over('flow', FACES) }
  const result = await solve(
    heat({ geometry: box(), mesh: grid(cells, 2, 2, 2), material: { conductivity }, conditions, outputs }),
  )
  expect(result.outputs).toEqual({
    u: expect.closeTo(1.14, 10),
    qz: expect.closeTo(-3.6, 10),
    flow: expect.closeTo(-2.5, 10),
  })
})

const layer = (method, outputs) =>
  heat({
    geometry: rectangle(),
    mesh: grid('quad', 10, 2),
    part: { velocity: [100, 0], method },
    conditions: [fixed('r.left', 0), fixed('r.right', 1)],
    outputs,
  })

test('SUPG is exact at the nodes of a boundary layer, where plain elements warn and oscillate', async () => {
  const outputs = { u: at('u', 0.9, 0.3), flow: over('flow', SIDES) }
  const upwinded = await solve(layer(lagrange(1), outputs))
  verify(about('Boundary layer at Péclet 100', 'u'), upwinded.outputs.u, Math.exp(-10), { rel: 1e-8 })
  expectClose(upwinded.outputs.flow, 0, { abs: 1e-9 })
  expect(upwinded.warnings).toEqual([expect.stringMatching(/smeared/)])
  const plain = await solve(layer(lagrange(1, { stabilisation: 'none' }), outputs))
  expect(plain.outputs.u).toBeLessThan(-0.5)
  expect(plain.warnings).toEqual([expect.stringMatching(/Péclet number reaches 5;/)])
})

test.each([false, true])(
  'SUPG leaves a solution that the cells hold untouched (axisymmetric: %s)',
  async (axisymmetric) => {
    const conditions = [
      fixed(SIDES, 'x^2 + y^2'),
      { type: 'source', on: 'r', value: `40*x*y + 60*y - ${axisymmetric ? 6 : 4}` },
    ]
    const project = heat({
      geometry: rectangle(),
      mesh: { size: 0.4 },
      part: { velocity: ['20*y', 30] },
      physics: { axisymmetric },
      conditions,
    })
    const { outputs, checks } = await solve({ ...project, outputs: { u: at('u', 0.3, 0.6) } })
    expectClose(outputs.u, 0.45, { rel: 1e-10 })
    expect(checks[0].value).toBeLessThan(1e-10)
  },
)

test('a boundary value holds in every load case', async () => {
  const conditions = [
    fixed('A', 20),
    { type: 'flux', on: 'B', value: 1, case: 'a' },
    { type: 'flux', on: 'B', value: 10, case: 'b' },
  ]
  const { outputs } = await solve(
    heat({ geometry: line(), conditions, study: { loads: { a: 3 } }, outputs: { u: at('u', 1, 0) } }),
  )
  expectClose(outputs.u, 23, { rel: 1e-10 })
})

test('a uniform temperature raises no warning about the balance', async () => {
  expect((await solve(heat({ geometry: rectangle(), conditions: [fixed('r.left', 293)] }))).warnings).toEqual([])
})

test('what cannot be solved is refused by name', async () => {
  const plate = (more) => heat({ geometry: rectangle(), conditions: [fixed('r.left', 0)], ...more })
  await expectRefusal(plate({ conditions: [] }), 2, /Nothing fixes the level/)
  await expectRefusal(
    plate({ conditions: [{ type: 'convection', on: 'r.top', h: 0, ambient: 1 }] }),
    2,
    /Nothing fixes the level/,
  )
  const island = { regions: { ...rectangle().regions, island: { type: 'disc', center: [3, 0], radius: 1 } } }
  await expectRefusal(plate({ geometry: island }), 2, /Nothing fixes the level of u in "island"/)
  await expectRefusal(plate({ material: { conductivity: 'x - 0.5' } }), 2, /materials.m.conductivity/)
  await expectRefusal(
    plate({ material: { conductivity: { xx: 1, yy: 1, xy: '2*x' } } }),
    2,
    /not positive in every direction/,
  )
  await expectRefusal(
    plate({ geometry: ring(1, 2), conditions: [fixed('r.rim', 0)], physics: { axisymmetric: true } }),
    2,
    /x is the radius/,
  )
  await expectRefusal(plate({ study: { type: 'transient', duration: 1 } }), 2, /no capacity/)
  await expectRefusal(
    plate({ geometry: box(), mesh: grid('hex', 1, 1, 1), order: 6, conditions: [fixed(FACES, 0)] }),
    2,
    /up to order 5/,
  )
})
