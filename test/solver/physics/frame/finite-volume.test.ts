import { describe, expect, it } from 'vitest'
import { CLAMP, PIN, arc, beam, force, frame, lineLoad, motionAt, polar, read, support } from '../../../support/frames'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, observedRate, verify } from '../../../support/verify'

const model = (scheme, settings) => frame({ method: { type: 'finite-volume', scheme }, ...settings })
const check = (name, quantity, source, value, reference, rel) =>
  verify({ method: 'finite-volume', case: name, quantity, source }, value, reference, { rel })
const rectangle = (width, depth, shearFactor = 5 / 6) => ({ shape: 'rectangle', width, depth, shearFactor })

describe('statics', () => {
  it.each([
    ['linear', 2, 550.6, 2e-4],
    ['linear', 4, 577.7, 2e-4],
    ['linear', 9, 585, 2e-4],
    ['mls', 4, 586.8, 1e-4],
    ['mls', 4, 586.766768, 1e-7],
  ])('of a cantilever, %s with %d cells', async (scheme, divisions, tip, rel) => {
    const conditions = [support('A', CLAMP), force('B', { fy: 1 })]
    const project = model(scheme, {
      geometry: beam(4),
      material: { E: 2.6, nu: 0.3 },
      section: rectangle(1, 0.554256, 0.85),
      conditions,
      divisions,
    })
    const source = rel < 1e-6 ? 'closed form' : 'Fallah and Ghanbari, table 1'
    check(`Cantilever, ${scheme}, ${divisions} cells`, 'uy', source, (await read(project, ['uy', 'B']))[0], tip, rel)
  })

  const ring = (scheme, radius, divisions) =>
    model(scheme, {
      geometry: arc(radius, 0, 90),
      material: { E: 5.6e6, G: 4e6 },
      section: rectangle(1, 1),
      conditions: [support('A', CLAMP), force('B', { fy: -1 })],
      divisions,
    })

  it.each([
    [10, 'mls', 16, [-0.00107203571, -0.00168675476, 0.000214285714], 5e-5],
    [10, 'linear', 8, [-0.00106268635, -0.00166791188, 0.000213596823], 1e-5],
    [1000, 'mls', 16, [-1071.42863, -1682.99644, 2.14285714], 5e-5],
    [1000, 'linear', 8, [-1062.08959, -1664.18807, 2.13596824], 1e-5],
  ])('of a quarter ring with R/h = %d, %s', async (radius, scheme, divisions, tip, rel) => {
    const values = await read(ring(scheme, radius, divisions), ...motionAt('B'))
    const source = scheme === 'mls' ? 'closed form' : 'independent code'
    ;['ux', 'uy', 'rz'].forEach((quantity, i) =>
      check(`Quarter ring, R/h = ${radius}, ${scheme}`, quantity, source, values[i], tip[i], rel),
    )
  })

  it.each([
    ['linear', 2],
    ['mls', 3.5],
  ])('converge with the %s scheme at order %d', async (scheme, rate) => {
    const exact = -((Math.PI * 10) / 4) * (1200 / 5.6e6 + 1.2 / 4e6 + 1 / 5.6e6)
    const errors = []
    for (const divisions of [16, 32])
      errors.push(Math.abs((await read(ring(scheme, 10, divisions), ['uy', 'B']))[0] - exact))
    expect(observedRate([2, 1], errors)).toBeGreaterThan(rate - 0.05)
  })

  const crown = (components) => ({ type: 'force', at: [0, 4], ...components })
  it.each([
    [1, CLAMP, crown({ fy: -1000 }), 'uy', 2.485e-7, 2.48781046e-7],
    [2, CLAMP, crown({ fx: 1000 }), 'ux', 1.251e-7, 1.25221353e-7],
    [3, CLAMP, crown({ mz: 1000 }), 'rz', 1.0819e-6, 1.08223792e-6],
    [4, PIN, crown({ fy: -1000 }), 'uy', 2.806e-7, 2.80915541e-7],
    [5, PIN, crown({ fx: 1000 }), 'ux', 2.881e-7, 2.88351397e-7],
    [6, PIN, crown({ mz: 1000 }), 'rz', 1.3612e-6, 1.36129135e-6],
    [7, CLAMP, lineLoad('beam', { qn: 1000 }), 'uy', 4.722e-7, 4.72082105e-7],
  ])('of a 120° arch, case %d', async (number, held, load, quantity, linear, exact) => {
    const scale = ((quantity === 'rz' ? 1 : 4) * 2 * Math.PI) / 3
    for (const [scheme, reference, source, rel] of [
      ['linear', linear, 'Fallah and Ghanbari, table 2', 1e-3],
      ['mls', exact, 'exact transfer matrix', 1e-4],
    ]) {
      const geometry = arc(4, 30, 150)
      if (number === 7) geometry.points.C = [0, 4]
      const conditions = [support(['A', 'B'], held), load]
      const project = model(scheme, {
        geometry,
        material: { E: 30e9, nu: 0.17 },
        section: rectangle(0.4, 0.6),
        conditions,
        divisions: 100,
      })
      const [value] = await read(project, [quantity, [0, 4]])
      check(`120° arch, load ${number}, ${scheme}`, quantity, source, Math.abs(value) / scale, reference, rel)
    }
  })

  it('put a joint at a load inside a cell, and close a ring', async () => {
    const settings = {
      geometry: { points: { A: [0, -2] }, curves: { ring: { type: 'circle', center: [0, 0], radius: 2 } } },
      conditions: [support('A', CLAMP), { type: 'force', at: polar(2, 77), fx: 1e3, fy: -4e3, mz: 500 }],
      divisions: 90,
    }
    const wanted = [...motionAt(polar(2, 77)), ['M', polar(2, 76)], ['M', polar(2, 78)]]
    const [values, exact] = [await read(model('mls', settings), ...wanted), await read(frame(settings), ...wanted)]
    values.forEach((value, i) => expectClose(value, exact[i], { rel: 1e-4 }))
  })

  it('warn of wide cells and refuse very wide ones', async () => {
    expect((await solve(ring('linear', 10, 2))).warnings.join()).toMatch(/turns through 45°/)
    await expectRefusal({ ...ring('linear', 10, 2), geometry: arc(10, 0, 340) }, 2, /170°.*"exact"/)
  })
})

describe.each(['linear', 'mls'])('dynamics with the %s scheme', (scheme) => {
  it.each([
    [
      'pinned',
      PIN,
      0.75,
      4,
      0.01,
      3,
      [29.28, 33.305, 67.124, 79.971, 107.851, 143.618, 156.666, 190.477, 225.361, 234.524],
    ],
    [
      'clamped',
      CLAMP,
      0.6366,
      1,
      0.0016,
      4,
      [36.703, 42.264, 82.233, 84.491, 122.305, 154.945, 168.203, 204.472, 238.992, 249.011],
    ],
  ])('gives ten modes of the %s arch', async (name, held, radius, A, I, table, references) => {
    const { frequencies, unknowns } = await solve(
      model(scheme, {
        geometry: arc(radius, 45, 135),
        material: { E: 70e9, G: 24705882352.941177, density: 2777 },
        section: { shape: 'general', A, I, shearFactor: 0.85 },
        conditions: [support(['A', 'B'], held)],
        divisions: 200,
        study: { type: 'modal', count: 10 },
      }),
    )
    const scale = 2 * Math.PI * ((radius * Math.PI) / 2) ** 2 * Math.sqrt((2777 * A) / (70e9 * I))
    references.forEach((reference, i) =>
      check(
        `90° arch, ${name}, ${scheme}`,
        `mode ${i + 1}`,
        `Fallah and Ghanbari, table ${table}`,
        scale * frequencies[i],
        reference,
        3e-4,
      ),
    )
    expect(unknowns).toBe(3 * 202 - 2 * Object.keys(held).length)
  })

  it('follows a forced semicircle', async () => {
    const [history] = await read(
      model(scheme, {
        geometry: arc(1, 0, 180),
        section: rectangle(0.05, 0.2, 0.85),
        conditions: [support(['A', 'B'], CLAMP), lineLoad('beam', { qn: 'sin(1500 * t)' })],
        divisions: 101,
        study: { type: 'transient', duration: 0.003, step: 5e-6 },
      }),
      ['uy', [0, 1]],
    )
    for (const [step, uy] of [
      [200, -9.02052264e-10],
      [300, -1.43544953e-9],
      [600, 2.00834503e-9],
    ]) {
      check(
        `Forced semicircle, ${scheme}`,
        `uy at ${step / 200} ms`,
        'modal solution, exact in time',
        history[step],
        uy,
        3e-3,
      )
    }
  })
})
