import { expect, test } from 'vitest'
import { at, FACES } from '../../../../support/fields'
import {
  AIR,
  AIR_OVER_WATER,
  WATER,
  WATER_OVER_STEEL,
  conditionsOn,
  dem,
  exactWaves,
  layeredProject,
  pictureErrors,
  valueOf,
} from '../../../../support/layered-media'
import { solve } from '../../../../support/solve'
import { expectClose, verify } from '../../../../support/verify'

const about = (name, quantity, source = 'closed form') => ({ method: 'dem', case: name, quantity, source })
const SMALL = { size: [0.25, 0.125, 0.125], azimuth: 20 }

test('a wave along the diagonal of the cubes is returned to round-off', async () => {
  const [fluid, omega] = [{ density: 1000, soundSpeed: 1500 }, 18000]
  const waves = [{ kappa: [1, 1, -1].map((d) => [(12 * d) / Math.sqrt(3), 0]), amplitude: [[1, 0]] }]
  const places = [
    [0, 0, 0],
    [0.75, 0.5, 0.25],
    [0.31, 0.17, -0.08],
    [0.5, 0.25, 0],
  ]
  const incident = [
    { type: 'incident', direction: [1, 1, -1] },
    { type: 'absorbing', on: FACES },
  ]
  for (const conditions of [
    conditionsOn(
      'r',
      FACES.map((face) => face.slice(2)),
      fluid,
      omega,
      waves,
    ),
    incident,
  ]) {
    const { outputs, unknowns, checks } = await solve({
      geometry: { solids: { r: { type: 'box', min: [0, 0, -0.25], max: [0.75, 0.5, 0.25] } } },
      mesh: { size: 0.25 },
      materials: { fluid },
      physics: {
        type: 'acoustics',
        parts: [{ on: 'r', material: 'fluid', method: dem('H-26-4', { traceFactor: 'sqrt(2/3)' }) }],
        conditions,
      },
      studies: { s: { type: 'harmonic', frequencies: [omega / (2 * Math.PI)] } },
      outputs: Object.fromEntries(places.map((place, i) => [`p${i}`, at('p', ...place)])),
    })
    places.forEach((place, i) =>
      verify(about('Plane wave in 12 cubes', `p at (${place})`), outputs[`p${i}`][0], valueOf(waves, place), {
        abs: 1e-9,
      }),
    )
    expect(unknowns).toBe(80)
    for (const { value } of checks) expect(Math.abs(value)).toBeLessThan(1e-9)
  }
})

test('the exact fields of the benchmarks are the known ones', () => {
  const [water, steel] = [exactWaves(AIR_OVER_WATER), exactWaves(WATER_OVER_STEEL)]
  expectClose(water.reflection, [0.9999856142, -0.005363892827], { rel: 1e-8 })
  expectClose(water.rate, 52.71849694, { rel: 1e-8 })
  expectClose(steel.reflection, [0.9894095739, 0.1451505942], { rel: 1e-8 })
  expectClose(valueOf(steel.below, [0, 0, 0], 2), [-6.525634966e-13, -4.761210588e-14], { rel: 1e-8 })
  const wavenumbers = (problem) => exactWaves({ ...problem, altitude: 90 }).below.map(({ kappa }) => -kappa[2][0])
  expectClose(wavenumbers(AIR_OVER_WATER), 13.33, { rel: 5e-4 })
  expectClose(wavenumbers({ upper: AIR, lower: WATER, omega: 30870 }), 20.14, { rel: 5e-4 })
  expectClose(wavenumbers(WATER_OVER_STEEL)[0], 10.58, { rel: 1e-3 })
  expectClose(wavenumbers(WATER_OVER_STEEL)[1], 18.85, { rel: 1e-3 })
  expectClose(wavenumbers({ ...WATER_OVER_STEEL, omega: 122640 })[1], 37.71, { rel: 1e-3 })
  expectClose((Math.acos(wavenumbers(WATER_OVER_STEEL)[0] / 40) * 180) / Math.PI, 74.66, { rel: 5e-4 })
})

test.each([
  ['Air over water', AIR_OVER_WATER, 77.16, 1e-4],
  ['Water over steel', WATER_OVER_STEEL, 61.87, 5e-4],
])(
  '%s: the defaults find the interface and follow the field inside the cells',
  async (name, problem, critical, rel) => {
    const { picture, tables, warnings } = await solve(layeredProject(problem, [dem(), dem()], undefined, SMALL), {
      pictures: true,
    })
    expect(tables[0].rows.map((row) => row.slice(0, 2))).toEqual([['lower', 'upper']])
    verify(about(name, 'critical angle', 'Massimi, Tezaur and Farhat'), tables[0].rows[0][2], critical, { rel })
    expectClose(tables[0].rows[0][3], critical / 2, { rel })
    for (const error of pictureErrors(picture, exactWaves(problem, SMALL.azimuth))) expect(error).toBeLessThan(0.02)
    expect(picture.canvas.tetrahedra.length / 4).toBeGreaterThan(100 * 32)
    expect(warnings).toEqual([])
  },
)

test('evanescent waves pay, and their angle and layers can be set', async () => {
  const run = async (method) => {
    const { picture, unknowns } = await solve(layeredProject(AIR_OVER_WATER, [dem('H-26-4'), method], 3, SMALL), {
      pictures: true,
    })
    return { unknowns, error: pictureErrors(picture, exactWaves(AIR_OVER_WATER, SMALL.azimuth))[1] }
  }
  const [plain, starred] = [await run(dem('H-26-4')), await run(dem('H-26-8*'))]
  const aimed = await run(dem('H-26-8*', { designAngle: 25, layers: 3 }))
  expect(starred.error).toBeLessThan(plain.error / 5)
  expect(aimed.error).toBeLessThan(starred.error)
  // A layer of 6 × 3 cells has 18 faces along the interface and 27 across it.
  expect([starred.unknowns - plain.unknowns, aimed.unknowns - plain.unknowns]).toEqual([2 * 171, 3 * 171])
})
