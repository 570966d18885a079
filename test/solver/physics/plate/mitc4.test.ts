import { describe, expect, test } from 'vitest'
import { SIDES } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, observedRate, verify } from '../../../support/verify'
import { grid, mappedGrid, plateProject, square } from './plates'

const NU = 0.3
const about = (name, quantity, source) => ({ method: 'mitc4', case: name, quantity, source })
/** The material for which D = 1. */
const unitPlate = (thickness) => ({
  material: { E: (12 * (1 - NU * NU)) / thickness ** 3, nu: NU, density: 1 / thickness },
  part: { thickness },
})
const pressure = { type: 'pressure', value: 1 }
const disc = { type: 'disc', center: [0, 0], radius: 1 }
const simplySupported = (thickness, n, rest = {}) =>
  plateProject({
    ...unitPlate(thickness),
    region: square(1),
    conditions: [{ type: 'simple', on: SIDES }, pressure],
    mesh: grid(n),
    centre: [0.5, 0.5],
    ...rest,
  })
const NAVIER = 0.00406235266

describe('static', () => {
  test.each([0.1, 1e-4])('the patch test of constant curvature holds on distorted cells, t = %s', async (thickness) => {
    const files = { 'a.msh': mappedGrid(3, (u, v) => [u + 0.2 * Math.sin(3 * v + u), v + 0.2 * u * v]) }
    const at = [0.1, 0.2]
    const { outputs } = await solve(
      plateProject({
        ...unitPlate(thickness),
        conditions: [{ type: 'support', on: 'rim', w: 'x^2 + x*y + 2*y^2', thetax: '2*x + y', thetay: 'x + 4*y' }],
        mesh: { file: 'a.msh' },
        outputs: Object.fromEntries(
          ['Mx', 'My', 'Mxy', 'Qx', 'thetax'].map((quantity) => [quantity, { quantity, at }]),
        ),
      }),
      { files },
    )
    const expected = { Mx: 2 + 4 * NU, My: 4 + 2 * NU, Mxy: 1 - NU, Qx: 0, thetax: 0.4 }
    for (const [name, value] of Object.entries(expected)) expectClose(outputs[name], value, { abs: 1e-5 }, name)
  })

  test('a square of span/thickness 10,000 does not lock, and converges as h²', async () => {
    const runs = await Promise.all([8, 16].map((n) => solve(simplySupported(1e-4, n))))
    verify(
      about('Simply supported square, span/thickness 10,000', 'centre deflection', "Navier's series"),
      runs[1].outputs.w,
      NAVIER,
      { rel: 2e-3 },
    )
    expectClose(
      observedRate(
        [2, 1],
        runs.map(({ outputs }) => Math.abs(outputs.w - NAVIER)),
      ),
      2,
      { abs: 0.1 },
    )
    expect(runs[1].warnings).toEqual([])
  })

  test('moments, shears, face stress and reactions of a thick square', async () => {
    const outputs = {
      w: { quantity: 'w', at: [0.5, 0.5] },
      M: { quantity: 'Mx', at: [0.5, 0.5] },
      mises: { quantity: 'mises', at: [0.5, 0.5] },
      Q: { quantity: 'Qx', at: [0.25, 0.5] },
      R: { quantity: 'Rz', over: 'r.left' },
    }
    const result = (await solve(simplySupported(0.1, 26, { outputs }))).outputs
    verify(
      about('Simply supported square, span/thickness 10', 'centre deflection', "Navier's series"),
      result.w,
      0.0042728,
      { rel: 1e-3 },
    )
    expectClose(result.M, -0.047886, { rel: 5e-3 })
    expectClose(result.mises, 600 * 0.047886, { rel: 5e-3 })
    expectClose(result.Q, 0.1364, { rel: 0.01 })
    expectClose(result.R, -0.25, { rel: 1e-9 })
  })

  test('a turned quarter with symmetry gives what the whole square does', async () => {
    const [c, s] = [Math.cos(0.4) / 2, Math.sin(0.4) / 2]
    const quarter = plateProject({
      ...unitPlate(0.01),
      region: {
        type: 'polygon',
        points: [
          [0, 0],
          [c, s],
          [c - s, s + c],
          [-s, c],
        ],
      },
      conditions: [{ type: 'symmetry', on: ['r.1', 'r.4'] }, { type: 'simple', on: ['r.2', 'r.3'] }, pressure],
      mesh: grid(4),
    })
    expectClose((await solve(quarter)).outputs.w, (await solve(simplySupported(0.01, 8))).outputs.w, { rel: 1e-8 })
  })

  test('a thin disc on a hard curved support, under a load that is not round', async () => {
    const { outputs } = await solve(
      plateProject({
        ...unitPlate(2e-4),
        region: disc,
        conditions: [
          { type: 'simple', on: 'r.rim' },
          { type: 'pressure', value: '1 + 20*x' },
        ],
        mesh: { size: 0.04 },
        outputs: { centre: { quantity: 'w', at: [0, 0] }, aside: { quantity: 'w', at: [0.5, 0] } },
      }),
    )
    const round = (r) => ((1 - r * r) * ((5 + NU) / (1 + NU) - r * r)) / 64
    const tilted = (r) => (r * (1 - r * r) * (7 + NU - (3 + NU) * r * r)) / (192 * (3 + NU))
    verify(about('Simply supported disc', 'centre deflection', 'closed form'), outputs.centre, round(0), { rel: 6e-3 })
    expectClose(outputs.aside, round(0.5) + 20 * tilted(0.5), { rel: 8e-3 })
  })

  test('a soft support is softer than a hard one', async () => {
    const soft = simplySupported(0.1, 16, { conditions: [{ type: 'simple', on: SIDES, soft: true }, pressure] })
    expectClose((await solve(soft)).outputs.w, 0.00462, { rel: 0.015 })
  })

  test.each([
    [{ type: 'edge-moment', on: 'r.right', value: 1 }, 1 / 2],
    [{ type: 'line-load', on: 'r.right', value: 1 }, 1 / 3],
    [{ type: 'gravity' }, -9.80665 / 8],
  ])('a strip is a beam under %j', async (load, tip) => {
    const conditions = [{ type: 'clamped', on: 'r.left' }, { type: 'symmetry', on: ['r.top', 'r.bottom'] }, load]
    const project = simplySupported(1e-3, 0, { conditions, mesh: grid(40, 1), centre: [1, 0.5] })
    expectClose((await solve(project)).outputs.w, tip, { rel: 5e-4 })
  })

  test('an orthotropic strip bends with the modulus along it', async () => {
    const material = { orthotropic: { E1: 120e6, E2: 12e6, G12: 5e6, nu12: 0 } }
    const conditions = [
      { type: 'clamped', on: 'r.left' },
      { type: 'edge-moment', on: 'r.right', value: 1 },
    ]
    for (const [angle, tip] of [
      [0, 0.05],
      [90, 0.5],
    ]) {
      const project = simplySupported(0.01, 2, {
        material,
        part: { thickness: 0.01, angle },
        conditions,
        centre: [1, 0],
      })
      expectClose((await solve(project)).outputs.w, tip, { rel: 1e-8 })
    }
  })
})

describe('vibration', () => {
  test.each(['consistent', 'lumped'])('the modes of a simply supported square, with %s mass', async (mass) => {
    const studies = { s: { type: 'modal', count: 3, mass } }
    const { frequencies } = await solve(simplySupported(1e-3, 24, { studies }))
    ;[2, 5, 5].forEach((k, i) =>
      verify(
        about(`Simply supported square, ${mass} mass`, `frequency ${i + 1}`, 'closed form'),
        frequencies[i],
        (k * Math.PI) / 2,
        { rel: 0.012 },
      ),
    )
  })

  test('at resonance the loss factor sets the amplitude', async () => {
    const project = simplySupported(1e-3, 16, {
      conditions: [
        { type: 'simple', on: SIDES },
        { type: 'pressure', value: 'sin(pi*x)*sin(pi*y)' },
      ],
      studies: { s: { type: 'harmonic', frequencies: [Math.PI] } },
    })
    project.materials.m.lossFactor = 0.5
    expectClose((await solve(project)).outputs.w[0], [0, 2 / (4 * Math.PI ** 4)], { rel: 0.025 })
  })
})

describe('refusals', () => {
  test('a plate on one straight support is free to turn about it', async () => {
    const conditions = [{ type: 'simple', on: 'r.left' }, pressure]
    await expectRefusal(
      simplySupported(0.1, 2, { conditions }),
      3,
      /free to turn about the line along y through \(0, 0.5\)/,
    )
  })

  test('triangles, and a missing thickness', async () => {
    await expectRefusal(simplySupported(0.1, 2, { mesh: { cells: 'triangle' } }), 2, /needs "quad" cells/)
    await expectRefusal(simplySupported(0.1, 2, { part: {} }), 2, /no thickness/)
  })
})
