import { expect, it } from 'vitest'
import { cantilever } from '../../support/beam-project'
import { expectRefusal, solve } from '../../support/solve'
import { expectClose, observedRate } from '../../support/verify'

const linear = (locking) => ({ label: locking, method: { type: 'lagrange', order: 1, locking } })
const beam = (settings) =>
  cantilever({
    mesh: { local: [{ on: 'beam', divisions: 2 }] },
    studies: { compare: { type: 'compare', ...settings }, static: { type: 'static' } },
  })
const runsOf = ({ details }, label) => details.runs.filter((run) => run.label === label)

it('measures methods against a formula', async () => {
  const tip = 'P*span^3/(3*200e3) + P*span/(5/6*200e6/2.6)'
  const result = await solve(beam({ runs: [linear('none'), linear('mixed')], reference: { outputs: { tip } } }))
  expect(runsOf(result, 'none').at(-1).error).toBeGreaterThan(0.5)
  expect(
    observedRate(
      [4, 2, 1],
      runsOf(result, 'mixed').map(({ error }) => error),
    ),
  ).toBeCloseTo(2, 3)
  expect(result.charts.map(({ x }) => x.label)).toEqual(['Unknowns', 'Time'])
})

it('trusts the run that has settled and not the largest, and draws the differences', async () => {
  const runs = [{ ...linear('none'), mesh: { refine: 2 } }, { method: { type: 'exact' } }]
  const result = await solve(beam({ runs, quantity: 'uy' }), { pictures: true })
  expect(result.details.reference['run']).toBe('exact')
  const { frames } = result.picture
  expect(frames.map(({ label }) => label)).toEqual([
    'none',
    'exact',
    'none − reference',
    'exact − reference',
    'Reference',
  ])
  const tipOf = (frame) => frames[frame].snapshot.fields.uy.re.at(-1)
  expectClose(tipOf(2), tipOf(0) - tipOf(4), { rel: 1e-5 })
  expect(runsOf(result, 'exact')[0].fieldError).toBeLessThan(1e-3)
})

it.each([
  ['a formula', { field: 'sin(pi*x)*sinh(pi*y)' }],
  ['the finest run', {}],
])('measures a field against %s', async (_, reference) => {
  const result = await solve(
    {
      geometry: { regions: { r: { type: 'disc', center: [0.5, 0.5], radius: 0.5 } } },
      materials: { m: { conductivity: 1 } },
      physics: {
        type: 'transport',
        parts: [{ on: 'r', material: 'm' }],
        conditions: [{ type: 'fixed', on: 'r.rim', value: 'sin(pi*x)*sinh(pi*y)' }],
      },
      mesh: { size: 0.25 },
      studies: {
        compare: { type: 'compare', runs: [1, 3].map((order) => ({ method: { type: 'lagrange', order } })), reference },
        s: { type: 'static' },
      },
    },
    { pictures: true },
  )
  const [coarse, cubic] = [1, 3].map((order) =>
    runsOf(result, `lagrange, order ${order}`).map(({ fieldError }) => fieldError),
  )
  expect(coarse[0] / coarse[2]).toBeGreaterThan(5)
  expect(cubic[0]).toBeLessThan(coarse[0] / 5)
})

it('sees the error between the nodes of a field that is exact at them', async () => {
  const result = await solve({
    geometry: { regions: { r: { type: 'rectangle', min: [0, 0], max: [1, 1] } } },
    materials: { m: { conductivity: 1 } },
    physics: {
      type: 'transport',
      parts: [{ on: 'r', material: 'm' }],
      conditions: [
        { type: 'fixed', on: ['r.left', 'r.right'], value: 0 },
        { type: 'source', on: 'r', value: 2 },
      ],
    },
    mesh: { cells: 'quad', local: [{ on: 'r', divisions: [4, 4] }] },
    studies: {
      compare: {
        type: 'compare',
        runs: [{ method: { type: 'lagrange', order: 1 } }],
        refine: [1],
        reference: { field: 'x*(1 - x)' },
      },
      s: { type: 'static' },
    },
  })
  // The interpolant of x(1 − x) misses it by h² in the relative L² norm.
  expectClose(result.details.runs[0].fieldError, 1 / 16, { rel: 0.1 })
})

it('runs every method unasked, and names those that cannot serve', async () => {
  const result = await solve({
    geometry: { regions: { r: { type: 'rectangle', min: [0, 0], max: [1, 1] } } },
    materials: { m: { conductivity: 1 } },
    physics: {
      type: 'transport',
      parts: [{ on: 'r', material: 'm', velocity: [3, 0] }],
      conditions: [{ type: 'fixed', on: ['r.left', 'r.right'], value: 'x' }],
    },
    mesh: { cells: 'quad', size: 0.25 },
    studies: { compare: { type: 'compare', refine: [1] }, s: { type: 'static' } },
  })
  for (const method of ['lagrange', 'dem']) expect(runsOf(result, method)[0].unknowns).toBeGreaterThan(0)
  expect(result.warnings.join()).toMatch(/acms was not solved/)
})

it("places a mistake in a run's method at that run", async () => {
  await expectRefusal(
    beam({ runs: [{ method: { type: 'lagrange', ordr: 1 } }] }),
    2,
    /studies.compare.runs\[0\].method.ordr/,
  )
})
