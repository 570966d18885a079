import { expect, test } from 'vitest'
import { solve } from '../../../support/solve'
import { verify } from '../../../support/verify'
import { boxBeam, twoPlyBeam } from './beams'

/** Compares the outputs, in their order, with rows of value and relative tolerance. */
async function verifyOutputs(name, source, project, rows) {
  const result = await solve(project)
  Object.entries(result.outputs).forEach(([quantity, value], i) => {
    if (rows[i])
      verify({ method: 'hierarchical', case: name, quantity, source }, value, rows[i][0], { rel: rows[i][1] })
  })
  return result
}

const PAPER = 'Polit and others'
const FOURIER = 'Fourier series with the same expansion'

test('a short beam at order 12, from six products', async () => {
  const rows = [
    [-83.01, 1e-3],
    [372.3, 1e-3],
    [-3.05, 1e-3],
    [-216.7, 1e-3],
    [10.79, 0.01],
    [-0.6393, 0.01],
  ]
  const { charts, warnings } = await verifyOutputs(
    'Two plies, l/a = 10, order 12, 6 products',
    PAPER,
    twoPlyBeam(10, { order: 12, products: 6 }),
    rows,
  )
  expect(charts[0].series[0].y).toHaveLength(6)
  expect(warnings).toEqual([])
})

test.each([
  [1, -216.2, 9.558, -0.3016],
  [2, -216.3, 9.621, -0.3017],
  [3, -216.2, 9.588, -0.3016],
])('a short beam at order 4, solved directly with axial order %s', async (axialOrder, ...stresses) => {
  const rows = [-82.55, 370.6, -3.032, ...stresses].map((value) => [value, 5e-4])
  const project = twoPlyBeam(10, { order: 4, axialOrder, elements: 120 / axialOrder })
  const { unknowns } = await verifyOutputs(
    `Two plies, l/a = 10, order 4, axial order ${axialOrder}`,
    PAPER,
    project,
    rows,
  )
  expect(unknowns).toBe(15 * (3 * 121 - 5))
})

test('a slender beam at order 2, from five products', async () => {
  const rows = [
    [-77780, 1e-3],
    [3328000, 1e-3],
    [-297.2, 1e-3],
    [-21540, 5e-3],
    [73.32, 5e-3],
  ]
  await verifyOutputs('Two plies, l/a = 100, order 2, 5 products', PAPER, twoPlyBeam(100, { products: 5 }), rows)
})

test.each([
  ['selective', 33247447792, 1e-3, FOURIER],
  ['full', 3963344877.7, 0.01, 'the same elements, coded apart'],
])('linear elements at l/a = 1000 with %s integration', async (integration, deflection, tolerance, source) => {
  const project = twoPlyBeam(1000, { axialOrder: 1, elements: 120, integration })
  await verifyOutputs(`Two plies, l/a = 1000, ${integration} integration`, source, project, [
    undefined,
    [deflection, tolerance],
  ])
})

test.each([
  ['solved directly', { separated: false }],
  ['12 products', { products: 12 }],
])('a box in bending and torsion, %s', async (name, method) => {
  const rows = [
    [147.7391642, 1e-3],
    [96.803104213, 1e-3],
    [-15.330492566, 2e-3],
    [62.106477695, 5e-3],
  ]
  await verifyOutputs(`Box at order 8, ${name}`, FOURIER, boxBeam(method), rows)
})
