import { describe, expect, it } from 'vitest'
import { CLAMP, PIN, arc, beam, force, frame, lineLoad, motionAt, polar, read, support } from '../../../support/frames'
import { solve } from '../../../support/solve'
import { expectClose, observedRate, verify } from '../../../support/verify'

const material = { E: 30e6, G: 10e6, density: 7.3e-4 }
const section = { shape: 'general', A: 25, I: 50, shearFactor: 0.85 }
const model = (settings) => frame({ units: 'lbf-in', material, section, divisions: 1, ...settings })

function check(name, source, quantities, values, references, rel = 1e-7) {
  references.forEach((reference, i) =>
    verify({ method: 'exact', case: name, quantity: quantities[i], source }, values[i], reference, { rel }),
  )
}

describe('one exact element', () => {
  const [c, s] = polar(1000, 350)
  it.each([
    ['radial force', force('B', { fx: -c, fy: -s }), [-0.2585694755, 0.04560512172, 0.00002532041165]],
    ['tangential force', force('B', { fx: -s, fy: c }), [0.1365335257, 0.7743901244, 0.01047050093]],
    ['moment', force('B', { mz: 1000 }), [0.001793247669, 0.01031582734, 0.0002036217461]],
    ['radial line load', lineLoad('beam', { qn: 10 }), [0.06826726927, 0.3872008505, 0.005235250466]],
  ])('solves the 350° ring under a %s', async (name, load, tip) => {
    const project = model({ geometry: arc(50, 0, 350), conditions: [support('A', CLAMP), load] })
    const values = await read(project, ...motionAt('B'), ['N', 'A'], ['V', 'A'])
    check(`Open ring, ${name}`, 'matrix exponential of the arch equations', ['ux', 'uy', 'rz'], values, tip)
    if (name === 'radial force')
      check('Open ring, radial force', 'statics', ['N', 'V'], values.slice(3), [173.6481777, -984.807753])
  })

  it.each([
    ['tip force', force('B', { fy: 1000 }), 0.2226928105],
    ['line load', lineLoad('beam', { qn: 10 }), 0.08356862745],
  ])('tends to the straight beam under a %s', async (name, load, tip) => {
    const geometry = { ...beam(100), curves: { beam: { type: 'arc', from: 'A', to: 'B', via: [50, -0.005] } } }
    const values = await read(model({ geometry, conditions: [support('A', CLAMP), load] }), ['uy', 'B'])
    check(`Flat arc, ${name}`, 'closed form', ['uy'], values, [tip], 1e-6)
  })

  it.each([
    [5, [-0.000001684313725, -0.000002750433568, 3.2e-7], [-7.132502967e-7, 5.214969971e-7]],
    [0.01, [-200.0000422, -314.1593839, 40], [-59.51147499, 54.6479511]],
  ])('solves the quarter ring and the pinched ring of depth %d', async (depth, tip, pinch) => {
    const ring = (...supports) =>
      model({
        geometry: arc(10, 0, 90),
        section: { shape: 'rectangle', width: 1, depth, shearFactor: 0.85 },
        conditions: [...supports, force('B', { fy: -1 })],
      })
    const free = await read(ring(support('A', CLAMP)), ...motionAt('B'))
    check(`Quarter ring, h/R = ${depth / 10}`, 'closed form', ['ux', 'uy', 'rz'], free, tip)
    const pinched = await read(
      ring(support('A', { uy: 0, rz: 0 }), support('B', { ux: 0, rz: 0 })),
      ['uy', 'B'],
      ['ux', 'A'],
    )
    check(`Pinched ring, h/R = ${depth / 10}`, 'closed form', ['uy', 'ux'], pinched, pinch)
  })

  it('solves a whole pinched circle', async () => {
    const geometry = {
      points: { T: [0, 50], U: [0, -50] },
      curves: { ring: { type: 'circle', center: [0, 0], radius: 50 } },
    }
    const conditions = [support('U', CLAMP), force('T', { fy: -2000 })]
    const [uy] = await read(model({ geometry, conditions, divisions: undefined }), ['uy', 'T'])
    const half = 1000 * (((Math.PI / 4 - 2 / Math.PI) * 50 ** 3) / 1.5e9 + (Math.PI / 4) * (50 / 2.125e8 + 50 / 7.5e8))
    expectClose(uy, -2 * half, { rel: 1e-9 })
  })

  it('is exact inside, under a point load, a patch load and a load that varies', async () => {
    const loads = [
      { type: 'force', at: polar(50, 70), fx: 300, fy: -800, mz: 2000 },
      lineLoad('beam', { qy: 'x > 12 ? -20 : 0', qt: '5 * sin(7 * s)', m: '30 * abs(s - 0.37)' }),
    ]
    const project = (divisions) =>
      model({ geometry: arc(50, 10, 200), conditions: [support('A', CLAMP), support('B', PIN), ...loads], divisions })
    const wanted = [40, 110].flatMap((degrees) =>
      ['ux', 'uy', 'rz', 'N', 'V', 'M'].map((quantity) => [quantity, polar(50, degrees)]),
    )
    const [one, many] = [await read(project(1), ...wanted), await read(project(19), ...wanted)]
    one.forEach((value, i) => expectClose(value, many[i], { rel: 1e-8 }))
  })

  it('is exact for a taper', async () => {
    const project = frame({
      geometry: beam(2),
      section: { shape: 'rectangle', width: 0.1, depth: '0.4 - 0.3 * s' },
      method: { type: 'exact', shear: false },
      conditions: [support('A', CLAMP), force('B', { fy: 1000 })],
    })
    // ∫(L − x)²/EI dx, with the depth d as the variable.
    const primitive = (d) => Math.log(d) + 0.2 / d - 0.005 / d ** 2
    const tip = ((12 * 1000) / (200e9 * 0.1 * 0.15 ** 3)) * (primitive(0.4) - primitive(0.1))
    check('Tapered cantilever', 'closed form', ['uy'], await read(project, ['uy', 'B']), [tip], 1e-9)
    expect((await solve(project)).unknowns).toBe(3)
  })

  it('follows a spline, whatever the mesh', async () => {
    const through = [0, 30, 60, 90, 120, 150, 180].map((degrees) => polar(50, degrees))
    const conditions = [support('A', CLAMP), force('B', { fy: -100 }), { type: 'gravity' }]
    const geometry = { ...arc(50, 0, 180), curves: { beam: { type: 'spline', through } } }
    const tip = async (settings) => (await read(model({ geometry, conditions, ...settings }), ['uy', 'B']))[0]
    expectClose(await tip({ divisions: 1 }), await tip({ divisions: 11 }), { rel: 1e-8 })
    expectClose(await tip({}), await tip({ geometry: arc(50, 0, 180) }), { rel: 0.02 })
  })
})

describe('the modes of a semicircle', () => {
  const modes = async (held, divisions) =>
    (
      await solve(
        model({
          geometry: arc(50, 0, 180),
          conditions: [support(['A', 'B'], held)],
          divisions,
          study: { type: 'modal', count: 3 },
        }),
      )
    ).frequencies

  it.each([
    ['clamped', CLAMP, [78.4054031, 168.4033708, 309.2343834], 311.570264],
    ['pinned', PIN, [41.02019509, 123.7786971, 247.0051737], 248.240746],
  ])('are those of the %s arch', async (name, held, exact, coarse) => {
    const source = 'roots of the transfer-matrix determinant'
    const fine = await modes(held, 32)
    check(`Semicircle, ${name}, 32 elements`, source, ['f1', 'f2', 'f3'], fine, exact, 4e-4)
    check(
      `Semicircle, ${name}, 8 elements`,
      'independent code',
      ['f3'],
      (await modes(held, 8)).slice(2),
      [coarse],
      1e-5,
    )
    check(`Semicircle, ${name}, default mesh`, source, ['f1', 'f2', 'f3'], await modes(held), exact, 1e-3)
    const errors = [fine, await modes(held, 64)].map((frequencies) => frequencies[2] - exact[2])
    expect(observedRate([2, 1], errors)).toBeGreaterThan(1.9)
  })
})
