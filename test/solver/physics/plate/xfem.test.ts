import { describe, expect, test } from 'vitest'
import { SIDES } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, observedRate, verify } from '../../../support/verify'
import { discGrid, grid, plateProject, square } from './plates'

const about = (name, quantity, source) => ({ method: 'xfem (plate)', case: name, quantity, source })
const FITTED = 'fitted elements of degree 6'

function zoned({ outer, inner, thickness, zones, method = 'xfem', ...rest }) {
  const part = { thickness, method: { type: method }, zones: zones.map((zone) => ({ material: 'inner', ...zone })) }
  return plateProject({ part, materials: { m: outer, inner }, ...rest })
}

const coredDisc = (zone, rest = {}) =>
  zoned({
    outer: { E: 3e6, nu: 0.3, density: 1 },
    inner: { E: 1e6, nu: 0.25, density: 3 },
    thickness: 0.02,
    zones: [zone],
    conditions: [
      { type: 'clamped', on: 'rim' },
      { type: 'force', at: [0, 0], value: 1 },
    ],
    mesh: { file: 'disc.msh' },
    ...rest,
  })
const core = (radius) => ({ type: 'circle', center: [0, 0], radius })
const onDisc = (n) => ({ files: { 'disc.msh': discGrid(n, 10) } })

/** A strip that bends as a beam under an end moment of 1, with D = 1 outside the zones and 0.1 inside. */
const strip = (zones, rest = {}) =>
  zoned({
    outer: { E: 12e6, nu: 0 },
    inner: { E: 1.2e6, nu: 0 },
    thickness: 0.01,
    zones,
    region: square(1),
    conditions: [
      { type: 'clamped', on: 'r.left' },
      { type: 'edge-moment', on: 'r.right', value: 1 },
    ],
    mesh: grid(5, 2),
    outputs: { turn: { quantity: 'thetax', at: [1, 0.3] } },
    ...rest,
  })
const beyond = (x) => ({ type: 'line', from: [x, 1], to: [x, 0] })

describe('references', () => {
  test('a clamped square of two materials under pressure', async () => {
    const expected = [
      [0.25, 6.0573426343],
      [0.5, 16.370354638],
      [0.75, 18.058015113],
    ]
    const { outputs } = await solve(
      zoned({
        outer: { E: 2e5, nu: 0.25 },
        inner: { E: 2e4, nu: 0.3 },
        thickness: 0.05,
        zones: [{ type: 'formula', where: 'x > 0.5' }],
        region: square(1),
        conditions: [
          { type: 'clamped', on: SIDES },
          { type: 'pressure', value: 1e4 },
        ],
        mesh: grid(41, 40),
        outputs: Object.fromEntries(expected.map(([x], i) => [`w${i}`, { quantity: 'w', at: [x, 0.5] }])),
      }),
    )
    expected.forEach(([x, w], i) =>
      verify(about('Clamped square of two materials', `w at x = ${x}`, FITTED), outputs[`w${i}`], w, { rel: 0.01 }),
    )
  })

  test.each([
    [0, 0.90519373884],
    [3.3, 1.4723813024],
    [6.1, 1.8144280013],
    [10, 2.797645484],
  ])('a thin clamped disc with a core of radius %s', async (r0, w) => {
    const { outputs, warnings } = await solve(coredDisc(core('r0'), { parameters: { r0 } }), onDisc(32))
    verify(about(`Thin disc with a core of radius ${r0}`, 'centre deflection', 'closed form'), outputs.w, w, {
      rel: 0.015,
    })
    expect(warnings).toEqual([])
  })

  test.each([
    [0, 0.025530891267],
    [22.5, 0.028333119443],
    [45, 0.044380664403],
    [67.5, 0.065305319356],
    [90, 0.076592673869],
  ])('a front at %s° across a clamped square', async (angle, w) => {
    const { outputs } = await solve(
      zoned({
        parameters: { angle },
        outer: { E: 3e6, nu: 0.3 },
        inner: { E: 1e6, nu: 0.3 },
        thickness: 0.8,
        zones: [{ type: 'line', from: ['cos(angle*pi/180)', 'sin(angle*pi/180)'], to: [0, 0] }],
        region: square(80),
        conditions: [
          { type: 'clamped', on: SIDES },
          { type: 'force', at: [40, 40], value: 100 },
        ],
        mesh: grid(32),
        centre: [40, 40],
      }),
    )
    verify(about(`Square with a front at ${angle}°`, 'centre deflection', FITTED), outputs.w, w, { rel: 0.015 })
  })
})

describe('zones', () => {
  test('on a disc under pressure the kink keeps the second order that MITC4 loses', async () => {
    // In each material θ = a·r + b/r + q·r³/(16D), which gives this deflection at the centre.
    const exact = 0.001547074
    const errors = async (method) => {
      const change = {
        method,
        inner: { E: 3e5, nu: 0.25 },
        conditions: [
          { type: 'clamped', on: 'rim' },
          { type: 'pressure', value: 8e-6 },
        ],
      }
      const runs = await Promise.all([16, 32].map((n) => solve(coredDisc(core(6.1), change), onDisc(n))))
      expect(runs[0].warnings.length).toBe(method === 'xfem' ? 0 : 1)
      return runs.map(({ outputs }) => 1 - outputs.w / exact)
    }
    const [enriched, plain] = [await errors('xfem'), await errors('mitc4')]
    expectClose(enriched, [0.021, 0.006], { abs: 1e-3 })
    expectClose(plain, [0.097, 0.048], { abs: 1e-3 })
    expect(observedRate([2, 1], enriched)).toBeGreaterThan(1.8)
  })

  test('a circle, a polygon and a formula of one core agree', async () => {
    const points = Array.from({ length: 200 }, (_, i) => [Math.cos, Math.sin].map((f) => 6.1 * f((i * Math.PI) / 100)))
    const shapes = [core(6.1), { type: 'polygon', points }, { type: 'formula', where: '6.1^2 - x^2 - y^2' }]
    const [circle, ...others] = await Promise.all(shapes.map((zone) => solve(coredDisc(zone), onDisc(16))))
    for (const { outputs } of others) expectClose(outputs.w, circle.outputs.w, { rel: 2e-3 })
  })

  test.each([0.47, 0.4, 0.40001, 0.4005])(
    'pure bending is exact with a border at x = %s, between free edges',
    async (x) => {
      expectClose((await solve(strip([beyond(x)]))).outputs.turn, x + 10 * (1 - x), {
        rel: x === 0.40001 ? 1e-4 : 1e-6,
      })
    },
  )

  test('a zone may change the thickness alone, and the moment is whole on both sides of its border', async () => {
    const zones = [{ ...beyond(0.47), material: undefined, thickness: 0.02 }]
    const outputs = Object.fromEntries(
      [0.46, 0.48].flatMap((x, i) => ['Mx', 'mises'].map((quantity) => [quantity + i, { quantity, at: [x, 0.3] }])),
    )
    const result = (await solve(strip(zones, { outputs }))).outputs
    for (const [name, value] of Object.entries({ Mx0: 1, Mx1: 1, mises0: 6e4, mises1: 1.5e4 }))
      expectClose(result[name], value, { rel: 1e-5 }, name)
  })

  test('two borders in one cell are followed, with a warning; so are two that coincide', async () => {
    const thick = (x) => ({ ...beyond(x), material: undefined, thickness: 0.02 })
    const near = await solve(strip([beyond(0.45), thick(0.55)]))
    expectClose(near.outputs.turn, 0.45 + 1 + 0.45 / 8, { rel: 1e-5 })
    expect(near.warnings.join()).toMatch(/Two interfaces share a cell/)
    expectClose((await solve(strip([beyond(0.45), thick(0.45)]))).outputs.turn, 0.45 + 0.55 / 8, { rel: 1e-5 })
  })

  test('a stiff insert across slanted simple supports agrees with a mesh that follows it, in modes too', async () => {
    const turned = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]
    const polygon = (...points) => ({ type: 'polygon', points: points.map(turned) })
    const common = {
      outer: { E: 1e6, nu: 0.3, density: 1 },
      inner: { E: 2e7, nu: 0.2, density: 4 },
      thickness: 0.002,
      centre: turned([0.3, 0.5]),
      studies: { s: { type: 'static' }, modes: { type: 'modal', count: 3 } },
    }
    const loaded = (on) => [
      { type: 'simple', on },
      { type: 'pressure', value: 1e-3 },
    ]
    const cut = zoned({
      ...common,
      zones: [{ type: 'line', from: turned([0.75, 1]), to: turned([0.45, 0]) }],
      region: polygon([0, 0], [1, 0], [1, 1], [0, 1]),
      conditions: loaded(['r.1', 'r.2', 'r.3', 'r.4']),
      mesh: grid(39),
    })
    const fitted = zoned({
      ...common,
      zones: [],
      geometry: {
        regions: { r: polygon([0, 0], [0.45, 0], [0.75, 1], [0, 1]), b: polygon([0.45, 0], [1, 0], [1, 1], [0.75, 1]) },
      },
      conditions: loaded(['r.1', 'r.3', 'r.4', 'b.1', 'b.2', 'b.3']),
      mesh: { local: [{ on: ['r', 'b'], divisions: [24, 39] }] },
    })
    fitted.physics.parts.push({ ...fitted.physics.parts[0], on: 'b', material: 'inner' })
    expectClose((await solve(cut)).outputs.w, (await solve(fitted)).outputs.w, { rel: 0.01 })
    const [modes, reference] = await Promise.all([cut, fitted].map((project) => solve(project, { study: 'modes' })))
    modes.frequencies.forEach((frequency, i) => expectClose(frequency, reference.frequencies[i], { rel: 0.01 }))
  })

  test('a cut edge that is clamped stays still between its nodes', async () => {
    const zones = [{ type: 'line', from: [0, 0.3], to: [1, 0.4] }]
    const outputs = { w: { quantity: 'w', at: [0, 0.3] }, turn: { quantity: 'thetax', at: [0, 0.3] } }
    expect(Object.values((await solve(strip(zones, { outputs }))).outputs).map(Math.abs)).toEqual([0, 0])
  })

  test('the picture shows the border, and never averages across it', async () => {
    const { picture } = await solve(strip([{ ...beyond(0.47), material: undefined, thickness: 0.02 }]), {
      pictures: true,
    })
    const stresses = new Set([...picture.frames[0].snapshot.fields.mises.re].map((value) => Math.round(value / 100)))
    expect([...stresses].sort()).toEqual([150, 600])
    const { segments } = picture.canvas.overlays[0]
    segments.forEach((x, i) => i % 3 || expectClose(x, 0.47, { abs: 1e-6 }))
  })

  test('what the mesh cannot see is warned of', async () => {
    const lost = await solve(strip([{ type: 'circle', center: [0.5, 0.25], radius: 0.05 }]))
    expect(lost.warnings.join()).toMatch(/zones\[0\] contains no node/)
    const points = [
      [0.35, 0.45],
      [0.45, 0.45],
      [0.45, 0.55],
      [0.25, 0.85],
      [0.05, 0.85],
      [0.05, 0.65],
    ]
    expect((await solve(strip([{ type: 'polygon', points }]))).warnings.join()).toMatch(
      /crosses one edge of the mesh twice/,
    )
  })

  test('a zone with an unknown material, or with nothing in it, is refused', async () => {
    await expectRefusal(strip([{ ...beyond(0.5), material: 'iner' }]), 2, /zones\[0\]\.material/)
    await expectRefusal(strip([{ ...beyond(0.5), material: undefined }]), 2, /"material", "thickness"/)
  })
})
