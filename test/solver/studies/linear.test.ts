import { describe, expect, it } from 'vitest'
import { checkProject } from '../../../solver/run/check'
import { joinShares, runTask } from '../../../solver/run/task'
import { cantilever, tipDeflection } from '../../support/beam-project'
import { expectRefusal, solve } from '../../support/solve'
import { expectClose } from '../../support/verify'

const STIFFNESS = 1 / tipDeflection(2, 1)
const MASS = 50
const OMEGA = Math.sqrt(STIFFNESS / MASS)

/** A weightless cantilever with a mass at its tip: one degree of freedom. */
function oscillator(study, load = {}) {
  const project = cantilever({ studies: { s: study }, materials: { steel: { E: 200e9, nu: 0.3, density: 0 } } })
  const [support, force] = project.physics.conditions
  return {
    ...project,
    physics: { ...project.physics, conditions: [support, { ...force, ...load }, { type: 'mass', on: 'B', m: MASS }] },
  }
}

it('gives each combination and their envelope', async () => {
  const project = oscillator(
    { type: 'envelope', combinations: { up: { wind: 1.5 }, down: { wind: -1 } } },
    { case: 'wind' },
  )
  const { outputs, details, picture } = await solve(project, { pictures: true })
  expectClose(outputs.tip[0], 1.5 * tipDeflection(2), { rel: 1e-10 })
  expectClose(details.min['tip'], -tipDeflection(2), { rel: 1e-10 })
  const rootMoments = picture.frames.map(({ snapshot }) => Math.round(snapshot.fields.M.re[0]))
  expect(rootMoments).toEqual([3000, -2000, 3000, -2000])
})

it('takes each loaded case alone unless combinations are given', async () => {
  const { details } = await solve(oscillator({ type: 'envelope' }, { case: 'wind' }))
  expect(details.combinations).toEqual(['wind'])
})

it("gives Euler's load, and refuses a member in tension", async () => {
  const { factors } = await solve(oscillator({ type: 'buckling', count: 1 }, { fy: 0, fx: -1 }))
  expectClose(factors[0], (Math.PI ** 2 * 200e3) / 16, { rel: 1e-3 })
  await expectRefusal(oscillator({ type: 'buckling' }, { fy: 0, fx: 1 }), 3, /compression/)
})

it('says when a model has fewer modes than were asked for, or no mass', async () => {
  const { frequencies, warnings } = await solve(oscillator({ type: 'modal', count: 5 }))
  expectClose(frequencies[0], OMEGA / (2 * Math.PI), { rel: 1e-9 })
  expect(warnings.join()).toMatch(/only 2 of the 5/)
  await expectRefusal(
    cantilever({ studies: { s: { type: 'modal' } }, materials: { steel: { E: 1, nu: 0, density: 0 } } }),
    2,
    /mass/,
  )
})

describe('harmonic', () => {
  const natural = OMEGA / (2 * Math.PI)
  const project = oscillator({
    type: 'harmonic',
    frequencies: { from: 0, to: 2 * natural, count: 7 },
    damping: { ratio: 0.05, at: [natural] },
  })

  it('is amplified by 1/2ζ at resonance', async () => {
    const { outputs } = await solve(project)
    expectClose(outputs.tip[0], [tipDeflection(2), 0], { rel: 1e-9 })
    expectClose(outputs.tip[3], [0, 10 * tipDeflection(2)], { rel: 1e-6 })
  })

  it('gives the same in shares', async () => {
    const task = { project, study: 's', pictures: true }
    const joined = joinShares(
      await Promise.all([0, 1, 2].map((index) => runTask({ ...task, share: { index, count: 3 } }))),
    )
    const whole = await runTask(task)
    for (const key of ['frequencies', 'outputs', 'charts', 'picture']) expect(joined[key]).toEqual(whole[key])
  })
})

describe('transient', () => {
  const worstError = ({ times, outputs }, exact) =>
    times.reduce((worst, t, i) => Math.max(worst, Math.abs(outputs.tip[i] - exact(t))), 0)

  it('chooses a step that keeps the error below 0.5% of the peak over many periods', async () => {
    const result = await solve(oscillator({ type: 'transient', duration: 3 }))
    expect(result.times.at(-1)).toBe(3)
    expect(worstError(result, (t) => tipDeflection(2) * (1 - Math.cos(OMEGA * t)))).toBeLessThan(
      0.005 * 2 * tipDeflection(2),
    )
  })

  it('does not step over a short pulse', async () => {
    const history = {
      of: 't',
      table: [
        [0.1001, 0],
        [0.1002, 1],
        [0.1003, 0],
      ],
    }
    const result = await solve(oscillator({ type: 'transient', duration: 0.5 }, { history }))
    const amplitude = (1000 * 1e-4) / (MASS * OMEGA)
    expect(worstError(result, (t) => (t > 0.1002 ? amplitude * Math.sin(OMEGA * (t - 0.1002)) : 0))).toBeLessThan(
      0.005 * amplitude,
    )
  })

  it('shows the stable step before the run, and refuses a longer one', async () => {
    const project = (step) => cantilever({ studies: { s: { type: 'transient', duration: 1e-3, step, theta: '1/12' } } })
    const { stableStep } = (await checkProject(project(undefined))).studies.s
    expect(
      (await solve(project(0.99 * stableStep))).outputs.tip['every']((value) => Math.abs(value) < 2 * tipDeflection(2)),
    ).toBe(true)
    await expectRefusal(project(1.01 * stableStep), 2, /above the stable limit/)
  })
})
