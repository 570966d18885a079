import { describe, expect, it } from 'vitest'
import { frameContract } from '../../../support/frame-contract'
import { CLAMP, PIN, arc, beam, force, frame, line, lineLoad, support } from '../../../support/frames'
import { drive, large, small, traceAll } from '../../../support/nonlinear'
import { expectRefusal } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const method = { type: 'rigid-body-spring' }
const FIXED = { ...method, axes: 'fixed' }
const about = (name, quantity, source) => ({ method: 'rigid-body-spring', case: name, quantity, source })
const hingesOf = ({ tables }) => tables.find(({ title }) => title.startsWith('Plastic hinges')).rows

frameContract({ ...method, shear: true }, { divisions: 16, rate: 2 })

describe('rigid bars and springs', () => {
  const cantilever = {
    method,
    material: { E: 12000 },
    section: { shape: 'rectangle', width: 1, depth: 1 },
    geometry: beam(10),
    outputs: { ux: ['ux', 'B'], uy: ['uy', 'B'], rz: ['rz', 'B'] },
  }

  it('is exact under a tip load on any mesh', async () => {
    const { last } = await traceAll({
      ...cantilever,
      divisions: 3,
      conditions: [support('A', CLAMP), force('B', { fy: -1 })],
    })
    verify(about('Cantilever, 3 bars', 'tip deflection', 'closed form'), last.uy, -1 / 3, { rel: 1e-9 })
    expectClose(last.rz, -0.05, { rel: 1e-9 })
  })

  it('bends a cantilever far, with either kind of axes', async () => {
    const conditions = [support('A', CLAMP), lineLoad('beam', { qy: -10 })]
    const settings = { ...cantilever, divisions: 8, conditions, study: large({ steps: 12 }) }
    const { last } = await traceAll(settings)
    verify(about('Cantilever under a line load, 8 bars', 'tip deflection', 'elastica'), last.uy, -7.026732684, {
      rel: 0.01,
    })
    expectClose(last.ux, -3.429278658, { rel: 0.01 })
    expectClose(last.rz, -1.054047225, { rel: 0.01 })
    expectClose(last.uy, -6.992972807, { rel: 1e-6 })
    expectClose((await traceAll({ ...settings, method: FIXED })).last.uy, -6.999841306, { rel: 1e-6 })
  })

  it.each([
    [41, method, 3.413685345, 0.012, 'elastica'],
    [11, method, 3.118823241, 0.01, 'separate program'],
    [11, FIXED, 3.228076439, 0.01, 'separate program'],
  ])('snaps a clamped arch of %s bars, %j', async (divisions, method, limit, rel, source) => {
    const { limits } = await traceAll({
      method,
      material: { E: 1e6 },
      section: { shape: 'general', A: 0.188, I: 0.00055 },
      geometry: arc(133.11, 82.6603, 97.3397),
      divisions,
      conditions: [support(['A', 'B'], CLAMP), { type: 'force', at: [0, 133.11], fy: -1 }],
      study: large(drive('uy', [0, 133.11], -0.45, 15)),
    })
    verify(
      about(`Clamped arch, ${divisions} bars, ${method.axes ?? 'co-rotated'} axes`, 'limit load', source),
      limits[0],
      limit,
      { rel },
    )
  })

  it('finds the peak of a column under P-Δ', async () => {
    const { factors, outputs, limits } = await traceAll({
      method,
      material: { E: 210e9 },
      section: { shape: 'general', A: 0.0149, I: 0.0002517, Py: 3570000, Mp: 448300 },
      geometry: { points: { A: [0, 0], B: [0, 5] }, curves: { column: line('A', 'B') } },
      divisions: 10,
      conditions: [support('A', CLAMP), force('B', { fy: -1.5e6, case: 'weight' }), force('B', { fx: 1 })],
      study: large({ loads: { weight: 1 }, steps: 1 }, drive('ux', 'B', 0.08, 160, { default: 1 })),
      outputs: { ux: ['ux', 'B'], M: ['Mz', 'A'] },
    })
    const peak = factors.indexOf(Math.max(...factors))
    verify(about('Column under 0.42 Py', 'peak side load', 'elastica'), limits[0], 46892.95844, { rel: 0.005 })
    expectClose(outputs.ux[peak], 0.05161758351, { rel: 0.02 })
    expectClose(outputs.M[peak], 311763.7049, { rel: 0.003 })
  })

  it.each([
    [small, 184414.362, 0.002, 'limit analysis'],
    [large, 182093.5335, 0.004, 'separate program'],
  ])('collapses a portal, and numbers its hinges: %#', async (study, load, rel, source) => {
    const result = await traceAll({
      method,
      material: { E: 209e9 },
      section: { shape: 'general', A: 0.006445, I: 0.000108856, Py: 1777850, Mp: 217500 },
      geometry: {
        points: { A: [0, 0], B: [0, 4], C: [3, 4], D: [6, 4], E: [6, 0] },
        curves: { a: line('A', 'B'), b: line('B', 'C'), c: line('C', 'D'), d: line('D', 'E') },
      },
      mesh: {
        local: [
          { on: ['a', 'd'], divisions: 10 },
          { on: ['b', 'c'], divisions: 5 },
        ],
      },
      conditions: [support(['A', 'E'], CLAMP), force('B', { fx: 1 }), force('C', { fy: -1 })],
      study: study(drive('ux', 'B', 0.1, 50)),
      pictures: study === small,
    })
    verify(
      about(`Portal, ${study().geometry} displacements`, 'collapse load', source),
      Math.max(...result.factors),
      load,
      { rel },
    )
    expect(
      hingesOf(result)
        .map((row) => `${row[2]} ${row[3]}`)
        .sort(),
    ).toEqual(['0 0', '3 4', '6 0', '6 4'])
    expect(result.warnings).toEqual([])
    if (result.picture) {
      const markers = result.picture.frames.at(-1).snapshot.markers.filter(({ kind }) => kind === 'hinge')
      expect(markers.map(({ label, at }) => [Number(label), at[0], at[1]])).toEqual(
        hingesOf(result).map((row) => [row[0], row[2], row[3]]),
      )
    }
  })

  const steel = {
    material: { E: 200e9, plasticity: { type: 'isotropic', yield: 250e6 } },
    geometry: beam(4),
    divisions: 4,
  }
  const [Py, Mp] = [250e6 * 0.02, 250e6 * 0.001]

  it('forms the hinges of a propped beam at the loads of plastic theory', async () => {
    const result = await traceAll({
      ...steel,
      method: { ...method, surface: 'moment' },
      conditions: [support('A', CLAMP), support('B', PIN), { type: 'force', at: [2, 0], fy: -1 }],
      study: small(drive('uy', [2, 0], -0.05, 25)),
      outputs: { top: ['sTop', 'A'] },
    })
    const [first, second] = hingesOf(result)
    expectClose([first[2], second[2]], [0, 2], { abs: 1e-9 })
    expectClose([first[5], second[5]], [(16 * Mp) / 12, (6 * Mp) / 4], { rel: 2e-3 })
    expect([hingesOf(result).length, result.last.top]).toEqual([2, 250e6])
  })

  it.each([
    ['moment', 1],
    ['rectangle', 0.75],
    ['orbison', Math.sqrt((1 - 1.15 / 4) / (1 + 3.67 / 4))],
  ])('lowers the plastic moment at half the squash load as the surface %s says, both ways', async (surface, share) => {
    const { factors } = await traceAll({
      ...steel,
      method: { ...method, surface },
      conditions: [support('A', CLAMP), force('B', { fx: -Py / 2, case: 'axial' }), force('B', { fy: 1 })],
      study: small({ loads: { axial: 1 }, steps: 1 }, drive('uy', 'B', [0.3, -0.3], 4, { default: 1 })),
    })
    expectClose([factors[4], factors[8]], [(share * Mp) / 4, (-share * Mp) / 4], { rel: 1e-7 })
  })

  it("squashes a bar at the corner of the rectangle's surface", async () => {
    const conditions = [support('A', CLAMP), force('B', { fx: 1 })]
    const { factors } = await traceAll({
      ...steel,
      method: { ...method, surface: 'rectangle' },
      conditions,
      study: small(drive('ux', 'B', 0.02, 3)),
    })
    expectClose(factors[2], Py, { rel: 1e-7 })
  })

  it('refuses a yielding section whose plastic moment it cannot know', () => {
    const section = { shape: 'general', A: 1, I: 1 }
    return expectRefusal(
      frame({ ...steel, method, section, conditions: [support('A', CLAMP)], study: small({}) }),
      2,
      /"Mp"/,
    )
  })
})
