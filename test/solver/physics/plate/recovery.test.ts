import { expect, it } from 'vitest'
import { SIDES, at, over } from '../../../support/fields'
import { disc, line, polygon, rectangle } from '../../../support/shapes'
import { solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'
import { grid, plateProject, square } from './plates'

const thin = { material: { E: 12 * 0.91e9, nu: 0.3 }, part: { thickness: 0.001 } }
const PRESSURE = { type: 'pressure', value: 1 }
const source = 'Timoshenko and Woinowsky-Krieger'

it('gives the moment at a clamped edge, and not that of half a cell further in', async () => {
  const conditions = [{ type: 'clamped', on: SIDES }, PRESSURE]
  const { outputs } = await solve(
    plateProject({ ...thin, region: square(1), conditions, outputs: { M: at('Mx', 0, 0.5) } }),
  )
  verify(
    { method: 'mitc4', case: 'Clamped square, default mesh', quantity: 'edge moment', source },
    outputs.M,
    0.0513,
    { rel: 0.01 },
  )
})

it('gives the shear force of a thin plate on irregular cells', async () => {
  const conditions = [{ type: 'simple', on: 'r.rim' }, PRESSURE]
  const outputs = { Q: over('Qx', 'r', 'max') }
  const result = await solve(plateProject({ ...thin, region: disc(3, 4, 1), conditions, outputs }))
  expectClose(result.outputs.Q, 0.5, { rel: 0.02 })
})

it('keeps the jump of the shear force over a wall', async () => {
  const { outputs } = await solve(
    plateProject({
      ...thin,
      region: undefined,
      material: { E: 1e9, nu: 0 },
      geometry: { regions: { r: rectangle(0, 0, 2, 0.2) }, curves: { wall: line([1, 0], [1, 0.2]) } },
      mesh: { size: 0.04 },
      conditions: [{ type: 'simple', on: ['r.left', 'r.right', 'wall'] }, PRESSURE],
      outputs: { M: at('Mx', 1, 0.1), before: at('Qx', 0.999, 0.1), after: at('Qx', 1.001, 0.1) },
    }),
  )
  expectClose(outputs.M, 1 / 8, { rel: 0.015 })
  expectClose([outputs.before, outputs.after], [-0.624, 0.624], { rel: 0.005 })
})

it('reads a single row of cells as they are', async () => {
  const conditions = [
    { type: 'clamped', on: 'r.left' },
    { type: 'edge-moment', on: 'r.right', value: 1 },
  ]
  const strip = { ...thin, material: { E: 1e9, nu: 0 }, region: square(1), mesh: grid(4, 1), conditions }
  expectClose((await solve(plateProject({ ...strip, outputs: { M: at('Mx', 0.1, 0.1) } }))).outputs.M, 1, { rel: 1e-6 })
})

it('warns of hard supports at blunt corners, which cells clamp', async () => {
  const region = polygon([0, 0], [1, 0], [1.866, 0.5], [0.866, 0.5])
  const warningsOf = async (soft) => {
    const conditions = [{ type: 'simple', on: ['r.1', 'r.2', 'r.3', 'r.4'], soft }, PRESSURE]
    return (await solve(plateProject({ ...thin, region, mesh: grid(4), conditions }))).warnings
  }
  expect(await warningsOf(false)).toEqual([expect.stringMatching(/blunt corner at \(1, 0\)/)])
  expect(await warningsOf(true)).toEqual([])
})
