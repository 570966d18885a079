import { expect, test } from 'vitest'
import { checkProject } from '../../../../solver'
import { CLAMP, PIN, force, line, support } from '../../../support/frames'
import { SOURCE, about, energyDrift, nearest, peakNear, pianoString, struckString } from '../../../support/piano-string'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const PULSE = [3e-4, 5e-5]
const modal = (count) => ({ type: 'modal', count })

test('the partials and the inharmonicity, with the axial modes left out', async () => {
  const { details, frequencies, tables } = await solve(pianoString({ study: modal(16) }))
  verify(about('f₀', SOURCE), details.partials[0], 38.89, { rel: 1e-3 })
  verify(about('inharmonicity', SOURCE), details.inharmonicity, 3.51e-5, { rel: 0.01 })
  verify(about('partial 1'), details.partials[0], 38.893427, { rel: 1e-6 })
  verify(about('partial 10'), details.partials[9], 390.28386, { rel: 1e-6 })
  expect([frequencies.length, details.partials.length]).toEqual([16, 15])
  expect(tables.map(({ title }) => title)).toContain('Partials')
})

test.each([
  [{ type: 'lagrange', order: 4 }, 300],
  [{ type: 'enriched' }, 3],
])('clamped ends, with %j', async (method, divisions) => {
  const { frequencies } = await solve(pianoString({ held: CLAMP, method, divisions, study: modal(7) }))
  for (const [rank, expected] of [
    [1, 39.092251],
    [3, 117.30971],
    [7, 274.10661],
  ]) {
    verify(
      about(`clamped, ${method.type}, partial ${rank}`, 'frequency determinant'),
      frequencies[rank - 1],
      expected,
      { rel: 1e-5 },
    )
  }
})

test('the shear branch', async () => {
  const { frequencies } = await solve(
    pianoString({ method: { type: 'lagrange', order: 8, locking: 'none' }, divisions: 2, study: modal(47) }),
  )
  const [cutOff, first] = frequencies.filter((frequency) => frequency > 1.9e5)
  verify(about('shear cut-off', SOURCE), cutOff, 1.99e5, { rel: 0.01 })
  verify(about('shear branch, rank 1'), first, 199966.14, { rel: 1e-6 })
  expectClose((first / cutOff - 1) / 3.95e-6, 1, { abs: 0.005 })
})

test('a sloping string that a static study tightens has the same partials', async () => {
  const geometry = { points: { A: [0, 0], B: [0.6 * 1.945, 0.8 * 1.945] }, curves: { beam: line('B', 'A') } }
  const stretch = (1328 * 1.945) / (2.02e11 * 1.31e-6)
  const conditions = [
    support('A', PIN),
    support('B', { ux: 0.6 * stretch, uy: 0.8 * stretch }),
    { type: 'prestress', study: 'tuning' },
  ]
  const project = pianoString({
    geometry,
    conditions,
    divisions: undefined,
    study: modal(10),
    studies: { tuning: { type: 'static' } },
  })
  const { details } = await solve(project)
  expectClose(details.partials[9], 390.28386, { rel: 1e-5 })
  expectClose(details.inharmonicity, 3.51e-5, { rel: 0.01 })
})

test('a beam with a little tension is not called a string', async () => {
  const conditions = [support('A', CLAMP), { type: 'prestress', tension: 1e-4 }, force('B', { fy: 1 })]
  expect((await solve(pianoString({ conditions, divisions: 8, study: modal(3) }))).details).toBeUndefined()
})

test.each([
  ['θ = 1/12', { theta: 1 / 12 }, 3.5e-7, 3.742563e-7],
  ['two-θ', { scheme: 'two-theta' }, 5e-6, 5.383213e-6],
])(
  'the stable step of %s is known before the run, and a longer one is refused',
  async (name, scheme, rounded, precise) => {
    // The references integrate the shear exactly; the default cure for locking allows a slightly longer step.
    const exact = { method: { type: 'lagrange', order: 4, locking: 'none' } }
    const { studies } = await checkProject({ camber: 1, ...struckString({ duration: 1, ...scheme }, PULSE, exact) })
    verify(about(`stable step, ${name}`, SOURCE), studies.main.stableStep, rounded, { rel: 0.1 })
    verify(about(`stable step, ${name}`, 'independent computation'), studies.main.stableStep, precise, { rel: 0.01 })
    await expectRefusal(
      struckString({ duration: 1, step: 1.02 * precise, ...scheme }, PULSE),
      2,
      /above the stable limit of/,
    )
  },
)

test('the predicted pitches are the peaks of a run, whose energy stays', async () => {
  const study = { duration: 0.4, step: 5e-5, scheme: 'two-theta', pitches: 12 }
  const result = await solve(struckString(study, [1e-3, 1.5e-4], { divisions: 12 }))
  for (const { marched } of result.details.pitches) expectClose(peakNear(result, marched), marched, { abs: 2e-3 })
  expect(energyDrift(result)).toBeLessThan(1e-10)
  expect(result.charts.find(({ audible }) => audible).series[0].y).toHaveLength(8001)
})

test('the classical scheme flattens the tenth partial by a known amount', async () => {
  const study = { duration: 1e-3, step: 1e-4, scheme: 'implicit', pitches: 10, spectrum: false }
  const { details } = await solve(struckString(study, PULSE, { divisions: 30 }))
  expectClose(
    nearest(
      details.pitches.map(({ marched }) => marched),
      388,
    ),
    388.34553,
    { rel: 1e-6 },
  )
})
