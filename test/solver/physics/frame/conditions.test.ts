import { describe, expect, it } from 'vitest'
import { CLAMP, PIN, beam, force, frame, line, lineLoad, read, support } from '../../../support/frames'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose } from '../../../support/verify'

const [L, EA, EI, MASS] = [4, 4e9, (200e9 * (0.1 * 0.2 ** 3)) / 12, 157]
const material = { E: 200e9, nu: 0.3, density: 7850, alpha: 1e-5, strength: 250e6 }
const model = (conditions, more = {}) =>
  frame({ geometry: beam(L), material, method: { type: 'exact', shear: false }, conditions, ...more })
const SIMPLE = [support('A', PIN), support('B', { uy: 0 })]

async function expectValues(project, ...checks) {
  const values = await read(project, ...checks.map(([output]) => output))
  checks.forEach(([output, reference], i) =>
    expectClose(values[i], reference, { rel: 1e-9, abs: reference ? 0 : 1e-6 }, JSON.stringify(output)),
  )
}

describe('supports', () => {
  it('may be skew', () =>
    expectValues(
      model([support('A', PIN), support('B', { uy: 0, angle: 30 }), { type: 'force', at: [2, 0], fy: -10 }]),
      [['Ry', 'B'], 5],
      [['Rx', 'B'], -5 * Math.tan(Math.PI / 6)],
      [['N', [1, 0]], -5 * Math.tan(Math.PI / 6)],
    ))

  it('settle by load case', async () => {
    const conditions = [
      support('A', CLAMP),
      support('B', { uy: 0 }),
      support('B', { uy: -0.01, case: 'settle' }),
      lineLoad('beam', { qy: -100 }),
    ]
    await expectValues(model(conditions, { study: { type: 'static', loads: { settle: 2 } } }), [
      ['Ry', 'B'],
      (-3 * EI * 0.02) / L ** 3,
    ])
    await expectValues(model(conditions, { study: { type: 'static', loads: { default: 1 } } }), [['Ry', 'B'], 150])
  })

  it('may be springs, which have reactions', () => {
    const k = (3 * EI) / L ** 3
    return expectValues(
      model([support('A', CLAMP), { type: 'spring', on: 'B', kx: k, angle: 90 }, force('B', { fy: -10 })]),
      [['Ry', 'B'], 5],
      [['Mz', 'A'], 20],
      [{ quantity: 'Ry', over: ['A', 'B'] }, 10],
    )
  })

  it('may be springs alone', () =>
    expectValues(model([{ type: 'spring', on: 'A', kx: 1e6, ky: 2e6, kr: 4e6 }, force('B', { fy: 10 })]), [
      ['uy', 'B'],
      10 / 2e6 + 160 / 4e6 + 640 / (3 * EI),
    ]))

  it('may stand inside a curve', () => {
    const geometry = { ...beam(L), points: { ...beam(L).points, C: [2, 0] } }
    return expectValues(
      model([...SIMPLE, support('C', { uy: 0 }), lineLoad('beam', { qy: -8 })], { geometry }),
      [['Ry', 'C'], 20],
      [['M', 'C'], -4],
    )
  })

  it('take a load that stands on them', () =>
    expectValues(model([...SIMPLE, force('B', { fy: -7 })]), [['Ry', 'B'], 7]))
})

it('a tie shares a load between two cantilevers', () => {
  const geometry = {
    points: { ...beam(L).points, C: [0, 1], D: [L, 1] },
    curves: { beam: line('A', 'B'), twin: line('C', 'D') },
  }
  const conditions = [support(['A', 'C'], CLAMP), { type: 'tie', on: ['B', 'D'], dof: 'uy' }, force('B', { fy: -10 })]
  return expectValues(model(conditions, { geometry }), [['Ry', 'C'], 5], [['uy', 'D'], (-5 * L ** 3) / (3 * EI)])
})

describe('loads', () => {
  it('of self-weight include point masses, in any units', async () => {
    const conditions = [support('A', CLAMP), { type: 'mass', on: 'B', m: '100 kg' }, { type: 'gravity' }]
    await expectValues(model(conditions), [['Ry', 'A'], 9.80665 * (MASS * L + 100)])
    const typed = {
      material: { E: '200 GPa', density: '7850 kg/m^3' },
      section: { shape: 'rectangle', width: 100, depth: 200 },
    }
    await expectValues(model(conditions, { units: 'N-mm', geometry: beam(4000), ...typed }), [
      ['Ry', 'A'],
      9.80665 * (MASS * L + 100),
    ])
  })

  it('on part of a span are exact with one element, by formula or by table', async () => {
    const table = {
      of: 'x',
      table: [
        [1.3, 0],
        [1.3, -10],
        [2.9, -10],
        [2.9, 0],
      ],
    }
    for (const qy of ['x > 1.3 ? (x < 2.9 ? -10 : 0) : 0', table]) {
      const share = (16 * 1.9) / 4
      await expectValues(
        model([...SIMPLE, lineLoad('beam', { qy })]),
        [['Ry', 'A'], share],
        [{ quantity: 'M', over: 'beam', reduce: 'max' }, share * (1.3 + share / 20)],
      )
    }
  })

  it('on a hinged end go to the member that is named', () => {
    const conditions = [
      support(['A', 'B'], CLAMP),
      { type: 'hinge', on: 'beam', end: 'to' },
      { type: 'force', at: 'B', on: 'beam', mz: 8 },
    ]
    return expectValues(model(conditions), [['Mz', 'A'], 4], [['Mz', 'B'], 0])
  })

  it.each(['exact', 'lagrange', 'field-consistent', 'finite-volume', 'laminated', 'xfem'])(
    'of temperature act on %s',
    async (type) => {
      const [heat, more] = [
        { type: 'temperature', value: 30, gradient: 50 },
        { method: { type }, divisions: 3 },
      ]
      await expectValues(
        model([support(['A', 'B'], CLAMP), heat], more),
        [['N', [1, 0]], -EA * 3e-4],
        [['M', [1, 0]], EI * 5e-4],
        [['sTop', [1, 0]], -200e9 * 35e-5],
      )
      await expectValues(model([support('A', CLAMP), heat], more), [['ux', 'B'], L * 3e-4], [['rz', 'B'], -L * 5e-4])
      expect((await solve(model([support('A', CLAMP), heat], more))).warnings).toEqual([])
    },
  )

  it('are combined and enveloped', async () => {
    const conditions = [
      ...SIMPLE,
      lineLoad('beam', { qy: -2, case: 'dead' }),
      { type: 'force', at: [2, 0], fy: 10, case: 'lift' },
    ]
    const study = { type: 'envelope', combinations: { down: { dead: 1.5 }, up: { dead: 1, lift: 1 } } }
    const { details, picture } = await solve(
      model(conditions, { study, outputs: { M: { quantity: 'M', at: [2, 0] } } }),
      { pictures: true },
    )
    expectClose([details.max.M, details.min.M], [6, -6], { rel: 1e-9 })
    expectClose(Math.min(...picture.frames.at(-1).snapshot.fields.M.re), -6, { rel: 1e-6 })
  })
})

describe('results', () => {
  const loaded = [...SIMPLE, lineLoad('beam', { qy: -1e4 })]

  it('are reduced over members', () =>
    expectValues(
      model(loaded),
      [{ quantity: 'M', over: 'beam', reduce: 'integral' }, (1e4 * L ** 3) / 12],
      [{ quantity: 'uy', over: 'beam', reduce: 'mean' }, (-1e4 * L ** 4) / (120 * EI)],
      [{ quantity: 'uy', over: 'beam', reduce: 'min' }, (-5e4 * L ** 4) / (384 * EI)],
    ))

  it('are reduced over points', () =>
    expectValues(model(loaded), [{ quantity: 'rz', over: ['A', 'B'], reduce: 'max' }, (1e4 * L ** 3) / (24 * EI)]))

  it('include stresses and a utilisation', async () => {
    await expectValues(
      model([...loaded, force('B', { fx: 2e5 })]),
      [['sBottom', [2, 0]], 40e6],
      [['sTop', [2, 0]], -20e6],
      [['tau', 'A'], 1.5e6],
      [{ quantity: 'utilisation', over: 'beam', reduce: 'max' }, 40 / 250],
    )
    const section = { shape: 'general', A: 1, I: 1, Py: 1e6, Mp: 1e5 }
    await expectValues(model([...loaded, force('B', { fx: 2e5 })], { section }), [['utilisation', [2, 0]], 0.4])
    await expectRefusal(model(loaded, { section, outputs: { s: { quantity: 'sTop', at: 'A' } } }), 2, /"depth"/)
  })

  it('show diagrams, reactions, extremes and a check unasked', async () => {
    const { picture, checks } = await solve(model([...loaded, { type: 'force', at: [1, 0], fy: -4e3 }]), {
      pictures: true,
    })
    const { fields, markers, tables } = picture.frames[0].snapshot
    expect(Object.keys(picture.quantities).slice(0, 3)).toEqual(['M', 'V', 'N'])
    expect([...fields.V.re.filter((_, i) => picture.canvas.points[3 * i] === 1)]).toEqual([13e3, 9e3])
    expect(markers.map(({ vector }) => Math.round(vector[1]))).toEqual([23e3, 21e3])
    expect(tables.map(({ title }) => title)).toEqual(['Reactions', 'Member extremes'])
    expect(checks[0].value).toBeLessThan(1e-12)
  })

  it('follow an uncracked reinforced section', async () => {
    const rows = [-0.15, 0.15].map((y) => ({ count: 3, diameter: 0.02, y }))
    const section = { shape: 'reinforced', width: 0.3, depth: 0.4, cover: 0.03, steel: 'steel', rows }
    const more = { section, material: { E: 30e9, nu: 0.2 }, materials: { steel: material } }
    const stiffness = 30e9 * 0.12 + 200e9 * 6e-4 * Math.PI
    await expectValues(model([support('A', CLAMP), force('B', { fx: 1e3 })], more), [
      ['ux', 'B'],
      (1e3 * L) / stiffness,
    ])
  })

  it('follow a fibre section whose axis is off its centroid', async () => {
    const section = { shape: 'fibre', rectangles: [{ width: 0.1, y: [0, 0.2], layers: 10 }] }
    for (const type of ['exact', 'lagrange', 'finite-volume']) {
      const project = model([support('A', CLAMP), force('B', { fx: 1e3 })], { section, method: { type }, divisions: 2 })
      await expectValues(project, [['rz', 'B'], (1e3 * 0.1 * L) / (0.99 * EI)])
    }
  })
})

it('reads members from a mesh file', async () => {
  const mesh = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n3\n0 1 "A"\n0 2 "B"\n1 3 "beam"\n$EndPhysicalNames
$Nodes\n3\n1 0 0 0\n2 4 0 0\n3 1 0 0\n$EndNodes\n$Elements\n4\n1 15 2 1 1 1\n2 15 2 2 2 2\n3 1 2 3 1 1 3\n4 1 2 3 1 3 2\n$EndElements\n`
  const conditions = [
    support(['A', 'B'], CLAMP),
    { type: 'hinge', on: 'beam', end: 'to' },
    lineLoad('beam', { qy: -8 }),
  ]
  const { geometry: _, ...project } = model(conditions, {
    mesh: { file: 'beam.msh' },
    outputs: { prop: { quantity: 'Ry', at: 'B' } },
  })
  expectClose((await solve(project, { files: { 'beam.msh': mesh } })).outputs.prop, 12, { rel: 1e-10 })
})

it.each([
  [model([support('beam', PIN)]), /is a curve, and points are needed/],
  [model([...SIMPLE, lineLoad('A', { qy: 1 })]), /is a point, and members are needed/],
  [model([...SIMPLE, { type: 'force', at: [2, 1], fy: 1 }]), /lies on no member/],
  [model([...SIMPLE, { type: 'force', fy: 1 }]), /no place/],
  [model([support('A', {})]), /holds nothing/],
  [model([...SIMPLE, support('B', { ux: 0, angle: 10 })]), /two different angles/],
  [model([...SIMPLE, { type: 'tie', on: ['A', 'B'], dof: 'uy' }]), /both supported/],
  [model([...SIMPLE, { type: 'gravity' }], { material: { E: 1 } }), /"density"/],
  [model([...SIMPLE, { type: 'temperature', value: 1 }], { material: { E: 1 } }), /"alpha"/],
  [model(SIMPLE, { material: { E: 1 }, method: { type: 'exact' } }), /"nu" or "G"/],
  [model(SIMPLE, { section: { shape: 'general', A: 1 } }), /second moment/],
  [model(SIMPLE, { section: { shape: 'rectangle', width: 1, depth: '0.5 - s' } }), /depth/],
  [model([...SIMPLE, force('B', { fx: [1, 1] })]), /needs a harmonic study/],
  [model([...SIMPLE, { type: 'prestress' }]), /"tension" or "study"/],
  [model([support('A', CLAMP)], { outputs: { R: { quantity: 'Ry', at: 'B' } } }), /no support or spring/],
  [model(SIMPLE, { geometry: { ...beam(L), curves: { beam: line('A', 'B'), twin: line('B', 'A') } } }), /overlap/],
  [
    model([support('P', PIN)], { geometry: { ...beam(L), points: { ...beam(L).points, P: [1, 1] } } }),
    /"P" lies on no member/,
  ],
])('refuses bad input, %#', (project, message) => expectRefusal(project, 2, message))
