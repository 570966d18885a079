/** The layered box of Massimi, Tezaur and Farhat. Errors are those at the vertices, averaged over five azimuths. */
import { expect, test } from 'vitest'
import { at, lagrange } from '../../../../support/fields'
import {
  AIR,
  AIR_OVER_WATER,
  WATER,
  WATER_OVER_STEEL,
  dem,
  exactWaves,
  layeredProject,
  pictureErrors,
} from '../../../../support/layered-media'
import { solve } from '../../../../support/solve'
import { verify } from '../../../../support/verify'

const AZIMUTHS = [0, 11.25, 22.5, 33.75, 45]
const HIGH_AIR = { upper: AIR, lower: WATER, omega: 30870 }
const HIGH_STEEL = { ...WATER_OVER_STEEL, omega: 122640 }

const about = (method, name, quantity, source = 'an independent program') => ({ method, case: name, quantity, source })

/** The first run, with the mean errors. */
async function benchmark(problem, methods, n) {
  const runs = []
  for (const azimuth of AZIMUTHS) {
    const project = layeredProject(problem, methods, n, { azimuth, outputs: { p: at('p', 0.5, 0.125, 0) } })
    const { picture, unknowns, outputs } = await solve(project, { pictures: true })
    runs.push({ unknowns, p: outputs.p[0], errors: pictureErrors(picture, exactWaves(problem, azimuth), 0.25 / n) })
  }
  const mean = (side) => runs.reduce((sum, { errors }) => sum + errors[side], 0) / runs.length
  return { ...runs[0], above: mean(0), below: mean(1) }
}

test.each([
  ['H-26-4', 18720, 0.1052],
  ['H-26-4*', 20388, 0.01086],
  ['H-26-4**', 20388, 0.01267],
  ['H-26-8*', 21540, 0.00736],
])('air over water at k = 60 with %s', async (element, count, error) => {
  const name = `Air over water, k = 60, ${element}`
  const { unknowns, above, below, p } = await benchmark(AIR_OVER_WATER, [dem('H-26-4'), dem(element)], 6)
  expect(unknowns).toBe(count)
  verify(about('dem', name, 'error in the water'), below, error, { rel: 0.1 })
  if (element !== 'H-26-8*') return
  verify(about('dem', name, 'error in the air'), above, 0.00646, { rel: 0.1 })
  verify(about('dem', name, 'p on the interface', 'closed form'), p, [-0.9288977833, 1.771191728], { rel: 0.03 })
})

test('H-26-8* reaches 2% in the water with a fifth of the unknowns of order 2', async () => {
  const waves = await benchmark(AIR_OVER_WATER, [dem('H-26-4'), dem('H-26-8*')], 5)
  const polynomials = await benchmark(AIR_OVER_WATER, [lagrange(2), lagrange(2)], 10)
  const condensed = polynomials.unknowns - 40 * 10 * 20
  expect([waves.unknowns, condensed]).toEqual([12550, 61741])
  expect(waves.below).toBeLessThanOrEqual(0.02)
  verify(about('dem', 'Air over water, 20 × 5 × 10', 'error in the water'), waves.below, 0.01412, { rel: 0.1 })
  verify(about('lagrange', 'Air over water, 40 × 10 × 20', 'error in the water'), polynomials.below, 0.02084, {
    rel: 0.02,
  })
  verify(
    about('dem', 'Air over water', 'ratio of unknowns', 'Massimi, Tezaur and Farhat'),
    condensed / waves.unknowns,
    5,
    { rel: 0.1 },
  )
})

test.each([
  ['Air over water, k = 90', 'H-56-8', { problem: HIGH_AIR, count: 10496, below: 0.3093 }],
  ['Air over water, k = 90', 'H-56-8*', { problem: HIGH_AIR, count: 11736, below: 0.02894, above: 0.02239 }],
  ['Water over steel, k = 40', 'H-(26x3)-15', { problem: WATER_OVER_STEEL, count: 11856, below: 0.0581 }],
  [
    'Water over steel, k = 40',
    'H-(26x3)-15*',
    { problem: WATER_OVER_STEEL, count: 12544, below: 0.0337, above: 0.00685 },
  ],
  ['Water over steel, k = 80', 'H-(50x3)-28', { problem: HIGH_STEEL, count: 22464, below: 0.1669 }],
  [
    'Water over steel, k = 80, at 75°',
    'H-(50x3)-28',
    { problem: { ...HIGH_STEEL, altitude: 75 }, count: 22464, below: 0.0341 },
  ],
  ['Water over steel, k = 80', 'H-(50x3)-28*', { problem: HIGH_STEEL, count: 23152, below: 0.1191 }],
])('%s with %s', async (name, element, { problem, count, below, above }) => {
  const fluid = problem === WATER_OVER_STEEL ? 'H-26-4' : 'H-56-8'
  const found = await benchmark(problem, [dem(fluid), dem(element)], 4)
  expect(found.unknowns).toBe(count)
  verify(about('dem', `${name}, ${element}`, 'error below'), found.below, below, { rel: 0.15 })
  if (above) verify(about('dem', `${name}, ${element}`, 'error above'), found.above, above, { rel: 0.1 })
})

test.each([
  ['Air over water, k = 90', 3, HIGH_AIR, 0.4374],
  ['Water over steel, k = 40', 2, WATER_OVER_STEEL, 0.67],
  ['Water over steel, k = 80', 3, HIGH_STEEL, 1.2],
])('%s with polynomials of order %i on the same cubes', async (name, order, problem, error) => {
  const { below } = await benchmark(problem, [lagrange(order), lagrange(order)], 4)
  verify(about('lagrange', `${name}, order ${order}`, 'error below'), below, error, { rel: 0.02 })
})
