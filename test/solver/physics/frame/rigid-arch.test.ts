import { describe, expect, it } from 'vitest'
import { frameContract } from '../../../support/frame-contract'
import { CLAMP, PIN, arc, force, lineLoad, polar, support } from '../../../support/frames'
import { large, traceAll } from '../../../support/nonlinear'
import { expectClose, verify } from '../../../support/verify'

const method = { type: 'rigid-arch' }
const about = (name, quantity, source) => ({ method: 'rigid-arch', case: name, quantity, source })

frameContract(method, { divisions: 16, rate: 2 })

/** A pinned arch through the points at these angles, with `counts` elements between them, and a load on the second. */
function arch(radius, angles, counts, stage) {
  const names = angles.map((_, i) => `P${i}`)
  const curves = counts.map((_, i) => [`c${i}`, { type: 'arc', from: names[i], to: names[i + 1], center: [0, 0] }])
  return traceAll({
    method,
    material: { E: 2000 },
    section: { shape: 'general', A: 1, I: 1 },
    geometry: {
      points: Object.fromEntries(names.map((name, i) => [name, polar(radius, angles[i])])),
      curves: Object.fromEntries(curves),
    },
    mesh: { local: counts.map((divisions, i) => ({ on: `c${i}`, divisions })) },
    conditions: [support([names[0], names.at(-1)], PIN), force(names.at(-2), { fy: -1 })],
    study: large(stage),
    outputs: { sag: ['uy', names.at(-2)] },
  })
}

function sagAtFirstLimit({ factors, outputs }) {
  return -outputs.sag[factors.findIndex((factor, i) => factors[i + 1] < factor)]
}

describe('the rigid-element arch', () => {
  it.each([
    [90, -0.079, -0.07853981634, -0.07791932114],
    [180, -0.47, -0.471238898, -0.4642722823],
  ])('bends a cantilever of %s°', async (angle, paper, theory, coarse) => {
    const tip = async (divisions) => {
      const settings = {
        material: { E: 1e8 },
        section: { shape: 'general', A: 0.01, I: 1e-4 },
        geometry: arc(10, 180 - angle, 180),
      }
      const conditions = [support('B', CLAMP), force('A', { fy: -1 })]
      return traceAll({ ...settings, method, divisions, conditions, outputs: { uy: ['uy', 'A'] } })
    }
    const [four, twenty] = [await tip(4), await tip(20)]
    verify(
      about(`Cantilever of ${angle}°, 20 elements`, 'tip deflection', 'Yau and Yang, table 1'),
      twenty.last.uy,
      paper,
      { rel: 0.007 },
    )
    expectClose(twenty.last.uy, theory, { rel: 0.001 })
    expectClose(four.last.uy, coarse, { rel: 1e-6 })
    expect([four.warnings.join().includes('20°'), twenty.warnings]).toEqual([true, []])
  })

  it.each([
    [30, 16170, 15989.13509, 15879.65238],
    [60, 4020, 3991.158312, 3886.628206],
    [90, 1770, 1761.087364, 1665.697802],
    [150, 590, 587.6833268, 528.581436],
  ])('buckles a pinned arch of %s° under dead and follower pressure', async (angle, paper, dead, following) => {
    const thrust = async (divisions, follower) => {
      const { factors } = await traceAll({
        method,
        material: { E: 200e9 },
        section: { shape: 'general', A: 0.002026, I: 3.267e-7 },
        geometry: arc(24.257, 90 - angle / 2, 90 + angle / 2),
        divisions,
        conditions: [support(['A', 'B'], PIN), lineLoad('beam', { qn: 1, follower })],
        study: { type: 'buckling', count: 1 },
      })
      return factors[0] * 24.257
    }
    const name = `Pinned arch of ${angle}°`
    verify(about(name, 'thrust, 20 elements', 'Yau and Yang, table 2'), await thrust(20, false), paper, { rel: 0.012 })
    verify(about(name, 'thrust, dead load', 'buckling determinant'), await thrust(80, false), dead, { rel: 0.002 })
    verify(about(name, 'thrust, follower', 'closed form'), await thrust(80, true), following, { rel: 0.002 })
    expectClose(await thrust(undefined, true), following, { rel: 0.001 })
  })

  it('snaps a shallow arch through', async () => {
    const [half, stage] = [11.42118627, { path: { firstIncrement: 0.05 }, steps: 260 }]
    const central = await arch(252.5, [90 - half, 90, 90 + half], [7, 7], stage)
    verify(about('Shallow arch', 'limit load', 'elastica'), central.limits[0], 1.280606637, { rel: 0.012 })
    expectClose(sagAtFirstLimit(central), 2.836869229, { rel: 0.03 })
    expectClose(central.limits[1], -0.4787217826, { rel: 0.02 })
    const offset = await arch(252.5, [90 - half, 90, 90 + half / 14, 90 + half], [7, 1, 7], stage)
    verify(about('Shallow arch, load off the crown', 'limit load', 'elastica'), offset.limits[0], 1.148038782, {
      rel: 0.012,
    })
  })

  it('follows the loops of a semicircle in one run, and reports its bifurcation', async () => {
    const central = await arch(50, [0, 90, 180], [13, 13], { path: { firstIncrement: 0.3 }, steps: 1000 })
    verify(about('Semicircle', 'first limit load', 'elastica'), central.limits[0], 8.110642575, { rel: 0.012 })
    expectClose(central.limits[0], 8.179, { rel: 2e-4 })
    expectClose(sagAtFirstLimit(central), 36.58369804, { rel: 0.03 })
    expectClose(central.limits[1], -22.13120642, { rel: 0.001 })
    expectClose(central.limits[2], 49.76389001, { rel: 0.001 })
    expectClose(central.details.bifurcations[0], 4.72, { rel: 0.01 })
    expect(central.warnings.join()).toMatch(/bifurcation/)
    const offset = await arch(50, [0, 90 + 180 / 26, 180], [14, 12], { path: { firstIncrement: 0.3 }, steps: 150 })
    verify(about('Semicircle, load off the crown', 'limit load', 'elastica'), offset.limits[0], 5.491334024, {
      rel: 0.012,
    })
  })
})
