import { describe, expect, it } from 'vitest'
import { runTask } from '../../../../solver/run/task'
import { CLAMP, PIN, beam, force, frame, line, lineLoad, support } from '../../../support/frames'
import { drive, large, small, trace, traceAll } from '../../../support/nonlinear'
import { expectRefusal } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const SLENDER = {
  material: { E: 1000 },
  section: { shape: 'general', A: 1e4, I: 1 },
  method: { type: 'exact', shear: false },
}
const EULER = (Math.PI ** 2 * 1000) / 100

/** Two hinged bars of half-span 1 and rise 0.2. `hanger` hangs the load from the apex on a soft bar. */
function truss(study, hanger = false) {
  const points = { A: [-1, 0], B: [1, 0], C: [0, 0.2], ...(hanger && { D: [0, 2.2] }) }
  return {
    ...SLENDER,
    section: { shape: 'general', A: 1, I: 1 },
    geometry: {
      points,
      curves: { left: line('A', 'C'), right: line('C', 'B'), ...(hanger && { soft: line('C', 'D') }) },
    },
    ...(hanger && { section: { shape: 'general', A: 'y > 0.2 ? 0.02 : 1', I: 1 } }),
    conditions: [
      support(['A', 'B'], PIN),
      support(hanger ? ['C', 'D'] : 'C', { ux: 0 }),
      { type: 'hinge', on: ['left', 'right'], end: 'both' },
      force(hanger ? 'D' : 'C', { fy: -1 }),
    ],
    divisions: 1,
    study,
    outputs: { sag: ['uy', 'C'] },
  }
}

/** P = 2 EA y (1/L − 1/L₀) is greatest where L³ = L₀. */
const TRUSS_LIMIT = 2000 * Math.sqrt(1.04 ** (1 / 3) - 1) * (1.04 ** (-1 / 6) - 1.04 ** -0.5)

const strut = (load, study) => ({
  ...SLENDER,
  geometry: beam(10),
  conditions: [support('A', PIN), support('B', { uy: 0 }), force('B', { fx: -load })],
  study,
  outputs: { bow: ['uy', [5, 0]], M: ['M', [5, 0]] },
})

describe('the nonlinear study', () => {
  it('follows a snap-through, and refines both limit loads', async () => {
    const until = { quantity: 'uy', at: 'C', value: -0.45 }
    const { limits, last, warnings } = await traceAll(truss(large({ path: { firstIncrement: 1, until }, steps: 100 })))
    const about = { method: 'exact', case: 'Two-bar truss', quantity: 'limit load', source: 'closed form' }
    verify(about, limits[0], TRUSS_LIMIT, { rel: 1e-5 })
    expectClose(limits[1], -TRUSS_LIMIT, { rel: 1e-5 })
    expectClose(last.sag, -0.45, { rel: 1e-9 })
    expect([limits.length, warnings]).toEqual([2, []])
  })

  it('follows a snap-back, which a control cannot pass silently', async () => {
    const path = await traceAll(truss(large({ path: { firstIncrement: 0.3, untilFactor: 4 }, steps: 400 }), true))
    expect(path.limits).toHaveLength(2)
    expectClose(path.factors.at(-1), 4, { rel: 1e-9 })
    const { failure, warnings } = await trace(truss(large(drive('uy', 'D', -0.8, 10)), true))
    expect(failure?.cause ?? warnings.join()).toMatch(/no equilibrium|jump/)
  })

  it('finds the same limits under displacement control', async () => {
    const { limits, factors, warnings } = await traceAll(truss(large(drive('uy', 'C', -0.4, 16))))
    expectClose(limits[0], TRUSS_LIMIT, { rel: 1e-5 })
    expect([factors.length, limits.length, warnings]).toEqual([16, 2, []])
  })

  it.each([
    [1.2, 10],
    [3, 1],
    [10, 1],
    [40, 2],
    [100, 1],
  ])('never snaps silently under %s limit loads in %s steps', async (times, steps) => {
    const { failure, warnings } = await trace(truss(large({ loads: { default: times * TRUSS_LIMIT }, steps })))
    expect(failure?.cause ?? warnings.join()).toMatch(/no equilibrium|jump/)
  })

  it('keeps the converged steps when the load exceeds the collapse load', async () => {
    const { failure, factors, outputs, picture } = await trace({
      geometry: beam(2),
      section: { shape: 'general', A: 0.01, I: 1e-4, Mp: 1e5 },
      method: { type: 'rigid-body-spring' },
      divisions: 2,
      conditions: [support('A', CLAMP), force('B', { fy: -80e3 })],
      study: small({ steps: 10 }),
      outputs: { tip: ['uy', 'B'] },
      pictures: true,
    })
    expect(failure.cause).toMatch(/Step 7 of stage 1 .* 0\.62[45].* uy at B/)
    expect(failure.remedy).toMatch(/"control" or a "path"/)
    expect([factors.length, outputs.tip.length, picture.frames.length]).toEqual([6, 6, 6])
  })

  it('reports the bifurcation of a straight strut', async () => {
    const { warnings, details } = await traceAll(strut(1.5 * EULER, large({ steps: 5 })))
    expect(warnings.join()).toMatch(/bifurcation/)
    expectClose(details.bifurcations[0], 1 / 1.5, { rel: 0.01 })
  })

  it('amplifies an imperfection by P/(Pcr − P)', async () => {
    const study = { ...large({ steps: 4 }), imperfection: { amplitude: 0.002 } }
    const { last, warnings } = await traceAll(strut(0.8 * EULER, study))
    const about = { method: 'exact', case: 'Imperfect strut', quantity: 'deflection', source: 'closed form' }
    verify(about, last.bow, 0.008, { rel: 1e-3 })
    expectClose(last.M, -0.8 * EULER * 0.01, { rel: 1e-3 })
    expect(warnings).toEqual([])
  })

  it('takes an imperfect strut onto the elastica, and not across to the unstable branch', async () => {
    // End slopes of 60°: P/Pcr = (2K/π)² and the bow is k L/K, with k = 0.5 and K = 1.68575.
    const study = { ...large({ steps: 3 }), imperfection: { amplitude: -1e-4 } }
    const { last, warnings } = await traceAll(strut((3.3715007 / Math.PI) ** 2 * EULER, study))
    expectClose(last.bow, -5 / 1.68575, { rel: 1e-3 })
    expect(warnings).toEqual([])
  })

  it('holds earlier stages, visits a cyclic table, and sums the dissipated energy', async () => {
    const { factors, outputs, details, limits, charts } = await traceAll({
      geometry: beam(1),
      material: { E: 1000, nu: 0.3, plasticity: { type: 'isotropic', yield: 1 } },
      section: { shape: 'rectangle', width: 1, depth: 1 },
      method: { type: 'multifibre' },
      divisions: 1,
      conditions: [
        support('A', CLAMP),
        support('B', { uy: 0, rz: 0 }),
        force('B', { fx: 0.25, case: 'held' }),
        force('B', { fx: 1 }),
      ],
      study: small({ loads: { held: 1 }, steps: 2 }, drive('ux', 'B', [0.003, -0.003, 0], 3, { default: 1 })),
      outputs: { u: ['ux', 'B'], R: ['Rx', 'A'] },
    })
    expect([factors.length, limits]).toEqual([11, []])
    for (const [step, u, factor] of [
      [1, 0.00025, 1],
      [4, 0.003, 0.75],
      [7, -0.003, -1.25],
      [10, 0, 0.75],
    ]) {
      expectClose(outputs.u[step], u, { abs: 1e-12 })
      expectClose(factors[step], factor, { rel: 1e-7 })
    }
    expectClose(outputs.R[7], 1, { rel: 1e-7 })
    expectClose(details.dissipated.at(-1), 0.002 + 0.004 + 0.001, { rel: 1e-7 })
    expect(charts.map(({ title }) => title)).toContain('Dissipated energy')
  })

  it('converges quadratically on a smooth step', async () => {
    const conditions = [
      support('A', CLAMP),
      lineLoad('beam', { qy: -3, qx: -2 }),
      lineLoad('beam', { qn: -1, follower: true }),
    ]
    const section = { shape: 'general', A: 100, I: 1 }
    const { details } = await traceAll({
      ...SLENDER,
      section,
      geometry: beam(10),
      divisions: 4,
      conditions,
      study: large({ steps: 3 }),
    })
    // Two iterations raise the residual to the fourth power.
    const [before, , last] = details.residuals.slice(-3)
    expect(Math.log(last) / Math.log(before)).toBeGreaterThan(3.8)
    expect(Math.max(...details.iterations)).toBeLessThan(7)
  })

  it('sends a point of the curve after each step', async () => {
    const points = []
    const task = {
      project: { camber: 1, ...frame({ ...truss(large(drive('uy', 'C', -0.1, 4))), outputs: {} }) },
      study: 'main',
      pictures: false,
    }
    const { factors } = await runTask(task, {}, { progress: ({ point }) => point && points.push(point) })
    expect(points.map(({ y }) => y)).toEqual(factors)
    expect(points[3]).toMatchObject({ xLabel: 'uy at C', xDimension: 'length' })
  })

  it.each([
    [large({ ...drive('uy', 'B', 1, 2), path: { firstIncrement: 1 } }), /both "control" and "path"/],
    [large(drive('uy', [5, 0], 1, 2)), /do not move uy.*imperfection/],
    [large(drive('uy', [5.1, 0], 1, 2)), /no node there/],
    [large({ path: { firstIncrement: 0 } }), /firstIncrement/],
    [large({ loads: { defualt: 1 } }), /No load has the case/],
    [{ ...small({}), imperfection: { amplitude: 1 } }, /"geometry" to "large"/],
  ])('refuses bad settings: %#', (study, message) =>
    expectRefusal(frame({ ...strut(1, study), outputs: {} }), 2, message),
  )

  it('refuses a mechanism, and a method that has no nonlinear form', async () => {
    const settings = { geometry: beam(1), study: large({}) }
    await expectRefusal(frame({ ...settings, conditions: [support('A', PIN)] }), 3, /mechanism/)
    await expectRefusal(
      frame({ ...settings, conditions: [support('A', CLAMP)], method: { type: 'lagrange' } }),
      2,
      /lagrange/,
    )
  })

  it('warns that an elastic method ignores plasticity', async () => {
    const material = { E: 1000, plasticity: { type: 'isotropic', yield: 1 } }
    expect((await trace({ ...strut(1, small({ steps: 1 })), material })).warnings.join()).toMatch(/stays elastic/)
  })
})
