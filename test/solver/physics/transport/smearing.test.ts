import { describe, expect, it } from 'vitest'
import { grid, heat, lagrange, line } from '../../../support/fields'
import { solve } from '../../../support/solve'
import { fixed, source, square } from './layer-models'

const SMEARED = [expect.stringMatching(/too thin for the cells/)]
const warningsOf = async (project) => (await solve(project)).warnings
const flow = (order, mesh, conductivity, velocity, conditions, rest = {}) =>
  warningsOf(square({ method: lagrange(order), mesh, conductivity, velocity, conditions, ...rest }))

describe.each([
  [1, grid('quad', 24, 24)],
  [2, { cells: 'triangle', size: 0.08 }],
  [5, grid('quad', 5, 5)],
])('SUPG of order %i', (order, mesh) => {
  const front = (width) => [fixed(['r.left', 'r.bottom'], `300 + tanh((y - 0.31 - 0.4*x)/${width})`)]

  it('warns of a layer at the outflow, and says where it is', async () => {
    const warnings = await flow(order, mesh, 1e-3, [1, 0], [fixed('r.left', 0), fixed('r.right', 1)])
    expect(warnings).toEqual([expect.stringMatching(/near \(0\.9.*too thin for the cells/)])
  })

  it('warns of a layer along a wall, and of one inside', async () => {
    expect(await flow(order, mesh, 1e-5, [1, 0], [fixed('r.left', 0), fixed('r.bottom', 1)])).toEqual(SMEARED)
    expect(await flow(order, mesh, 1e-8, [1, 0.4], front(0.005))).toEqual(SMEARED)
  })

  it('is quiet on a fast flow that it resolves', async () => {
    expect(await flow(order, mesh, 1e-8, [1, 0.4], front(0.12))).toEqual([])
    expect(await flow(order, mesh, 1e-8, [1, 0], [fixed('r.left', 0), source('x < 0.5 ? 1 : 0')])).toEqual([])
    expect(await flow(order, mesh, 1e-8, [1, 0], [fixed('r.left', 20)])).toEqual([])
  })
})

it('takes the start of a heated wall for no layer', async () => {
  expect(await flow(2, grid('quad', 16, 16), 0.01, [1, 0], [fixed('r.left', 0), fixed('r.bottom', 1)])).toEqual([])
})

it('judges a rod, in a steady state and at the end of a transient', async () => {
  const rod = (divisions, conditions, study = undefined) =>
    warningsOf(
      heat({
        geometry: line(),
        mesh: { size: 1 / divisions },
        material: { conductivity: 2e-3, capacity: 1 },
        part: { velocity: [1, 0] },
        conditions,
        study,
      }),
    )
  const ends = [fixed('A', 1), fixed('B', 0)]
  expect(await rod(20, ends)).toEqual(SMEARED)
  expect(await rod(400, ends)).toEqual([])
  const run = { type: 'transient', duration: 0.3, step: 0.005 }
  expect(await rod(5, [ends[0]], run)).toEqual(SMEARED)
  expect(await rod(40, [ends[0]], run)).toEqual([])
})
