import { describe, expect, test } from 'vitest'
import { SIDES, grid } from '../../../support/fields'
import { polygon } from '../../../support/shapes'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, observedRate, verify } from '../../../support/verify'
import { STEEL, box, elasticProject, outputsAt, rectangle } from './solids'

const about = (name, quantity, source) => ({ method: 'lagrange (elasticity)', case: name, quantity, source })
const FACES = ['x', 'y', 'z'].flatMap((axis) => [`r.${axis}min`, `r.${axis}max`])
const PLY = { orthotropic: { E1: 25, E2: 1, G12: 0.5, G23: 0.2, nu12: 0.25, alpha1: 0.01, alpha2: 0.03 } }

async function expectOutputs(project, expected, tolerance = { abs: 1e-8 }) {
  const { outputs } = await solve(project)
  for (const [name, value] of Object.entries(expected)) expectClose(outputs[name], value, tolerance, name)
}

// With STEEL, λ = μ = 80.
describe('patch tests', () => {
  const outline = {
    type: 'polygon',
    points: [
      [0, 0],
      [2, 0.3],
      [1.7, 1.5],
      [0.2, 1],
    ],
  }
  test.each(['triangle', 'quad'].flatMap((cells) => [1, 2, 3].map((order) => [cells, order])))(
    '%s of order %s',
    (cells, order) =>
      expectOutputs(
        elasticProject({
          model: 'plane-strain',
          shape: outline,
          order,
          conditions: [{ type: 'support', on: ['r.1', 'r.2', 'r.3', 'r.4'], ux: 'x + 2*y', uy: '2*x - 2*y' }],
          mesh: { cells, size: 0.5 },
          outputs: outputsAt([1, 0.7], 'sxx', 'syy', 'szz', 'sxy', 's1', 's2', 's3', 'mises'),
        }),
        { sxx: 80, syy: -400, szz: -80, sxy: 320, s1: 240, s2: -80, s3: -560, mises: 80 * Math.sqrt(76) },
      ),
  )

  test.each([
    ['tet', 1],
    ['tet', 2],
    ['hex', 1],
    ['hex', 2],
  ])('%s of order %s', (cells, order) =>
    expectOutputs(
      elasticProject({
        model: 'solid',
        shape: box(1, 2, 3),
        order,
        conditions: [{ type: 'support', on: FACES, ux: 'x + y', uy: '2*z', uz: '3*x + z' }],
        mesh: grid(cells, 2, 2, 2),
        outputs: outputsAt([0.4, 0.7, 1.1], 'sxx', 'syy', 'sxy', 'syz', 'sxz'),
      }),
      { sxx: 320, syy: 160, sxy: 80, syz: 160, sxz: 240 },
    ),
  )
})

test.each([
  ['triangle', 1],
  ['triangle', 2],
  ['quad', 1],
  ['quad', 2],
  ['quad', 3],
])('stresses on %s cells converge as h^%s', async (cells, order) => {
  const errors = []
  for (const n of [4, 8]) {
    // u = ∇(eˣ sin y) needs no load, and has σxx = 2μ eˣ sin y.
    const conditions = [{ type: 'support', on: SIDES, ux: 'exp(x)*sin(y)', uy: 'exp(x)*cos(y)' }]
    const project = elasticProject({
      model: 'plane-stress',
      shape: rectangle(1, 1),
      order,
      conditions,
      mesh: grid(cells, n, n),
      outputs: outputsAt([1, 1], 'sxx'),
    })
    errors.push(Math.abs((await solve(project)).outputs.sxx - 160 * Math.E * Math.sin(1)))
  }
  expect(observedRate([2, 1], errors)).toBeGreaterThan(order - 0.2)
})

describe('round bodies', () => {
  const sector = (degrees) => {
    const ray = (r) => [Math.cos, Math.sin].map((f) => r * f((degrees * Math.PI) / 180))
    const arc = (from, to) => ({ type: 'arc', from, to, center: [0, 0] })
    return {
      points: { A: [1, 0], B: [2, 0], C: ray(2), D: ray(1) },
      curves: {
        first: { type: 'line', from: 'A', to: 'B' },
        outer: arc('B', 'C'),
        last: { type: 'line', from: 'C', to: 'D' },
        bore: arc('A', 'D'),
      },
      regions: { r: { type: 'loop', boundary: ['first', 'outer', 'last', 'bore'] } },
    }
  }
  const inflated = [
    { type: 'symmetry', on: ['first', 'last'] },
    { type: 'pressure', on: 'bore', value: 3 },
  ]
  const pipe = (rest) =>
    elasticProject({
      model: 'plane-strain',
      geometry: sector(35),
      order: 3,
      conditions: inflated,
      mesh: { size: 0.15 },
      outputs: outputsAt('A', 'ux', 'syy'),
      ...rest,
    })

  test('a sector of a pipe between slanted planes of symmetry', async () => {
    const outputs = { ...outputsAt('A', 'ux', 'syy'), R: { quantity: 'Rx', over: 'last' } }
    const result = (await solve(pipe({ outputs }))).outputs
    verify(about('Sector of a thick pipe', 'bore displacement', "Lamé's solution"), result.ux, (1.25 * 4.5) / 200, {
      rel: 1e-5,
    })
    verify(about('Sector of a thick pipe', 'hoop stress', "Lamé's solution"), result.syy, 5, { rel: 3e-3 })
    expectClose(result.R, -3 * Math.sin((35 * Math.PI) / 180), { rel: 2e-3 })
  })

  test('a curved side may be pushed along its normal', () =>
    expectOutputs(
      pipe({ conditions: [inflated[0], { type: 'support', on: 'bore', un: -0.028125 }] }),
      { ux: 0.028125, syy: 5 },
      { rel: 3e-3 },
    ))

  test('a hollow sphere under pressure', async () => {
    const { outputs } = await solve(
      pipe({
        model: 'axisymmetric',
        geometry: sector(90),
        conditions: [{ type: 'symmetry', on: 'first' }, inflated[1]],
        outputs: outputsAt('D', 'uy', 'szz'),
      }),
    )
    verify(
      about('Thick sphere', 'bore displacement', "Lamé's solution"),
      outputs.uy,
      ((3 / 7) * (0.5 + 1.25 * 4)) / 200,
      { rel: 1e-4 },
    )
    verify(about('Thick sphere', 'hoop stress on the axis', "Lamé's solution"), outputs.szz, 15 / 7, { rel: 0.01 })
  })

  test('rollers on an unevenly meshed arc leave a ring free to spin, and hold it otherwise', async () => {
    const mesh = { size: 0.4, local: [{ on: 'B', size: 0.03 }] }
    const rollers = { type: 'symmetry', on: 'outer' }
    await expectRefusal(pipe({ order: 2, mesh, conditions: [rollers, inflated[1]] }), 3, /free to turn about/)
    const held = await solve(pipe({ order: 2, mesh: { ...mesh, size: 0.1 }, conditions: [rollers, ...inflated] }))
    expectClose(held.outputs.ux, 9 / 960, { rel: 1e-3 })
  })

  test('the default mesh finds the peak at a small hole', async () => {
    const regions = { r: rectangle(40, 40), hole: { type: 'disc', center: [0, 0], radius: 1, void: true } }
    const conditions = [
      { type: 'symmetry', on: ['r.left', 'r.bottom'] },
      { type: 'traction', on: 'r.right', tx: 1 },
    ]
    const { outputs } = await solve(
      elasticProject({ model: 'plane-stress', geometry: { regions }, conditions, outputs: outputsAt([0, 1], 'sxx') }),
    )
    verify(about('Hole in a wide sheet, default mesh', 'peak stress', "Kirsch's solution"), outputs.sxx, 3.005, {
      rel: 0.01,
    })
  })

  test('rubber is warned of, and order 4 gets it right', async () => {
    const { outputs, warnings } = await solve(pipe({ material: { E: 200, nu: 0.4999 }, order: 4, mesh: { size: 0.3 } }))
    expect(warnings.join()).toMatch(/nearly incompressible \(ν = 0.4999\)/)
    expectClose(outputs.ux, (1.4999 * 4.0002) / 200, { rel: 1e-3 })
  })

  test('rollers all round leave a disc free to spin', () =>
    expectRefusal(
      elasticProject({
        model: 'plane-stress',
        shape: { type: 'disc', center: [1, 2], radius: 1 },
        conditions: [{ type: 'symmetry', on: 'r.rim' }],
        mesh: { size: 0.4 },
      }),
      3,
      /free to turn about \(1, 2\)/,
    ))
})

describe('loads', () => {
  const held = [
    { type: 'support', on: 'r.left', ux: 0 },
    { type: 'support', on: 'r.bottom', uy: 0 },
  ]
  const sheet = (loads, rest = {}) =>
    elasticProject({
      model: 'plane-stress',
      shape: rectangle(2, 1),
      conditions: [...held, ...loads],
      mesh: grid('quad', 2, 2),
      ...rest,
    })
  const reactions = { Rx: { quantity: 'Rx', over: 'r.left' }, Ry: { quantity: 'Ry', over: 'r.bottom' } }

  test.each([
    [{ type: 'traction', on: 'r.right', tx: 3 }, -1.5, 0],
    [{ type: 'pressure', on: 'r.top', value: 'x' }, 0, 1],
    [{ type: 'force', at: [1.3, 0.4], fx: 2, fy: 5 }, -2, -5],
    [{ type: 'line-load', on: 'r.top', qy: 3 }, 0, -6],
    [{ type: 'line-load', at: [2, 1], qx: 3 }, -1.5, 0],
    [{ type: 'body-force', bx: 4 }, -4, 0],
    [{ type: 'gravity' }, 0, 2 * 9.80665],
  ])('the reactions of a sheet 0.5 thick balance %j', (load, Rx, Ry) =>
    expectOutputs(sheet([load], { part: { thickness: 0.5 }, outputs: reactions }), { Rx, Ry }),
  )

  test.each([
    ['plane-stress', { ux: 0.02, sxx: 0, szz: 0 }],
    ['plane-strain', { ux: 0.025, sxx: 0, szz: -2 }],
    ['axisymmetric', { ux: 0.02, sxx: 0, szz: 0 }],
  ])('free thermal expansion in %s', (model, expected) =>
    expectOutputs(
      sheet([{ type: 'temperature', value: 10 }], { model, outputs: outputsAt([2, 1], 'ux', 'sxx', 'szz') }),
      expected,
    ),
  )

  test.each(['plane-stress', 'solid'])('a ply at 30° under tension and heat, as %s', async (model) => {
    const flat = model !== 'solid'
    const [left, right] = flat ? ['r.left', 'r.right'] : ['r.xmin', 'r.xmax']
    const project = elasticProject({
      model,
      shape: flat ? rectangle(1, 1) : box(1, 1, 1),
      material: PLY,
      part: { angle: 30 },
      conditions: [
        { type: 'support', on: left, ux: 0 },
        { type: 'support', on: 'O', uy: 0 },
        ...(flat ? [] : [{ type: 'support', on: 'r.zmin', uz: 0 }]),
        { type: 'traction', on: right, tx: 1 },
        { type: 'temperature', value: 2 },
      ],
      mesh: { size: 1 },
      outputs: outputsAt([1, 0.5, 0], 'ux', 's11', 's22', 's12'),
    })
    project.geometry.points = { O: [0, 0] }
    const compliance = 0.75 ** 2 / 25 + (2 - 0.02) * 0.75 * 0.25 + 0.25 ** 2
    await expectOutputs(project, { ux: compliance + 2 * 0.015, s11: 0.75, s22: 0.25, s12: -Math.sqrt(3) / 4 })
  })

  test('smoothed stresses keep their jump between two materials', async () => {
    const project = sheet(
      [
        { type: 'support', on: ['r.right', 'cap.right'], ux: 0.02 },
        { type: 'support', on: 'cap.left', ux: 0 },
      ],
      { mesh: { size: 0.5 } },
    )
    project.geometry.regions.cap = { type: 'rectangle', min: [0, 1], max: [2, 2] }
    project.materials.soft = { ...STEEL, E: 100 }
    project.physics.parts.push({ on: 'cap', material: 'soft' })
    const { picture } = await solve(project, { pictures: true })
    expect(new Set([...picture.frames[0].snapshot.fields.sxx.re].map((value) => value.toFixed(4)))).toEqual(
      new Set(['2.0000', '1.0000']),
    )
  })

  test.each([
    [{ conditions: [] }, 3, /"r" is a mechanism: it is free to slide along x, slide along y and turn about \(1, 0.5\)/],
    [{ conditions: [held[0]] }, 3, /free to slide along y\./],
    [{ model: 'axisymmetric', conditions: [] }, 3, /free to slide along y\./],
    [
      {
        model: 'solid',
        shape: box(2, 2, 2),
        mesh: { size: 2 },
        conditions: [{ type: 'support', on: 'r.zmin', uz: 0 }],
      },
      3,
      /slide along x, slide along y and turn about the line along z/,
    ],
    [{ model: undefined }, 2, /physics.model: A plane drawing/],
    [{ model: 'solid', geometry: { regions: { r: rectangle(1, 1) } }, mesh: {} }, 2, /made of solids/],
    [{ model: 'plane-strain', material: { E: 1, nu: 0.5 } }, 2, /materials.m.nu: nu is 0.5/],
    [{ material: { E: 1, G: 0.2 } }, 2, /materials.m.G: G gives nu = 1.5/],
    [{ material: { E: 1, G: 0.1, nu: 0.3 } }, 2, /do not fit an isotropic solid/],
    [{ material: { orthotropic: { ...PLY.orthotropic, nu23: 1.1 } } }, 2, /orthotropic.nu23: .* not positive definite/],
    [
      { material: { orthotropic: { E1: 1, E2: 1, G12: 1, nu12: 0.6, nu13: 0.55, nu23: 0.55 } } },
      2,
      /orthotropic.nu12: .* expand under pressure/,
    ],
    [{ material: PLY, part: { fibre: [1, 0, 1] } }, 2, /fibre: .* tilted/],
    [{ part: { angle: 30 } }, 2, /angle: .* isotropic/],
    [{ conditions: [...held, { type: 'force', at: [1, 1], fx: 1 }] }, 2, /"thickness"/],
    [{ conditions: [...held, { type: 'traction', on: 'r.top', tz: 1 }] }, 2, /tz: The model has no motion along z/],
    [{ material: { E: 1, nu: 0 }, conditions: [...held, { type: 'temperature', value: 1 }] }, 2, /has no alpha/],
    [{ outputs: { R: { quantity: 'Rx', over: 'r.top' } } }, 2, /No support is on it/],
  ])('refuses %j', (change, status, message) => expectRefusal(sheet([], change), status, message))

  test('a second body needs supports of its own', async () => {
    const project = sheet([], { mesh: { size: 1 } })
    project.geometry.regions.loose = rectangle(1, 1, 5)
    project.physics.parts[0].on = '*'
    await expectRefusal(project, 3, /The body "loose"/)
  })
})

test('rollers hold the tip of a wedge of one degree', async () => {
  const conditions = [
    { type: 'symmetry', on: ['r.1', 'r.3'] },
    { type: 'pressure', on: 'r.2', value: 1 },
  ]
  const shape = polygon([0, 0], [1, 0], [1, 0.017])
  const outputs = { peak: { quantity: 'mises', over: 'r', reduce: 'max' } }
  const result = await solve(elasticProject({ model: 'plane-stress', shape, conditions, outputs }))
  expectClose(result.outputs.peak, 1, { rel: 1e-7 })
})

test('a loaded side keeps its whole load when it is split and meshed again', async () => {
  for (const [points, size] of [
    [{}, 1],
    [{ cut: [0.7, 1] }, 0.3],
  ] as const) {
    const { outputs } = await solve(
      elasticProject({
        model: 'plane-stress',
        geometry: { points, regions: { r: rectangle(2, 1) } },
        mesh: { size },
        conditions: [
          { type: 'support', on: 'r.left', ux: 0, uy: 0 },
          { type: 'pressure', on: 'r.top', value: '3*s^2' },
        ],
        outputs: { R: { quantity: 'Ry', over: 'r.left' } },
      }),
    )
    expectClose(outputs.R, 2, { rel: 1e-10 })
  }
})

test.each([
  [{ type: 'static' }, /"pressure" condition depends on t/],
  [{ type: 'transient', duration: 1, step: 1, scheme: 'implicit' }, /"lossFactor" of "m" acts only in harmonic/],
])('says what %j leaves out', async (study, warning) => {
  const { warnings } = await solve(
    elasticProject({
      model: 'plane-stress',
      shape: rectangle(1, 1),
      material: { ...STEEL, lossFactor: 0.1 },
      mesh: grid('quad', 1, 1),
      conditions: [
        { type: 'support', on: 'r.left', ux: 0, uy: 0 },
        { type: 'pressure', on: 'r.top', value: 'sin(t)' },
      ],
      studies: { s: study },
    }),
  )
  expect(warnings).toContainEqual(expect.stringMatching(warning))
})
