import { expect, test } from 'vitest'
import { solve } from '../../../support/solve'
import { verify } from '../../../support/verify'
import { outputsOf, twoPlyBeam } from './beams'

const clamped = { type: 'clamped', z: 0 }

test('a clamped beam of angled plies agrees with the 3D solid of the same beam', async () => {
  const outputs = outputsOf([
    ['deflection', 'uy', [0.5, 0, 6]],
    ['twist', 'ux', [0, 0.5, 6]],
    ['fibre stress', 's11', [0.2, 0.4, 3.1]],
    ['ply shear', 's12', [0.2, -0.4, 3.1]],
  ])
  const parts = [
    { on: 'along', angle: 20 },
    { on: 'across', angle: 10 },
  ]
  const beam = twoPlyBeam(
    6,
    { order: 8, tolerance: 1e-6, elements: 12, nodes: [0.15] },
    { parts, outputs, conditions: [clamped, { type: 'pressure', on: 'across.top', value: 1 }] },
  )
  const ply = (y) => ({ type: 'box', min: [-0.5, y, 0], max: [0.5, y + 0.5, 6] })
  const solid = {
    ...beam,
    geometry: { solids: { along: ply(-0.5), across: ply(0) } },
    physics: {
      type: 'elasticity',
      parts: parts.map((part) => ({
        ...part,
        material: 'm',
        fibre: [0, 0, 1],
        normal: [0, 1, 0],
        method: { type: 'lagrange', order: 4 },
      })),
      conditions: [
        { type: 'support', on: ['along.zmin', 'across.zmin'], ux: 0, uy: 0, uz: 0 },
        { type: 'pressure', on: 'across.ymax', value: 1 },
      ],
    },
    mesh: { cells: 'hex', local: [{ on: ['along', 'across'], divisions: [2, 1, 12] }] },
  }
  const [own, reference] = [await solve(beam), await solve(solid)]
  for (const [quantity, value] of Object.entries(own.outputs)) {
    verify(
      { method: 'hierarchical', case: 'Cantilever of angled plies', quantity, source: "Camber's 3D solid" },
      value,
      reference.outputs[quantity],
      { rel: 0.01 },
    )
  }
  expect(own.warnings).toEqual([])
})
