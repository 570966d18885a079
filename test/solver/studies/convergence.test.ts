import { describe, expect, it } from 'vitest'
import { extrapolate } from '../../../solver/studies/convergence/extrapolate'
import { cantilever, tipDeflection } from '../../support/beam-project'
import { SIDES } from '../../support/fields'
import { expectRefusal, solve } from '../../support/solve'
import { expectClose } from '../../support/verify'

describe('extrapolate', () => {
  const sizes = [1, 0.6, 0.3, 0.17]

  it('finds the rate and the limit on uneven refinements', () => {
    const { verdict, rate, extrapolated } = extrapolate(
      sizes,
      sizes.map((h) => [2 + h ** 1.5, -1 + 3 * h ** 1.5] as const),
    )
    expect(verdict).toBe('converging')
    expectClose(rate, 1.5, { abs: 1e-9 })
    expectClose(extrapolated, [2, -1], { abs: 1e-9 })
  })

  it.each([
    ['exact', () => 5],
    ['inconclusive', (h) => h ** -0.33],
    ['inconclusive', (h) => Math.log(h)],
    ['irregular', (h, i) => 1 + (-1) ** i * h ** 3],
  ])('finds a sequence %s', (verdict, valueAt) => {
    expect(extrapolate(sizes, sizes.map(valueAt)).verdict).toBe(verdict)
  })

  it.each([3, 4])('is not misled by two of %i runs that agree by luck', (runs) => {
    const halved = [1, 0.5, 0.25, 0.125].slice(0, runs)
    const errors = [1, 0.3, 0.0301, 0.03].slice(-runs)
    const { verdict, error } = extrapolate(
      halved,
      errors.map((off) => 5 + off),
      { scatters: true },
    )
    expect(verdict).toBe('irregular')
    expect(error).toBeGreaterThan(0.03 / 3)
  })
})

const heat = (regions, conditions, mesh, outputs, order = 1) => ({
  geometry: { regions },
  materials: { m: { conductivity: 1 } },
  physics: { type: 'transport', parts: [{ on: 'r', material: 'm', method: { type: 'lagrange', order } }], conditions },
  mesh,
  outputs,
})
const checked = (project, study = { type: 'static' }, settings = {}) => ({
  ...project,
  studies: { check: { type: 'convergence', ...settings }, s: study },
})
const square = { r: { type: 'rectangle', min: [0, 0], max: [1, 1] } }
const heated = (sides) => [
  { type: 'fixed', on: sides, value: 0 },
  { type: 'source', on: 'r', value: 1 },
]
const centre = { u: { quantity: 'u', at: [0.5, 0.5] } }
const total = { u: { quantity: 'u', over: 'r', reduce: 'integral' } }
const pipe = (order, size) =>
  heat(
    {
      r: { type: 'disc', center: [0, 0], radius: 0.5 },
      hole: { type: 'disc', center: [0, 0], radius: 0.1, void: true },
    },
    [
      { type: 'fixed', on: 'hole.rim', value: 1 },
      { type: 'fixed', on: 'r.rim', value: 0 },
    ],
    { size },
    { u: { quantity: 'u', at: [0.24, 0.18] } },
    order,
  )
const divided = cantilever({ mesh: { local: [{ on: 'beam', divisions: 2 }] } })

it.each([
  [
    'a frequency',
    checked(divided, { type: 'modal', count: 1 } as never),
    'frequency 1',
    (1.875104068711961 ** 2 * Math.sqrt(200e3 / 7.85)) / (8 * Math.PI),
  ],
  [
    'a node of a grid',
    checked(heat(square, heated(SIDES), { local: [{ on: 'r', divisions: [4, 4] }] }, centre)),
    'u',
    0.0736713532815138,
  ],
  [
    'an integral on free triangles',
    checked(heat({ r: { type: 'disc', center: [0, 0], radius: 1 } }, heated('r.rim'), { size: 0.3 }, total)),
    'u',
    Math.PI / 8,
  ],
  ['a point in linear triangles', checked(pipe(1, 0.05)), 'u', Math.log(0.6) / Math.log(0.2)],
  ['a point in quadratic triangles', checked(pipe(2, 0.1)), 'u', Math.log(0.6) / Math.log(0.2)],
  [
    'rising order',
    checked(
      heat(square, heated(SIDES), { cells: 'quad', local: [{ on: 'r', divisions: [2, 2] }] }, total, 2),
      undefined,
      { by: 'order' },
    ),
    'u',
    0.0351442537388,
  ],
])('estimates the error of %s within a factor of 3', async (_, project, name, exact) => {
  const { verdict, values, error, firstError } = (await solve(project)).details.estimates[name]
  const [first, last] = [values[0], values.at(-1)].map((value) => Math.abs(value - exact))
  expect(Math.max(first / firstError, firstError / first)).toBeLessThan(3)
  expect(last / error).toBeLessThan(3)
  if (verdict === 'converging') expect(error / last).toBeLessThan(3)
})

it('calls the exact element exact', async () => {
  const { details } = await solve(checked(divided))
  expect(details.estimates['tip'].verdict).toBe('exact')
  expectClose(details.estimates['tip'].extrapolated, tipDeflection(2), { rel: 1e-10 })
})

it('calls the flux at a re-entrant corner inconclusive', async () => {
  const outline = {
    r: {
      type: 'polygon',
      points: [
        [0, 0],
        [0, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
        [-1, 0],
      ],
    },
  }
  const { details, warnings } = await solve(
    checked(
      heat(
        outline,
        heated([1, 2, 3, 4, 5, 6].map((side) => `r.${side}`)),
        { size: 0.3 },
        { corner: { quantity: 'qx', at: [0, 0] } },
        2,
      ),
    ),
  )
  expect(details.estimates['corner']).toMatchObject({ verdict: 'inconclusive' })
  expect(warnings[0]).toMatch(/"corner" is inconclusive/)
})

it('refuses to raise the order of a method that has none', async () => {
  await expectRefusal(checked(divided, undefined, { by: 'order' }), 2, /"exact" has no order/)
})
