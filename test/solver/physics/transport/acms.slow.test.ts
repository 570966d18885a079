import { expect, it } from 'vitest'
import { solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'
import { EXACT_ENERGY, oscillating, rowOf } from './rough-models'

const about = (n, space) => ({
  method: 'acms',
  case: `Oscillating conductivity, ${n} × ${n} cells, ${space}`,
  quantity: 'energy error',
  source: 'Hetmaniuk and Lehoucq, table 2',
})
const energyOf = async (n, options) => Number((await solve(oscillating(n, options))).outputs.E)

it.each([
  [2, 2.02, 0.04, 25, -130.60256771, 7.3840771554],
  [4, 0.6, 0.02, 361, -132.066858, 7.5597898883],
  [8, 0.11, 0.06, 2185, -132.55603198, 7.5494248954],
])('has the printed error and size on %i cells each way', async (n, printed, rel, nonZeros, energy, u) => {
  const result = await solve(oscillating(n, { submesh: 64 }))
  verify(about(n, 'acms'), Number(result.outputs.E) - EXACT_ENERGY, printed, { rel })
  expectClose(result.outputs.E, energy, { rel: 1e-6 })
  expectClose(result.outputs.u, u, { rel: 1e-6 })
  expect([result.unknowns, rowOf(result, 'Non-zeros of the coarse matrix')[1]]).toEqual([(2 * n - 1) ** 2, nonZeros])
})

it.each([
  [2, 41, -91.708330709],
  [4, 7.64, -125.03270586],
  [8, 2.02, -130.64635022],
])('has the printed error of MsFEM on %i cells each way', async (n, printed, energy) => {
  const found = await energyOf(n, { submesh: 64, space: 'msfem' })
  verify(about(n, 'msfem'), found - EXACT_ENERGY, printed, { rel: 0.01 })
  expectClose(found, energy, { rel: 1e-6 })
})

it.each([
  [{}, -131.99485534, 49],
  [{ trace: 'linear' }, -122.21497971, 49],
  [{ space: 'msfem', trace: 'linear' }, -85.693713255, 9],
  [{ space: 'cms' }, -132.02388489, 49],
  [{ edgeModes: 3, cellModes: 4 }, -132.23700953, 145],
])('has the energy of an independent program with %j', async (options, energy, unknowns) => {
  const result = await solve(oscillating(4, { submesh: 32, ...options }))
  expectClose(result.outputs.E, energy, { rel: 1e-6 })
  expect(result.unknowns).toBe(unknowns)
  // Straight traces leave an error of a quarter or more.
  expect(result.warnings).toHaveLength('trace' in options ? 1 : 0)
})

it('has the energies of the spaces between, and the printed errors of bilinear elements', async () => {
  expectClose(await energyOf(4, { submesh: 64, space: 'msfem-interior' }), -130.42643077, { rel: 1e-6 })
  expectClose(await energyOf(4, { submesh: 64, space: 'msfem-edge' }), -126.67313308, { rel: 1e-6 })
  verify(about(4, 'polynomial'), (await energyOf(4, { submesh: 16, space: 'polynomial' })) - EXACT_ENERGY, 69.3, {
    rel: 0.01,
  })
  const bilinear = await solve(oscillating(32, { submesh: 4, space: 'polynomial' }))
  verify(about(32, 'polynomial'), Number(bilinear.outputs.E) - EXACT_ENERGY, 1.63, { rel: 0.01 })
  expect(bilinear.unknowns).toBe(961)
})
