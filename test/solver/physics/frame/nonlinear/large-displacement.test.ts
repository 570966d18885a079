import { describe, expect, it } from 'vitest'
import { CLAMP, PIN, arc, beam, force, frame, line, lineLoad, support } from '../../../../support/frames'
import { drive, large, small, traceAll } from '../../../../support/nonlinear'
import { solve } from '../../../../support/solve'
import { expectClose, verify } from '../../../../support/verify'

const EXACT = { type: 'exact', shear: false }
const METHODS = [
  EXACT,
  { type: 'rigid-arch' },
  { type: 'rigid-body-spring' },
  { type: 'multifibre' },
  { type: 'enhanced-strain' },
]
const SLENDER = { material: { E: 1000, G: 1e4, alpha: 1e-3 }, section: { shape: 'general', A: 1e4, I: 1 } }
const TIP = { ux: ['ux', 'B'], uy: ['uy', 'B'], rz: ['rz', 'B'] }

describe.each(METHODS)('large displacements of $type on its default mesh', (method) => {
  const run = (settings) => traceAll({ ...SLENDER, method, geometry: beam(10), outputs: TIP, ...settings })
  const about = (name, quantity, source = 'closed form') => ({ method: method.type, case: name, quantity, source })

  it('rolls a cantilever twice into a circle', async () => {
    const conditions = [support('A', CLAMP), force('B', { mz: 400 * Math.PI })]
    const { last, outputs } = await run({
      conditions,
      study: large({ steps: 16 }),
      outputs: { ...TIP, M: ['M', [3.3, 0]] },
    })
    verify(about('Cantilever rolled up twice', 'tip rotation'), last.rz, 4 * Math.PI, { rel: 1e-6 })
    expectClose([last.ux, last.uy], [-10, 0], { rel: 1e-4 })
    expectClose(outputs.uy[3], 20 / Math.PI, { rel: 1e-3 })
    expectClose(last.M, 400 * Math.PI, { rel: 1e-6 })
  })

  it('gives the elastica under a line load', async () => {
    const { last } = await run({
      material: { E: 12000, G: 1e9 },
      section: { shape: 'rectangle', width: 1, depth: 1 },
      conditions: [support('A', CLAMP), lineLoad('beam', { qy: -10 })],
      study: large({ steps: 4 }),
      outputs: { ...TIP, M: ['M', 'A'], Mz: ['Mz', 'A'], free: ['M', 'B'], V: ['V', 'A'] },
    })
    verify(about('Elastica under its own weight', 'tip deflection', 'shooting'), last.uy, -7.026732684, { rel: 1e-3 })
    expectClose(last.ux, -3.429278658, { rel: 1e-3 })
    expectClose([last.M, last.free], [-last.Mz, 0], { rel: 1e-4 })
    expectClose(last.V, 100, { rel: 1e-6 })
  })

  it('gives the second-order deflection and moment of a beam-column', async () => {
    const [P, k] = [0.7 * 98.69604401, Math.sqrt(0.7) * 0.1 * Math.PI]
    const conditions = [
      support('A', PIN),
      support('B', { uy: 0 }),
      force('B', { fx: -P }),
      lineLoad('beam', { qy: -1e-3 }),
    ]
    const { last } = await run({
      conditions,
      study: large({ steps: 1 }),
      outputs: { w: ['uy', [5, 0]], M: ['M', [4.1, 0]] },
    })
    const moment = (x) => (1e-3 / k ** 2) * (Math.cos(k * (x - 5)) / Math.cos(5 * k) - 1)
    verify(about('Beam-column at 0.7 Pcr', 'deflection'), last.w, -(moment(5) - 1e-3 * 12.5) / P, { rel: 1e-3 })
    expectClose(last.M, moment(4.1), { rel: 1e-3 })
  })

  it('turns an arc rigidly with its support, while heat curls it', async () => {
    const conditions = [support('A', { ...CLAMP, rz: 2 * Math.PI }), { type: 'temperature', gradient: 100 }]
    const outputs = { ...TIP, Mz: ['Mz', 'A'] }
    const { last } = await run({ geometry: arc(10, 0, 90), conditions, study: large({ steps: 8 }), outputs })
    expectClose([last.ux, last.uy], [10, 5 * Math.PI - 10], { rel: 1e-3 })
    expectClose(last.Mz, 0, { abs: 1e-4 })
  })

  it('keeps a follower pressure normal to the member', async () => {
    const conditions = [support('A', CLAMP), lineLoad('beam', { qn: -8, follower: true })]
    const outputs = { ...TIP, Rx: ['Rx', 'A'], Ry: ['Ry', 'A'], Mz: ['Mz', 'A'] }
    const { last } = await run({ conditions, study: large({ steps: 4 }), outputs })
    // A pressure on any curve is equivalent to the same pressure on its chord.
    const [x, y] = [10 + last.ux, last.uy]
    expect(y).toBeLessThan(-5)
    expectClose([last.Rx, last.Ry], [-8 * y, 8 * x], { rel: 1e-3 })
    expectClose(last.Mz, 4 * (x * x + y * y), { rel: 1e-3 })
  })

  it('agrees with the static study while displacements are small', async () => {
    const settings = {
      geometry: arc(10, 20, 100),
      divisions: 6,
      conditions: [
        support('A', { ...CLAMP, uy: 0.01 }),
        support('B', { uy: 0, angle: 30 }),
        { type: 'spring', on: 'B', kx: 5, kr: 100 },
        { type: 'temperature', value: 2, gradient: 0.5 },
        lineLoad('beam', { qn: '-0.1*s', qx: 0.05, m: 0.2, follower: true }),
        force('beam', { at: [5, 75 ** 0.5], fy: -1 }),
      ],
      outputs: { ...TIP, Ry: ['Ry', 'B'], M: ['M', [6, 8]], N: ['N', [6, 8]], w: ['uy', [6, 8]] },
    }
    const [stepped, linear] = [
      await run({ ...settings, study: small({ steps: 2 }) }),
      await run({ ...settings, study: { type: 'static' } }),
    ]
    for (const name of Object.keys(linear.last)) expectClose(stepped.last[name], linear.last[name], { rel: 1e-6 }, name)
  })
})

describe('the co-rotated exact element', () => {
  it('turns a follower force with its point', async () => {
    const conditions = [support('A', CLAMP), force('B', { fy: -20, follower: true })]
    const outputs = { ...TIP, Rx: ['Rx', 'A'], Ry: ['Ry', 'A'] }
    const { last } = await traceAll({
      ...SLENDER,
      method: EXACT,
      geometry: beam(10),
      conditions,
      study: large({ steps: 4 }),
      outputs,
    })
    expectClose([last.Rx, last.Ry], [-20 * Math.sin(last.rz), 20 * Math.cos(last.rz)], { rel: 1e-8 })
  })

  it('finds the limit load of a shallow arch', async () => {
    const geometry = {
      points: { A: [-50, 0], B: [50, 0], C: [0, 5] },
      curves: { arch: { type: 'arc', from: 'A', to: 'B', via: [0, 5] } },
    }
    const { limits } = await traceAll({
      material: { E: 2000 },
      section: { shape: 'general', A: 1, I: 1 },
      method: EXACT,
      geometry,
      conditions: [support(['A', 'B'], PIN), force('C', { fy: -1 })],
      study: large(drive('uy', 'C', -4, 10)),
    })
    verify(
      { method: 'exact', case: 'Shallow arch', quantity: 'limit load', source: 'elastica' },
      limits[0],
      1.280606637,
      { rel: 1e-3 },
    )
  })

  it('stiffens a wire by its given tension', async () => {
    const { last } = await traceAll({
      material: { E: 1e6 },
      section: { shape: 'general', A: 1, I: 1e-7 },
      method: EXACT,
      geometry: beam(10),
      conditions: [support(['A', 'B'], PIN), { type: 'prestress', tension: 1000 }, lineLoad('beam', { qy: -0.01 })],
      study: large({ steps: 1 }),
      outputs: { w: ['uy', [5, 0]], N: ['N', [5, 0]], Rx: ['Rx', 'B'] },
    })
    expectClose(last.w, -0.01 * 12.5e-3, { rel: 1e-4 })
    expectClose([last.N, last.Rx], [1000, 1000], { rel: 1e-5 })
  })

  it('takes the same steps to the same answer in any units, direction and mix of methods', async () => {
    const portal = async ({ units = 'SI', turn = 0, reversed = false }) => {
      const [c, s] = [Math.cos(turn), Math.sin(turn)]
      const at = (x, y, unit = 'm') => [`${c * x - s * y} ${unit}`, `${s * x + c * y} ${unit}`]
      const member = (from, to) => (reversed ? line(to, from) : line(from, to))
      const [[fx, fy], [qx, qy]] = [at(1, -4, 'kN'), at(0, -20, 'kN/m')]
      const settings = {
        units,
        material: { E: '200 GPa', nu: 0.3, plasticity: { type: 'kinematic', yield: '300 MPa' } },
        section: { shape: 'rectangle', width: '50 mm', depth: '150 mm' },
        geometry: {
          points: { A: at(0, 0), B: at(0, 3), C: at(2, 4), D: at(4, 3), E: at(4, 0) },
          curves: { a: member('A', 'B'), b: member('B', 'C'), c: member('C', 'D'), d: member('D', 'E') },
        },
        divisions: 3,
        conditions: [
          support(['A', 'E'], CLAMP),
          force('B', { fx, fy }),
          lineLoad(['b', 'c'], { qx, qy, case: 'roof' }),
        ],
        study: large(
          { loads: { roof: 1 }, steps: 1 },
          { loads: { default: 1 }, steps: 25, path: { firstIncrement: 8 } },
        ),
      }
      const types = { a: 'multifibre', b: 'rigid-arch', c: 'rigid-body-spring', d: 'enhanced-strain' }
      const project = frame(settings)
      project.physics.parts = Object.entries(types).map(([on, type]) => ({
        on,
        material: 'main',
        section: 'main',
        method: { type },
      }))
      const { factors, failure, details } = await solve(project)
      expect([failure, details.dissipated.at(-1) > 0]).toEqual([undefined, true])
      return factors.at(-1)
    }
    const plain = await portal({})
    for (const change of [{ units: 'N-mm' }, { turn: 2.1 }, { reversed: true }])
      expectClose(await portal(change), plain, { rel: 1e-6 })
  })
})
