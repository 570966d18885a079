import { expect, it } from 'vitest'
import { SIDES, grid, over, twoLayers } from '../../support/fields'
import { solve } from '../../support/solve'
import { expectClose } from '../../support/verify'
import { box, elasticProject, rectangle } from '../physics/elasticity/solids'
import { plateProject } from '../physics/plate/plates'
import { beamProject } from '../physics/solid-beam/beams'

const sheet = (load, cells = 'quad') =>
  elasticProject({
    model: 'plane-stress',
    shape: rectangle(2, 1),
    mesh: grid(cells, 3, 2),
    conditions: [{ type: 'support', on: 'r.left', ux: 0, uy: 0 }, load],
    outputs: { R: { quantity: 'Ry', over: 'r.left' } },
  })
const step = [
  [0.9, 0],
  [0.9, 1],
  [0.95, 1],
  [0.95, 0],
]

it.each([
  [
    'a stretch of a side',
    sheet({ type: 'pressure', on: 'r.top', value: 'x > 0.93 && x < 0.931 ? -1 : 0' }),
    0.001,
    1e-5,
  ],
  ['a table with steps', sheet({ type: 'traction', on: 'r.top', ty: { of: 'x', table: step } }), 0.05, 1e-7],
  [
    'a disc among triangles',
    sheet({ type: 'body-force', by: 'step(0.1 - hypot(x - 1, y - 0.4))' }, 'triangle'),
    Math.PI / 100,
    1e-4,
  ],
  [
    'a patch on a face',
    elasticProject({
      model: 'solid',
      shape: box(1, 1, 1),
      order: 1,
      mesh: grid('tet', 2, 2, 1),
      conditions: [
        { type: 'support', on: 'r.zmin', ux: 0, uy: 0, uz: 0 },
        { type: 'traction', on: 'r.zmax', tz: '(x < 0.3)*(y > 0.9)' },
      ],
      outputs: { R: { quantity: 'Rz', over: 'r.zmin' } },
    }),
    0.03,
    1e-3,
  ],
  [
    'a wheel on a plate',
    plateProject({
      region: rectangle(1, 1),
      material: { E: 1, nu: 0 },
      part: { thickness: 0.1 },
      mesh: grid('quad', 4, 4),
      conditions: [
        { type: 'simple', on: SIDES },
        { type: 'pressure', value: 'abs(x - 0.4) < 0.02 && abs(y - 0.6) < 0.01' },
      ],
      outputs: { R: { quantity: 'Rz', over: SIDES } },
    }),
    8e-4,
    1e-3,
  ],
])('gives the whole load of %s, inside cells', async (_, project, total, rel) => {
  expectClose((await solve(project)).outputs.R, -total, { rel })
})

it('gives a beam in 3D the whole load of a table, and warns of a formula with a step', async () => {
  const loaded = (value) =>
    solve(
      beamProject({
        regions: { r: rectangle(1, 1) },
        method: { order: 2, elements: 3 },
        conditions: [
          { type: 'clamped', z: 0 },
          { type: 'pressure', on: 'r.top', value },
        ],
        outputs: { R: { quantity: 'Ry', at: [0, 0, 0] } },
      }),
    )
  expectClose((await loaded({ of: 'z', table: step })).outputs.R, 0.05, { rel: 1e-6 })
  expect((await loaded('z < 1')).warnings).toEqual([expect.stringMatching(/may jump/)])
})

it("reads the side of a region from that region's cells", async () => {
  const project = elasticProject({
    model: 'plane-stress',
    material: { E: 1, nu: 0 },
    geometry: twoLayers(),
    mesh: { size: 1 },
    conditions: [
      { type: 'support', on: 'a.left', ux: 0, uy: 0 },
      { type: 'traction', on: 'b.right', tx: 1 },
    ],
    outputs: { a: over('sxx', 'a.right', 'mean'), b: over('sxx', 'b.left', 'mean') },
  })
  const parts = [
    { on: 'a', material: 'm', thickness: 2 },
    { on: 'b', material: 'm', thickness: 1 },
  ]
  const { outputs } = await solve({ ...project, physics: { ...project.physics, parts } })
  expectClose([outputs.a, outputs.b], [0.5, 1], { rel: 1e-10 })
})
