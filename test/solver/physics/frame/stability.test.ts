import { describe, it } from 'vitest'
import { CLAMP, PIN, arc, beam, force, frame, line, lineLoad, read, support } from '../../../support/frames'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'
import { LINEAR_METHODS } from './linear-methods'

const [L, EI, GA] = [4, (200e9 * 0.1 * 0.2 ** 3) / 12, ((5 / 6) * 0.02 * 200e9) / 2.6]
const EULER = (Math.PI ** 2 * EI) / L ** 2
const SLENDER = { type: 'exact', shear: false }
const SIMPLE = [support('A', PIN), support('B', { uy: 0 })]
const METHODS = [...LINEAR_METHODS, { type: 'lagrange', order: 3, locking: 'none' }]
const buckle = async (settings, count = 1) =>
  (await solve(frame({ method: SLENDER, study: { type: 'buckling', count }, ...settings }))).factors
const check = (method, name, quantity, value, reference, source = 'closed form') =>
  verify({ method: method.type, case: `${name}, default mesh`, quantity, source }, value, reference, { rel: 1e-3 })

describe('buckling on the default mesh', () => {
  it.each(METHODS)("gives Engesser's loads of a pinned column with %o", async (method) => {
    const factors = await buckle({ geometry: beam(L), method, conditions: [...SIMPLE, force('B', { fx: -1 })] }, 2)
    ;[EULER, 4 * EULER].forEach((load, i) =>
      check(method, 'Pinned column with shear', `load ${i + 1}`, factors[i], load / (1 + load / GA)),
    )
  })

  it('gives the loads of a clamped column, of one under its own weight, and of a portal', async () => {
    const [clamped] = await buckle({
      geometry: beam(L),
      conditions: [support('A', CLAMP), support('B', { uy: 0, rz: 0 }), force('B', { fx: -1 })],
    })
    check(SLENDER, 'Clamped column', 'load', clamped, 4 * EULER)
    const [heavy] = await buckle({ geometry: beam(L), conditions: [support('A', CLAMP), lineLoad('beam', { qx: -1 })] })
    check(SLENDER, 'Column under its weight', 'load', heavy, (7.837347 * EI) / L ** 3, 'Greenhill')
    const [sway] = await buckle({
      geometry: {
        points: { A: [0, 0], B: [0, L], C: [L, L], D: [L, 0] },
        curves: { left: line('A', 'B'), top: line('B', 'C'), right: line('D', 'C') },
      },
      section: { shape: 'general', A: 1, I: 1e-6 },
      conditions: [support(['A', 'D'], PIN), force(['B', 'C'], { fy: -1 })],
    })
    check(SLENDER, 'Pinned portal', 'load', sway, (1.349553 ** 2 * 2e5) / L ** 2, 'kL tan kL = 6')
  })

  const wire = { shape: 'general', A: 20.26e-4, I: 32.67e-8 }
  it.each([SLENDER, { type: 'lagrange', order: 4 }])(
    'tells a following pressure from a dead one on an arch with %o',
    async (method) => {
      const thrust = async (follower) => {
        const conditions = [support(['A', 'B'], PIN), lineLoad('beam', { qn: 1, follower })]
        return 24.257 * (await buckle({ geometry: arc(24.257, 45, 135), section: wire, method, conditions }))[0]
      }
      check(method, '90° arch, following pressure', 'thrust', await thrust(true), (15 * 200e9 * wire.I) / 24.257 ** 2)
      check(method, '90° arch, dead pressure', 'thrust', await thrust(false), 1761, 'elastica')
    },
  )

  it('gives 3EI/R³ for a ring under pressure', async () => {
    const geometry = {
      points: { A: [5, 0], B: [-5, 0], C: [0, 5] },
      curves: { ring: { type: 'circle', center: [0, 0], radius: 5 } },
    }
    const conditions = [
      support(['A', 'B'], { uy: 0 }),
      support('C', { ux: 0 }),
      lineLoad('ring', { qn: 1, follower: true }),
    ]
    check(
      SLENDER,
      'Ring under pressure',
      'pressure',
      (await buckle({ geometry, section: wire, conditions }))[0],
      (3 * 200e9 * wire.I) / 125,
    )
  })

  it.each([force('B', { fx: -1, follower: true }), lineLoad('beam', { qt: -1, follower: true })])(
    'refuses a load that can cause flutter, %o',
    (load) =>
      expectRefusal(
        frame({ geometry: beam(L), conditions: [support('A', CLAMP), load], study: { type: 'buckling' } }),
        2,
        /flutter/,
      ),
  )

  it('refuses a following pressure on finite volumes, and names a method that can', () => {
    const conditions = [support(['A', 'B'], PIN), lineLoad('beam', { qn: 1, follower: true })]
    return expectRefusal(
      frame({ geometry: arc(5, 45, 135), method: { type: 'finite-volume' }, conditions, study: { type: 'buckling' } }),
      2,
      /"exact"/,
    )
  })
})

describe('a prestress', () => {
  const unloaded = (Math.PI / (2 * L * L)) * Math.sqrt(EI / 157)
  const modal = { type: 'modal', count: 1 }

  it('is typed, or taken from a static study', async () => {
    const typed = frame({
      geometry: beam(L),
      method: SLENDER,
      conditions: [...SIMPLE, { type: 'prestress', tension: -EULER / 2 }],
      study: modal,
    })
    const taken = frame({
      geometry: beam(L),
      method: SLENDER,
      conditions: [...SIMPLE, force('B', { fx: -EULER, case: 'push' }), { type: 'prestress', study: 'squeeze' }],
      study: modal,
      studies: { squeeze: { type: 'static', loads: { push: 0.5 } } },
    })
    for (const project of [typed, taken])
      expectClose((await solve(project)).frequencies[0], unloaded / Math.SQRT2, { rel: 1e-3 })
  })

  it('beyond the buckling load is refused', () =>
    expectRefusal(
      frame({ geometry: beam(L), conditions: [...SIMPLE, { type: 'prestress', tension: -1.2 * EULER }], study: modal }),
      3,
      /unstable/,
    ))

  it('beyond the buckling load is refused in statics too', () =>
    expectRefusal(
      frame({
        geometry: beam(L),
        conditions: [...SIMPLE, { type: 'prestress', tension: -1.2 * EULER }, lineLoad('beam', { qy: 1 })],
      }),
      3,
      /buckl/,
    ))

  it('gives the second-order deflection, and counts in the axial force and the reactions', async () => {
    const [P, u] = [0.6 * EULER, (Math.PI / 2) * Math.sqrt(0.6)]
    const conditions = [
      support(['A', 'B'], PIN),
      { type: 'prestress', tension: -P },
      { type: 'force', at: [L / 2, 0], fy: 1 },
    ]
    const [uy, N, Rx] = await read(
      frame({ geometry: beam(L), method: SLENDER, conditions }),
      ['uy', [L / 2, 0]],
      ['N', [1, 0]],
      ['Rx', 'A'],
    )
    check(SLENDER, 'Beam-column', 'uy', uy, (L ** 3 / (16 * EI)) * ((Math.tan(u) - u) / u ** 3))
    expectClose([N, Rx], [-P, P], { rel: 1e-9 })
  })

  it('holds up a chain of hinged links', async () => {
    const geometry = {
      points: { A: [0, 0], B: [2, 0], C: [4, 0] },
      curves: { left: line('A', 'B'), right: line('B', 'C') },
    }
    const conditions = [
      support(['A', 'C'], PIN),
      { type: 'hinge', on: 'left', end: 'to' },
      { type: 'prestress', tension: 1e4 },
      force('B', { fy: -10 }),
    ]
    expectClose((await read(frame({ geometry, conditions }), ['uy', 'B']))[0], -1e-3, { rel: 1e-8 })
  })
})
