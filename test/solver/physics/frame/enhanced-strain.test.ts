import { describe, expect, it } from 'vitest'
import { frameContract } from '../../../support/frame-contract'
import { CLAMP, beam, force, frame, support } from '../../../support/frames'
import { drive, small, traceAll } from '../../../support/nonlinear'
import { expectRefusal } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const ENHANCED = { type: 'enhanced-strain' }
const CLASSICAL = { ...ENHANCED, enhanced: false }
const about = (name, quantity, source) => ({ method: 'enhanced-strain', case: name, quantity, source })
const steel = (stress, b) => ({ E: 200000, nu: 0.3, plasticity: { type: 'menegotto-pinto', yield: stress, b } })
const concrete = (fc, peakStrain, more = {}) => ({
  E: 32500,
  nu: 0.2,
  plasticity: { type: 'concrete', fc, peakStrain, ...more },
})

for (const method of [ENHANCED, CLASSICAL]) frameContract(method, { divisions: 16, rate: 2 })

/** A column that is pressed and then pushed sideways. */
const column = (length, axial, to, steps) => ({
  units: 'N-mm',
  geometry: beam(length),
  method: ENHANCED,
  divisions: 1,
  conditions: [support('A', CLAMP), force('B', { fx: -axial, case: 'axial' }), force('B', { fy: 1 })],
  study: small({ loads: { axial: 1 }, steps: 1 }, drive('uy', 'B', to, steps, { default: 1 })),
  outputs: { foot: ['N', 'A'], head: ['N', 'B'] },
})

function square(side, cover, diameter, rows) {
  const [face, core] = [side / 2, side / 2 - cover]
  return {
    shape: 'fibre',
    rectangles: [
      { width: 2 * core, y: [-core, core], layers: 24, material: 'core' },
      { width: 2 * cover, y: [-core, core], layers: 8 },
      { width: side, y: [-face, -core], layers: 2 },
      { width: side, y: [core, face], layers: 2 },
    ],
    bars: rows.map(([y, count]) => ({ y, area: (count * Math.PI * diameter ** 2) / 4, material: 'steel' })),
  }
}

const FLEXURE = {
  ...column(1645, 961e3, 32, 64),
  material: concrete(34, 0.002),
  materials: { core: concrete(46.7, 0.005735294), steel: steel(455.6, 0.01), hoops: steel(474, 0.01) },
  section: square(350, 29, 19.5, [
    [-129.65, 4],
    [-43.2167, 2],
    [43.2167, 2],
    [129.65, 4],
  ]),
}

const BUILT = {
  shape: 'reinforced',
  width: 350,
  depth: 350,
  cover: 29,
  steel: 'steel',
  rows: [4, 2, 2, 4].map((count) => ({ count, diameter: 19.5 })),
  stirrups: { diameter: 6.6, spacing: 76, legs: 4, material: 'hoops' },
}

describe('the enhanced-strain beam', () => {
  const elastic = { units: 'N-mm', geometry: beam(2000), material: { E: 200000, nu: 0.2 }, divisions: 1 }

  it.each([
    [ENHANCED, 1],
    [ENHANCED, 2],
    [CLASSICAL, 1],
  ])('%j × %s is exact for an elastic cantilever', async (method, divisions) => {
    const section = { shape: 'rectangle', width: 400, depth: 400 }
    const conditions = [support('A', CLAMP), support('B', { uy: 100 })]
    const { last } = await traceAll({ ...elastic, method, divisions, section, conditions, outputs: { F: ['Ry', 'B'] } })
    expectClose(last.F, 15552099.5, { rel: 1e-7 })
  })

  it('stays exact with its axis on the bottom face, unlike the classical one', async () => {
    const settings = {
      ...elastic,
      section: { shape: 'fibre', rectangles: [{ width: 400, y: [0, 400], layers: 5000 }] },
      conditions: [support('A', CLAMP), force('B', { fy: 1e6 })],
      outputs: { ux: ['ux', 'B'], uy: ['uy', 'B'], rz: ['rz', 'B'] },
    }
    const { last } = await traceAll({ ...settings, method: ENHANCED })
    verify(about('Offset axis, one element', 'tip deflection', 'closed form'), last.uy, 6.43, { rel: 1e-6 })
    expectClose([last.ux, 200 * last.rz], [0.9375, 200 * 0.0046875], { rel: 1e-6 })
    expectClose((await traceAll({ ...settings, method: CLASSICAL })).last.uy, 5.258125, { rel: 1e-6 })
    expectClose((await traceAll({ ...settings, method: { ...ENHANCED, shear: 'rigid' } })).last.uy, 6.25, { rel: 1e-5 })
  })

  it('reaches the plastic limit under axial force with one element', async () => {
    const section = { shape: 'fibre', rectangles: [{ width: 100, y: [-100, 100], layers: 50 }] }
    const settings = { ...column(1500, 3.2e6, 150, 150), material: steel(400, 0), section }
    const { factors, last } = await traceAll(settings)
    verify(about('Steel column at 0.4 Py, one element', 'limit load', 'closed form'), factors.at(-1), 224000, {
      rel: 0.005,
    })
    expectClose([last.foot, last.head], [-3.2e6, -3.2e6], { rel: 1e-6 })
    expectClose((await traceAll({ ...settings, method: CLASSICAL })).factors.at(-1), 333714.627, { rel: 0.002 })
  })

  it('keeps the axial force of a concrete column constant with one element', async () => {
    const { factors, outputs, warnings } = await traceAll(FLEXURE)
    for (const [step, load] of [
      [16, 119366.246],
      [32, 169953.054],
      [64, 185510.872],
    ])
      expectClose(factors[step], load, { rel: 0.002 })
    for (const N of [...outputs.foot, ...outputs.head]) expectClose(N, -961e3, { rel: 1e-5 })
    verify(about('Concrete column, one element', 'peak force', 'Feng and Wu, table 1'), Math.max(...factors), 199560, {
      rel: 0.1,
    })
    expect(warnings).toEqual([])
  })

  it('shows how the classical element loses that balance', async () => {
    const outputs = { ...[-1, 1].map((side) => ['N', [822.5 * (1 + side / Math.sqrt(3)), 0]]) }
    const [one, four] = [
      await traceAll({ ...FLEXURE, method: CLASSICAL, outputs }),
      await traceAll({ ...FLEXURE, method: CLASSICAL, divisions: 4 }),
    ]
    expectClose(one.factors.at(-1), 257020.716, { rel: 0.002 })
    expectClose(one.last[0], -1720129.03, { rel: 0.01 })
    expectClose(one.last[1], -201870.973, { rel: 0.01 })
    verify(
      about('Concrete column, one classical element', 'peak force', 'Feng and Wu, table 1'),
      Math.max(...one.factors),
      292630,
      { rel: 0.15 },
    )
    verify(
      about('Concrete column, four classical elements', 'peak force', 'Feng and Wu, table 1'),
      Math.max(...four.factors),
      216410,
      { rel: 0.1 },
    )
  })

  it('builds that column from its cover, bars and stirrups', async () => {
    const pressure = (0.75 * 4 * Math.PI * 3.3 ** 2 * 474) / (76 * 285.4) / 34
    const gain = -1.254 + 2.254 * Math.sqrt(1 + 7.94 * pressure) - 2 * pressure
    const materials = { ...FLEXURE.materials, core: concrete(34 * gain, 0.002 * (5 * gain - 4)) }
    const [built, typed] = [await traceAll({ ...FLEXURE, section: BUILT }), await traceAll({ ...FLEXURE, materials })]
    expectClose(built.factors.at(-1), typed.factors.at(-1), { rel: 1e-6 })
    await expectRefusal(frame({ ...FLEXURE, outputs: {}, section: { ...BUILT, cover: 160 } }), 2, /do not fit/)
  })

  it.each([ENHANCED, { type: 'multifibre' }])('%j dissipates the area of its hysteresis loops', async (method) => {
    const settings = {
      ...FLEXURE,
      ...column(1645, 0, [30, -30, 30, -30, 30, -30], 60),
      section: BUILT,
      method,
      divisions: 2,
    }
    const { factors, outputs, details } = await traceAll({ ...settings, outputs: { u: ['uy', 'B'] } })
    let area = 0
    for (let i = 241; i <= 360; i++) area += ((factors[i] + factors[i - 1]) * (outputs.u[i] - outputs.u[i - 1])) / 2
    expectClose(details.dissipated[360] - details.dissipated[240], area, { rel: 0.015 })
  })

  it('couples shear with the normal stress in a short column, and warns of it', async () => {
    const cracking = { ft: 3.3, Gf: 0.136979 }
    const { factors, outputs, warnings } = await traceAll({
      ...column(225, 476e3, 0.3, 30),
      method: { ...ENHANCED, shear: 'coupled' },
      material: concrete(33, 0.002, { ...cracking, Gc: 50.5522 }),
      materials: { core: concrete(36.3, 0.003, cracking), steel: steel(340, 0.01) },
      section: {
        ...square(180, 10, 12.7, [
          [-69.65, 3],
          [0, 2],
          [69.65, 3],
        ]),
        shearFactor: 1,
      },
    })
    for (const [step, load] of [
      [10, 57072.7333],
      [20, 101745.332],
      [30, 127900.37],
    ])
      expectClose(factors[step], load, { rel: 0.01 })
    for (const N of [...outputs.foot, ...outputs.head]) expectClose(N, -476e3, { rel: 1e-5 })
    expect(warnings.join()).toMatch(/not validated/)
  })
})
