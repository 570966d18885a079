import { describe, expect, it } from 'vitest'
import { CLAMP, PIN, arc, beam, force, frame, lineLoad, motionAt, polar, read, support } from '../../../support/frames'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const KEVLAR = {
  orthotropic: { E1: 76e9, E2: 5.5e9, G12: 2.3e9, nu12: 0.34, alpha1: -4e-6, alpha2: 79e-6, beta1: 0.01, beta2: 0.3 },
}
const GRAPHITE = { orthotropic: { E1: 289e9, E2: 6.06e9, G12: 4.13e9, nu12: 0.31 } }
const SIX_PLIES = [90, 45, -45, 45, -45, 0]
const ARCH_EQUATIONS = 'matrix exponential of the arch equations'

/** The paper's ks = 1.2 multiplies a parabola whose mean is 2/3. */
function laminate(angles, firstPly) {
  return {
    shape: 'laminate',
    width: 0.02,
    plies: angles.map((angle) => ({ angle, thickness: 0.002 })),
    firstPly,
    shearFactor: 0.8,
  }
}

function check(name, source, rel, entries) {
  for (const [quantity, value, reference] of entries)
    verify({ method: 'laminated', case: name, quantity, source }, value, reference, { rel })
}

async function checkMatrix(name, project, references) {
  const [[, ...values]] = (await solve(project)).tables.find(({ title }) => title.startsWith('Section matrix')).rows
  check(
    name,
    'ply-by-ply quadrature',
    1e-8,
    ['C11', 'C13', 'C22', 'C33'].map((entry, i) => [entry, values[i], references[i]]),
  )
}

describe('a straight Kevlar beam under an axial load', () => {
  const project = (method, divisions) =>
    frame({
      geometry: beam(0.5),
      material: KEVLAR,
      section: laminate(SIX_PLIES, 'lower'),
      method,
      conditions: [support('A', PIN), support('B', { uy: 0 }), lineLoad('beam', { qx: '1000 * s' })],
      divisions,
    })

  it('has the section matrix', () =>
    checkMatrix('Kevlar beam', project({ type: 'laminated' }, 2), [4290909.042, -14100, 441600, 88.08484822]))

  it.each(['equilibrium', 'constant'])('bends, with %s forces', async (forces) => {
    for (const [divisions, sag] of [
      [2, -0.0004099125367],
      [4, -0.0004291271868],
      [16, -0.000435131765],
    ]) {
      const [uy, ux] = await read(project({ type: 'laminated', forces }, divisions), ['uy', [0.25, 0]], ['ux', 'B'])
      check(`Kevlar beam, ${forces} forces, ${divisions} elements`, 'closed form', 1e-6, [
        ['uy', uy, sag],
        ['ux', ux, 0.00004097257711],
      ])
    }
  })

  it.each([{ type: 'exact' }, { type: 'lagrange', order: 5 }, { type: 'finite-volume' }])(
    'bends alike with %o',
    async (method) => {
      expectClose((await read(project(method), ['uy', [0.25, 0]]))[0], -4.35532e-4, {
        rel: method.type === 'finite-volume' ? 1e-3 : 1e-5,
      })
    },
  )
})

describe('a graphite ring', () => {
  const ring = (method, divisions, more = {}) =>
    frame({
      geometry: arc(0.1, 0, 90),
      material: GRAPHITE,
      section: laminate([90, 45, -45, 45, -45, -45, 45, -45, 45, 90], 'outer'),
      method: { type: 'laminated', ...method },
      conditions: [support('A', { uy: 0, rz: 0 }), support('B', { ux: 0, rz: 0 }), force('B', { fy: -1000 })],
      divisions,
      ...more,
    })

  it('has the section matrix', () =>
    checkMatrix('Graphite ring', ring({}, 1), [3629133.712, -1062.827826, 1324243.2, 106.8654365]))

  it.each([1, 4])('is exact with %d elements', async (divisions) => {
    const project = ring({}, divisions, { outputs: { sag: { quantity: 'uy', at: 'B' } } })
    const [uy, ux, N0, N30, M, inner] = await read(
      project,
      ['uy', 'B'],
      ['ux', 'A'],
      ['N', 'A'],
      ['N', polar(0.1, 30)],
      ['M', 'B'],
      ['sTop', 'B'],
    )
    const name = `Graphite ring, ${divisions} element${divisions > 1 ? 's' : ''}`
    check(name, ARCH_EQUATIONS, 1e-6, [
      ['uy', uy, -0.001469054343],
      ['ux', ux, 0.001298643664],
      ['|M|', Math.abs(M), 63.47553682],
    ])
    check(name, 'statics', 1e-7, [
      ['N at 0°', N0, -1000],
      ['N at 30°', N30, -866.0254038],
    ])
    const { picture, warnings } = await solve(project, { pictures: true })
    const [{ x, y }] = picture.frames[0].snapshot.charts.find(({ title }) => title.includes('(0, 0.1)')).series
    const ninth = y[x.findIndex((height) => Math.abs(height - 0.008) < 1e-9)]
    check(name, ARCH_EQUATIONS, 1e-5, [
      ['stress on the inner face', inner, 38936536.34],
      ['stress in ply 9', ninth, 48870808.23],
    ])
    expect(warnings).toEqual([])
    const { segments } = picture.canvas.overlays.find(({ label }) => label.includes('first ply'))
    expectClose(Math.hypot(segments[0], segments[1]), 0.11, { rel: 1e-6 })
  })

  it.each([
    [2, -0.0008585827738],
    [4, -0.001288394346],
    [8, -0.001421800428],
    [16, -0.001457104035],
  ])('is too stiff with constant forces on %d elements', async (divisions, sag) => {
    const [uy] = await read(ring({ forces: 'constant' }, divisions), ['uy', 'B'])
    check(`Graphite ring, constant forces, ${divisions} elements`, 'independent code', 1e-6, [['uy', uy, sag]])
  })

  it("gives Winkler's stress in a deep hook with the exact weight", async () => {
    const hook = { material: { E: 200e9, nu: 0.3 }, section: { shape: 'rectangle', width: 0.02, depth: 0.1 } }
    const conditions = [support('A', CLAMP), force('B', { mz: 1000 })]
    const [inner] = await read(ring({ curvature: 'exact' }, 1, { ...hook, conditions }), ['sTop', polar(0.1, 40)])
    const neutral = 0.1 / Math.log(3)
    expectClose(inner, (-1000 * (neutral - 0.05)) / (0.002 * (0.1 - neutral) * 0.05), { rel: 1e-6 })
  })

  it('is refused when it is as deep as its diameter', () =>
    expectRefusal(ring({}, 1, { geometry: arc(0.01, 0, 90) }), 2, /reaches the centre/))

  it('warns of unbalanced plies', async () => {
    expect((await solve(ring({}, 1, { section: laminate([0, 30, 30, 0], 'outer') }))).warnings.join()).toMatch(
      /not balanced/,
    )
  })
})

describe('a free quarter ring of Kevlar', () => {
  const curl = (change, more = {}) =>
    frame({
      geometry: arc(0.1, 0, 90),
      material: KEVLAR,
      section: laminate(SIX_PLIES, 'outer'),
      method: { type: 'laminated' },
      conditions: [support('A', CLAMP), change],
      divisions: 2,
      ...more,
    })
  const heat = { type: 'temperature', value: 100 }

  it.each([
    [heat, [-0.004444961678, -0.006846402612, 0.1129136429], -41876965.4],
    [{ type: 'moisture', value: 0.005 }, [-0.000795343224, -0.00119602878, 0.01991372004], -7314430.434],
  ])('curls under %o', async (change, tip, inner) => {
    const [ux, uy, rz, stress, N, M] = await read(
      curl(change),
      ...motionAt('B'),
      ...['sTop', 'N', 'M'].map((quantity) => [quantity, polar(0.1, 20)]),
    )
    check(`Curl by ${change.type}`, ARCH_EQUATIONS, 1e-6, [
      ['ux', ux, tip[0]],
      ['uy', uy, tip[1]],
      ['rz', rz, tip[2]],
    ])
    check(`Curl by ${change.type}`, 'ply-by-ply quadrature', 1e-5, [['stress on the inner face', stress, inner]])
    expect(Math.hypot(N, M / 0.1)).toBeLessThan(1e-6)
  })

  it('keeps its first ply outside when drawn the other way, and takes a change by ply', async () => {
    const geometry = {
      ...arc(0.1, 0, 90),
      curves: { beam: { type: 'arc', from: 'B', to: 'A', center: [0, 0], clockwise: true } },
    }
    const [forward, back] = await Promise.all(
      [{}, { geometry }].map((more) =>
        read(curl({ type: 'temperature', value: 40, plies: [60, 60, 60, 60, 60, 10] }, more), ['rz', 'B']),
      ),
    )
    expectClose(back[0], forward[0], { rel: 1e-9 })
    const [even] = await read(curl({ type: 'temperature', plies: SIX_PLIES.map(() => 100) }, { geometry }), ['rz', 'B'])
    expectClose(even, 0.1129136429, { rel: 1e-6 })
    await expectRefusal(curl({ type: 'temperature', plies: [1, 2] }), 2, /laminate of 2 plies/)
  })
})

it.each(['laminated', 'exact', 'lagrange', 'finite-volume'])(
  "%s bends a bimetal strip by Timoshenko's formula",
  async (type) => {
    const project = frame({
      geometry: beam(0.1),
      material: { E: 200e9, nu: 0.3, alpha: 12e-6 },
      materials: { brass: { E: 100e9, nu: 0.34, alpha: 19e-6 } },
      section: {
        shape: 'laminate',
        width: 0.01,
        plies: [{ thickness: 0.001, material: 'brass' }, { thickness: 0.001 }],
      },
      method: { type },
      conditions: [support('A', CLAMP), { type: 'temperature', value: 50 }],
    })
    const curvature = (24 * 7e-6 * 50) / (0.002 * (14 + 2 + 1 / 2))
    expectClose((await read(project, ['rz', 'B']))[0], 0.1 * curvature, { rel: 1e-8 })
  },
)
