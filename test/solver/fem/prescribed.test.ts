import { expect, it } from 'vitest'
import { at, box, grid, heat, line, rectangle, sound } from '../../support/fields'
import { solve } from '../../support/solve'
import { expectClose } from '../../support/verify'
import { elasticProject } from '../physics/elasticity/solids'
import { plateProject, square } from '../physics/plate/plates'
import { beamProject } from '../physics/solid-beam/beams'

/** The first is overridden, since it is in the same case as the second. */
const inCases = (condition, key) => [
  { ...condition, [key]: 7, case: 'a' },
  { ...condition, [key]: 1, case: 'a' },
  { ...condition, [key]: 2, case: 'b' },
  { ...condition, [key]: 4, case: 'off' },
]
const loads = { a: 10, b: 1 }
const studies = { s: { type: 'static', loads } }
const material = { E: 1, nu: 0 }
const pressed = (type, geometry, on, more = {}) =>
  sound({
    geometry,
    part: { method: { type }, ...more },
    sections: { pipe: { shape: 'circle', diameter: 0.1 } },
    conditions: inCases({ type: 'pressure', on }, 'value'),
    study: { type: 'harmonic', frequencies: [1 / (2 * Math.PI)], loads },
    outputs: { held: { quantity: 'p', over: on, reduce: 'mean' } },
  })

it.each([
  [
    'heat',
    heat({
      geometry: rectangle(),
      mesh: grid('quad', 2, 2),
      conditions: inCases({ type: 'fixed', on: 'r.left' }, 'value'),
      studies,
      outputs: { held: at('u', 0, 0) },
    }),
  ],
  [
    'a solid',
    elasticProject({
      model: 'plane-stress',
      shape: square(1),
      mesh: grid('quad', 2, 2),
      conditions: [
        ...inCases({ type: 'support', on: 'r.left' }, 'un'),
        { type: 'symmetry', on: ['r.left', 'r.bottom'] },
      ],
      studies,
      outputs: { held: at('u', 0, 0) },
    }),
  ],
  [
    'a plate',
    plateProject({
      region: square(1),
      material,
      part: { thickness: 0.1 },
      mesh: grid('quad', 2, 2),
      conditions: [...inCases({ type: 'support', on: 'r.left' }, 'w'), { type: 'clamped', on: 'r.left' }],
      studies,
      outputs: { held: at('w', 0, 0) },
    }),
  ],
  [
    'a beam in 3D',
    beamProject({
      regions: { r: square(1) },
      material,
      method: { elements: 2 },
      conditions: [...inCases({ type: 'support', z: 0 }, 'uy'), { type: 'clamped', z: 0 }],
      studies,
      outputs: { held: at('uy', 0, 0, 0) },
    }),
  ],
  ['Lagrange cells', pressed('lagrange', rectangle(), 'r.left')],
  ['boundary elements', pressed('boundary-element', rectangle(), 'r.left')],
  ['an enriched duct', pressed('enriched', line(), 'A', { section: 'pipe' })],
  ['enriched hexahedra', { ...pressed('dem', box(), 'r.xmin'), mesh: { size: 1 } }],
])('adds the prescribed values of load cases in %s', async (_, project) => {
  const { outputs } = await solve(project)
  expectClose([outputs.held].flat(2), 12, { rel: 2e-3 })
})

it.each([
  ['two sides at their corner', { on: 'r.left', case: 'a' }],
  ['a temperature without a case', { on: 'r.bottom' }],
])('does not add those of %s', async (_, earlier) => {
  const conditions = [
    { type: 'fixed', value: 5, ...earlier },
    { type: 'fixed', on: 'r.bottom', value: 5, case: 'b' },
  ]
  const { outputs } = await solve(
    heat({ geometry: rectangle(), mesh: grid('quad', 2, 2), conditions, outputs: { u: at('u', 0, 0) } }),
  )
  expect(outputs.u).toBeCloseTo(5, 12)
})
