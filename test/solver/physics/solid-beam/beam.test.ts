import { describe, expect, test } from 'vitest'
import { rectangle } from '../../../support/shapes'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose } from '../../../support/verify'
import { COMPOSITE, beamProject, outputsOf, simpleSpan, twoPlyBeam } from './beams'

const clamped = { type: 'clamped', z: 0 }
/** A unit square with E = 12 and ν = 0, so that EI = 1 and EA = 12. */
const bar = (conditions, rest = {}) =>
  beamProject({ regions: { r: rectangle(0, 0, 1, 1) }, material: { E: 12, nu: 0, density: 2 }, conditions, ...rest })

describe.each([false, true])('with separated: %s', (separated) => {
  const method = { order: 3, elements: 8, separated }

  test('tension and pure bending are exact, with their energy', async () => {
    const outputs = {
      ...outputsOf([
        ['uy', 'uy', [0.5, 0.5, 10]],
        ['uz', 'uz', [0.5, 0.5, 10]],
        ['szz', 'szz', [0.2, 0, 3.3]],
      ]),
      energy: { quantity: 'energy' },
    }
    const end = { type: 'section-traction', z: 10, tz: '6 - 12*(y - 0.5)' }
    const result = (await solve(bar([clamped, end], { method, outputs }))).outputs
    for (const [name, value] of Object.entries({ uy: 50, uz: 5, szz: 12, energy: 20 }))
      expectClose(result[name], value, { rel: 1e-6 }, name)
  })

  test('a prescribed twist of a round bar gives its torque', async () => {
    const twist = { type: 'support', z: 10, ux: '-0.01*(y - 2)', uy: '0.01*(x - 1)' }
    const regions = { r: { type: 'disc', center: [1, 2], radius: 1 } }
    const { picture } = await solve(bar([clamped, twist], { regions, method }), { pictures: true })
    expectClose(picture.frames[0].snapshot.tables[0].rows[1][6], (6 * Math.PI * 0.01) / 20, { rel: 1e-5 })
  })

  test.each([
    [{ type: 'pressure', on: 'r.top', value: 'z', from: 2, to: 5 }, 10.5, 39],
    [{ type: 'traction', on: 'r.left', ty: -2, to: 4 }, 8, 16],
    [{ type: 'force', at: [0.2, 1, 7.3], fy: -3 }, 3, 21.9],
    [{ type: 'force', z: 7.3, fy: -3 }, 3, 21.9],
    [{ type: 'body-force', by: -1, from: 6 }, 4, 32],
    [{ type: 'gravity' }, 196.133, 980.665],
  ])('two simple supports balance %j', async (load, force, moment) => {
    const outputs = outputsOf([
      ['first', 'Ry', [0, 0, 0]],
      ['last', 'Ry', [0, 0, 10]],
    ])
    const result = (await solve(bar([...simpleSpan(10), load], { method, outputs }))).outputs
    expectClose([result.first, result.last], [force - moment / 10, moment / 10], { rel: 1e-4 })
  })

  test('a slender beam over an inner support, on an uneven mesh', async () => {
    const conditions = [...simpleSpan(200), { type: 'simple', z: 100 }, { type: 'traction', on: 'r.top', ty: -1 }]
    const project = bar(conditions, {
      length: 200,
      method: { ...method, nodes: [97, 103] },
      outputs: outputsOf([['R', 'Ry', [0, 0, 100]]]),
    })
    expectClose((await solve(project)).outputs.R, 125, { rel: 1e-3 })
  })

  test('a region that stops halfway stiffens only its own stretch', async () => {
    const regions = { r: rectangle(0, 0, 1, 1), top: rectangle(0, 1, 1, 1.5), bottom: rectangle(0, -0.5, 1, 0) }
    const parts = [{ on: 'r' }, { on: ['top', 'bottom'], to: 50 }]
    const outputs = outputsOf([
      ['tip', 'uy', [0.5, 0.5, 100]],
      ['root', 'szz', [0.5, 1.5, 25]],
      ['thin', 'szz', [0.5, 1, 75]],
    ])
    const project = bar([clamped, { type: 'force', z: 100, fy: -1 }], {
      regions,
      parts,
      length: 100,
      outputs,
      method: { ...method, elements: 20, nodes: [49, 49.7, 50.3, 51] },
    })
    const result = (await solve(project)).outputs
    expectClose(result.tip, -(50 ** 3 / 3) * (1 + 7 / 8), { rel: 0.015 })
    expectClose([result.root, result.thin], [112.5, 150], { rel: 2e-3 })
  })

  test('without a load nothing moves', async () => {
    expect((await solve(bar([clamped], { method, outputs: outputsOf([['u', 'u', [0, 0, 10]]]) }))).outputs.u).toBe(0)
  })
})

test('a turned section in millimetres gives the same', async () => {
  const turned = (x, y) => [800 * x - 600 * y + 5000, 600 * x + 800 * y]
  const ply = (y) => ({
    type: 'polygon',
    points: [turned(-0.5, y), turned(0.5, y), turned(0.5, y + 0.5), turned(-0.5, y + 0.5)],
  })
  const project = twoPlyBeam(
    1e4,
    { order: 4 },
    {
      units: 'N-mm',
      regions: { along: ply(-0.5), across: ply(0) },
      parts: [{ on: 'along' }, { on: 'across', fibre: [-0.6, 0.8, 0] }],
      conditions: [...simpleSpan(1e4), { type: 'pressure', on: 'along.1', value: 1 }],
      outputs: outputsOf([
        ['u', 'uy', [...turned(0, 0), 5000]],
        ['s', 'szz', [...turned(0, -0.5), 5000]],
      ]),
    },
  )
  const { outputs } = await solve(project)
  expectClose(outputs.u, 800 * 370.61, { rel: 1e-4 })
  expectClose(outputs.s, -216.2, { rel: 5e-4 })
})

test('a thin channel at order 12 bends as beam theory says', async () => {
  const regions = { r: rectangle(0, 0, 1, 1), slot: rectangle(0.04, 0.04, 0.96, 1, { void: true }) }
  const area = 1 - 0.92 * 0.96
  const centroid = (0.5 - 0.92 * 0.96 * 0.52) / area
  const inertia = 1 / 3 - (0.92 * (1 - 0.04 ** 3)) / 3 - area * centroid ** 2
  const project = bar([clamped, { type: 'force', z: 40, fy: -1 }], {
    regions,
    length: 40,
    method: { order: 12, elements: 10, tolerance: 1e-6 },
    outputs: outputsOf([['s', 'szz', [0.02, 1, 20]]]),
  })
  const { outputs, warnings } = await solve(project)
  expectClose(outputs.s, (20 * (1 - centroid)) / inertia, { rel: 2e-3 })
  expect(warnings).toEqual([])
})

test('a modulus may vary over the section, and outputs reduce over the body', async () => {
  const reduced = (reduce, over) => ({ quantity: 'szz', over, reduce })
  const outputs = { mean: reduced('mean', 'r'), max: reduced('max', 'r'), side: reduced('min', 'r.top') }
  const project = bar([clamped, { type: 'support', z: 10, ux: 0, uy: 0, uz: 10 }], {
    material: { E: '1 + y*(1 - y)', nu: 0 },
    method: { elements: 2 },
    outputs,
  })
  const result = (await solve(project)).outputs
  for (const [name, value] of Object.entries({ mean: 7 / 6, max: 1.25, side: 1 }))
    expectClose(result[name], value, { rel: 1e-6 }, name)
})

test('the result has the body, a map at each station and plots through the depth', async () => {
  const { picture } = await solve(twoPlyBeam(10, { order: 4 }, { physics: { stations: [0, 5] } }), { pictures: true })
  const { fields, insets, charts } = picture.frames[0].snapshot
  expect(picture.canvas.dimension).toBe(3)
  expectClose(
    fields.szz.re.reduce((a, b) => Math.min(a, b)),
    -216.2,
    { rel: 0.01 },
  )
  expect(insets.map(({ title }) => title)).toEqual(['Section at z = 0', 'Section at z = 5'])
  expect(Object.keys(insets[1].fields)).toContain('s11')
  expectClose(charts[2].series[2].y[0], -216.2, { rel: 5e-4 })
})

test.each([
  [{ conditions: [] }, 3, /slide along x, slide along y, slide along z, turn about/],
  [
    { conditions: [{ type: 'simple', z: 0 }] },
    3,
    /free to turn about the line along x through \(0.5, 0.5, 0\) and turn about the line along y/,
  ],
  [{ conditions: [0, 10].map((z) => ({ type: 'support', z, ux: 0, uy: 0 })) }, 3, /free to slide along z\./],
  [{ conditions: [{ type: 'clamped', z: 11 }] }, 2, /conditions\[0\].z: The station z = 11 is not on the beam/],
  [{ method: { order: 1 } }, 2, /order/],
  [{ method: { separated: false, products: 3 } }, 2, /direct solution has no "products"/],
  [{ parts: [{ on: 'r', to: 4 }] }, 2, /No part covers the beam between z = 4 and 10/],
  [
    { method: { order: 3 }, parts: [{ on: 'r' }, { on: 'r', method: { type: 'hierarchical', order: 4 } }] },
    2,
    /parts\[1\].method.order/,
  ],
  [{ material: { E: '1 + z', nu: 0 } }, 2, /varies along the beam/],
  [
    { material: { orthotropic: { ...COMPOSITE.orthotropic, nu12: 6, nu13: 0.2, nu23: 0.2 } } },
    2,
    /orthotropic.nu12: .* not positive definite/,
  ],
  [{ outputs: outputsOf([['u', 'u', [2, 0, 1]]]) }, 2, /lies outside/],
])('refuses %j', (change, status, message) => expectRefusal(bar([clamped], change), status, message))

test('warns of regions that do not touch, and of an order that was left unset', async () => {
  const regions = { r: rectangle(0, 0, 1, 1), apart: rectangle(0, 2, 1, 3) }
  const { warnings } = await solve(bar([clamped], { regions, method: { elements: 1 } }))
  expect(warnings).toEqual([
    expect.stringMatching(/No "order" is set/),
    expect.stringMatching(/does not touch the rest/),
  ])
})

test('gives the shear stress of a very slender beam', async () => {
  const { outputs } = await solve(
    beamProject({
      regions: { r: rectangle(0, 0, 1, 1) },
      material: { E: 1, nu: 0 },
      method: { order: 3 },
      length: 400,
      conditions: [...simpleSpan(400), { type: 'body-force', by: 1 }],
      outputs: outputsOf([['shear', 'syz', [0.5, 0.5, 100]]]),
    }),
  )
  expectClose(outputs.shear, 1.5 * 100, { rel: 1e-4 })
})

test('says that smaller cells leave the order over the section, and raises that on one part for all', async () => {
  const estimated = (by) =>
    solve(
      beamProject({
        regions: { a: rectangle(0, 0, 1, 1), b: rectangle(0, 1, 1, 2) },
        parts: [{ on: 'a' }, { on: 'b' }],
        method: { order: 2, elements: 1 },
        conditions: [...simpleSpan(10), { type: 'body-force', by: 1 }],
        studies: { check: { type: 'convergence', by, levels: 3 }, s: { type: 'static' } },
        outputs: { energy: { quantity: 'energy' } },
      }),
    )
  expect((await estimated('mesh')).warnings[0]).toMatch(/refine only the axis/)
  expect((await estimated('order')).details.runs).toHaveLength(3)
})

test('warns that a thin channel twists too little, but not that it stretches', async () => {
  const warningsOf = async (load) => {
    const regions = { r: rectangle(0, 0, 1, 2), gap: rectangle(0.05, 0.05, 2, 1.95, { void: true }) }
    const conditions = [clamped, { type: 'force', z: 10, ...load }]
    const material = { E: 1, nu: 0 }
    return (await solve(beamProject({ regions, material, method: { order: 4, elements: 3 }, conditions }))).warnings
  }
  expect(await warningsOf({ fy: 1 })).toEqual([expect.stringMatching(/about 2\d times too stiff in free torsion/)])
  expect(await warningsOf({ fz: 1 })).toEqual([])
})
