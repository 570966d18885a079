import { expect, it } from 'vitest'
import { cantilever, tipDeflection } from '../../support/beam-project'
import { expectRefusal, solve } from '../../support/solve'
import { expectClose } from '../../support/verify'

const swept = (settings) =>
  cantilever({ studies: { sweep: { type: 'sweep', ...settings }, static: { type: 'static' } } })

it.each([
  [
    { parameters: { span: { from: '1000 mm', to: 3, count: 3 }, P: [1, '2 kN'] } },
    [
      [1, 1],
      [2, 1],
      [3, 1],
      [1, 2000],
      [2, 2000],
      [3, 2000],
    ],
  ],
  [
    { parameters: { span: { from: 1, to: 4, count: 3, spacing: 'log' }, P: [1, 2, 3] }, combine: 'together' },
    [
      [1, 1],
      [2, 2],
      [4, 3],
    ],
  ],
  [
    { file: 'points.csv' },
    [
      [1.5, 7],
      [2.5, 8],
    ],
  ],
])('solves the points of %j', async (settings, expected) => {
  const { details, charts } = await solve(swept(settings), { files: { 'points.csv': 'span [cm];P\n150;7\n250;8\n' } })
  const points = details.points as { parameters; outputs }[]
  expect(points.map(({ parameters }) => [parameters.span, parameters.P])).toEqual(expected)
  points.forEach(({ outputs }, i) =>
    expectClose(outputs.tip, tipDeflection(expected[i][0], expected[i][1]), { rel: 1e-10 }),
  )
  expect(charts[0].x).toEqual({ label: 'span', dimension: 'length' })
})

it.each([
  ['log', true],
  [undefined, undefined],
])('charts a range with the spacing %s on such an axis', async (spacing, log) => {
  const { charts } = await solve(swept({ parameters: { span: { from: 0.1, to: 10, count: 5, spacing } } }))
  expect(charts[0].x.log).toBe(log)
})

it('takes a unit from a title, unless the whole title is a parameter', async () => {
  const project = swept({ file: 'points.csv' })
  const parameters = { ...project.parameters, gap_mm: 1 }
  const { details } = await solve({ ...project, parameters }, { files: { 'points.csv': 'span_mm,gap_mm\n1500,3' } })
  expect(details.points[0].parameters).toEqual({ span: 1.5, gap_mm: 3 })
})

it('records a failed point and goes on', async () => {
  const { details, warnings, failure } = await solve(swept({ parameters: { span: [1, 0, 2] } }))
  expect((details.points as object[]).map((point) => Boolean(point['failure']))).toEqual([false, true, false])
  expect(warnings[0]).toMatch(/1 of 3 points failed, the first at span = 0/)
  expect(failure).toBeUndefined()
})

it.each([
  [{}, /varies nothing/],
  [{ parameters: { spam: [1] } }, /Did you mean "span"/],
  [{ parameters: { span: ['1 kg'] } }, /as length and as mass/],
  [{ parameters: { span: [1, 2], P: [1] }, combine: 'together' }, /same number/],
  [{ parameters: { span: [1] }, study: 'sweep' }, /itself repeats/],
  [{ parameters: { span: { from: 1, to: 2, count: 1000 }, P: { from: 1, to: 2, count: 1000 } } }, /limit/],
])('refuses %j', async (settings, message) => {
  await expectRefusal(swept(settings), 2, message)
})
