/** What every frame method must do, whatever its accuracy. */
import { describe, expect, it } from 'vitest'
import { CLAMP, PIN, force, frame, line, lineLoad, motionAt, read, support } from './frames'
import { solve } from './solve'
import { expectClose, observedRate } from './verify'

const [E, WIDTH, DEPTH] = [200e9, 0.1, 0.2]
const [EA, EI] = [E * WIDTH * DEPTH, (E * WIDTH * DEPTH ** 3) / 12]
const MATERIAL = { E: '200 GPa', nu: 0.3, density: '7850 kg/m^3', alpha: 1.2e-5 }
const SECTION = { shape: 'rectangle', width: '100 mm', depth: '200 mm' }

function expectAllClose(values, references, rel) {
  const size = Math.max(...references.map(Math.abs))
  expect(size).toBeGreaterThan(0)
  values.forEach((value, i) => expectClose(value, references[i], { abs: rel * size }, `value ${i}`))
}

/**
 * `method` is the part's method as typed. Options:
 * - `curved`: false if it takes straight members only;
 * - `tolerance`: for what should hold to round-off;
 * - `curvedRigid`: the strain that a rigid motion of a curved member may cause, if the method is not objective there;
 * - `divisions`: cells a member; `accuracy`: how near the exact element it must come with them;
 * - `rate`: its least order of convergence on a loaded arch, or 'exact'; `rateDivisions`: the two meshes to compare;
 * - `section`: a section that equals a 100 × 200 mm rectangle, with lengths in units.
 */
export function frameContract(method, options = {}) {
  const { curved = true, tolerance = 1e-7, curvedRigid = tolerance, divisions = 8, accuracy = 0.02 } = options
  const { rate = undefined, rateDivisions = [8, 16], section = SECTION } = options
  const model = (settings) => frame({ material: MATERIAL, section, method, divisions, ...settings })

  /** A portal with an arched or pitched roof, a hinge, a skew roller, a spring and loads of every kind. */
  function portal({ turn = 0, reversed = false, units = 'SI', ...rest } = {}) {
    const [c, s] = [Math.cos(turn), Math.sin(turn)]
    const turned = (x, y) => [c * x - s * y, s * x + c * y]
    const at = (x, y) => turned(x, y).map((value) => `${value} m`)
    const member = (from, to, more = {}) => ({ ...(reversed ? line(to, from) : line(from, to)), ...more })
    const [[fx, fy], [qx, qy], angle] = [turned(3e3, -5e3), turned(200, -1e3), (turn * 180) / Math.PI]
    const sign = reversed ? -1 : 1
    const project = model({
      units,
      geometry: {
        points: { A: at(0, 0), B: at(0.5, 3), C: at(4.5, 3.5), D: at(5, 0.2) },
        curves: {
          left: member('A', 'B'),
          roof: member('B', 'C', curved ? { type: 'arc', via: at(2.4, 4) } : {}),
          right: member('C', 'D'),
        },
      },
      conditions: [
        support('A', CLAMP),
        support('D', { uy: '-1 mm', angle: angle + 20 }),
        { type: 'spring', on: 'D', kx: '2000 kN/m', kr: '500 kN*m', angle },
        { type: 'hinge', on: 'roof', end: reversed ? 'from' : 'to' },
        force('B', { fx: `${fx} N`, fy: `${fy} N`, mz: '800 N*m' }),
        lineLoad('roof', { qx: `${qx} N/m`, qy: `${qy} N/m` }),
        lineLoad('right', { qn: `${sign * 700} N/m`, qt: `${sign * 300} N/m` }),
      ],
      ...rest,
    })
    const metres = units === 'N-mm' ? 1000 : 1
    const inside = at(0.5 * 0.3, 3 * 0.3)
    /** In the portal's own axes, in N and m, and as if no member were reversed. */
    const answers = async () => {
      const reactions = ['Rx', 'Ry', 'Mz'].map((quantity) => [quantity, 'A'])
      const values = await read(
        project,
        ...motionAt('B'),
        ...motionAt(inside),
        ...reactions,
        ['N', inside],
        ['V', inside],
        ['M', inside],
      )
      const back = (i, scale) => [
        (c * values[i] + s * values[i + 1]) / scale,
        (c * values[i + 1] - s * values[i]) / scale,
      ]
      return {
        motions: [...back(0, metres), values[2], ...back(3, metres), values[5]],
        reactions: [...back(6, 1), values[8] / metres],
        forces: [values[9], values[10], (sign * values[11]) / metres],
      }
    }
    return { project, answers }
  }

  async function expectSamePortal(changes) {
    const [plain, changed] = [await portal().answers(), await portal(changes).answers()]
    for (const key of Object.keys(plain)) expectAllClose(changed[key], plain[key], tolerance)
  }

  const slope = { points: { A: [1, 2], B: [3.4, 3.8] }, curves: { beam: line('A', 'B') } }
  const bow = { ...slope, curves: { beam: { type: 'arc', from: 'A', to: 'B', via: [2, 3.3] } } }

  describe(`the frame contract of ${JSON.stringify(method)}`, () => {
    it.each([['straight', slope, tolerance], ...(curved ? [['curved', bow, curvedRigid]] : [])])(
      'moves a %s member rigidly with its support',
      async (_, geometry, allowed) => {
        const project = model({ geometry, conditions: [support('A', { ux: 0.002, uy: -0.001, rz: 0.003 })] })
        const moments = ['max', 'min'].map((reduce) => ({ quantity: 'M', over: 'beam', reduce }))
        const [ux, uy, rz, ...extremes] = await read(project, ...motionAt('B'), ...moments)
        expectAllClose([ux, uy, rz], [0.002 - 0.003 * 1.8, -0.001 + 0.003 * 2.4, 0.003], allowed)
        for (const moment of extremes) expectClose(moment, 0, { abs: allowed * EI * 0.003 })
      },
    )

    it('passes the patch test of constant stretch and curvature', async () => {
      const [N, M, inside] = [4e5, 3e3, [1 + 2.4 * 0.37, 2 + 1.8 * 0.37]]
      const project = model({
        geometry: slope,
        conditions: [support('A', CLAMP), force('B', { fx: 0.8 * N, fy: 0.6 * N, mz: M })],
      })
      const values = await read(project, ...motionAt('B'), ['N', inside], ['M', inside], ['V', inside])
      const [u, w] = [(N * 3) / EA, (M * 9) / (2 * EI)]
      expectAllClose(values.slice(0, 3), [0.8 * u - 0.6 * w, 0.6 * u + 0.8 * w, (M * 3) / EI], tolerance)
      expectAllClose([values[3] / N, values[4] / M, values[5] / M], [1, 1, 0], 10 * tolerance)
    })

    it('lets an evenly heated member grow without turning or stress', async () => {
      const strain = 100 * MATERIAL.alpha
      const conditions = [support('A', CLAMP), { type: 'temperature', value: 100 }]
      const stresses = [
        { quantity: 'sMax', over: 'beam', reduce: 'max' },
        { quantity: 'sMin', over: 'beam', reduce: 'min' },
      ]
      const project = model({ geometry: curved ? bow : slope, conditions })
      const [ux, uy, rz, ...extremes] = await read(project, ...motionAt('B'), ...stresses)
      expectAllClose([ux, uy, 3 * rz], [2.4 * strain, 1.8 * strain, 0], 2e-3)
      for (const stress of extremes) expectClose(stress, 0, { abs: 2e-3 * E * strain })
    })

    it('gives the same answers when the frame is turned', () => expectSamePortal({ turn: 2.1 }))

    it('gives the same answers when its members are reversed', () => expectSamePortal({ reversed: true }))

    it('gives the same answers in other units', () => expectSamePortal({ units: 'N-mm' }))

    it('agrees with the exact element on a portal, alone and beside it', async () => {
      const exact = await portal({ method: { type: 'exact' }, section: SECTION }).answers()
      const mixed = portal()
      mixed.project.physics.parts.push({ on: 'left', material: 'main', section: 'main', method: { type: 'exact' } })
      for (const answers of [await portal().answers(), await mixed.answers()]) {
        expectAllClose(answers.motions, exact.motions, accuracy)
        expectAllClose(answers.reactions, exact.reactions, accuracy)
      }
    })

    it('draws finite fields and balances its loads', async () => {
      const { picture, checks } = await solve(portal().project, { pictures: true })
      const { fields, markers } = picture.frames[0].snapshot
      for (const name of ['ux', 'uy', 'rz', 'N', 'V', 'M']) expect(fields[name].re.every(Number.isFinite)).toBe(true)
      expect(markers.length).toBeGreaterThan(2)
      expect(checks[0].value).toBeLessThan(checks[0].limit)
    })

    if (rate === undefined) return
    it(rate === 'exact' ? 'is exact at the nodes of a loaded arch' : `converges at order ${rate}`, async () => {
      const conditions = [
        support('A', CLAMP),
        support('B', { ...PIN, ux: undefined }),
        lineLoad('beam', { qn: '-1e4 * exp(s)' }),
      ]
      const turnAtB = async (settings) =>
        (await read(model({ geometry: curved ? bow : slope, conditions, ...settings }), ['rz', 'B']))[0]
      const exact = await turnAtB({ method: { type: 'exact' }, section: SECTION, divisions: 1 })
      const coarse = await turnAtB({ divisions: rateDivisions[0] })
      if (rate === 'exact') return void expectClose(coarse, exact, { rel: tolerance })
      // Against its own finer meshes, since its theory of curved beams may differ a little from the exact element's.
      const [fine, finest] = [
        await turnAtB({ divisions: rateDivisions[1] }),
        await turnAtB({ divisions: rateDivisions[1] ** 2 / rateDivisions[0] }),
      ]
      expectClose(finest, exact, { rel: accuracy })
      const changes = [Math.abs(coarse - fine), Math.abs(fine - finest)]
      expect(
        observedRate(
          rateDivisions.map((count) => 1 / count),
          changes,
        ),
      ).toBeGreaterThan(rate - 0.25)
    })
  })
}
