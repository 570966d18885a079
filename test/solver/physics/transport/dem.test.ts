import { describe, expect, it } from 'vitest'
import { ELEMENT_NAMES } from '../../../../solver/physics/transport/dem/elements'
import { SIDES, at, box, grid, heat, lagrange, over, twoLayers } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'
import {
  cornerLayer,
  dem,
  fixed,
  rotatingFlow,
  source,
  square,
  tensorMesh,
  thermalLayer,
  twoScales,
} from './layer-models'

const probes = (points) => Object.fromEntries(points.map((point, i) => [`p${i}`, at('u', ...point)]))
const expectValues = ({ outputs }, values, tolerance) =>
  values.forEach((value, i) => expectClose(outputs[`p${i}`], value, tolerance, `p${i}`))
const POINTS = [0.31, 0.77, 0.52, 0.13, 0.93].map((x) => [x, (7 * x) % 1])
const flow = (names) => ({ quantity: 'flow', over: names })
/** u = 1 − exp(Pe·(x − 1)), between insulated walls. */
const channel = (peclet, rest = {}) =>
  square({ method: dem(), velocity: [peclet, 0], conditions: [fixed('r.left', 1), fixed('r.right', 0)], ...rest })

describe('the problems of the dissertation', () => {
  it('draws a layer 70 times thinner than a cell', async () => {
    const outputs = probes([
      [0.999, 0.53],
      [0.9963, 0.2],
      [0.9, 0.53],
    ])
    const result = await solve(cornerLayer(dem('Q-4-1'), 14, [1000, 0], outputs))
    const about = { method: 'dem', case: 'Aligned layer, Q-4-1', quantity: 'u in the layer', source: 'closed form' }
    verify(about, result.outputs.p0, 0.63212055883, { rel: 1e-8 })
    expectValues(result, [0.63212055883, 0.97527647353, 1], { rel: 1e-8 })
    expect([result.unknowns, result.warnings]).toEqual([420, []])
  })

  it('solves a flow along the diagonals, which leaves some multipliers free', async () => {
    const result = await solve(cornerLayer(dem('Q-4-1'), 6, [70, 70], probes([[0.99, 0.995]])))
    expectValues(result, [1 - Math.exp(-1.05)], { rel: 1e-8 })
  })

  it('follows two scales with a source', async () => {
    const { outputs, unknowns } = await solve(
      twoScales(
        probes([
          [0.99, 0.3],
          [0.5, 0.5],
        ]),
      ),
    )
    expectClose(outputs.p0, 1.2191205588, { rel: 1e-5 })
    expectClose(outputs.p1, 1.25, { rel: 1e-6 })
    expect(unknowns).toBe(1696)
  })

  it('follows a thermal layer in a shear flow', async () => {
    const outputs = probes([
      [0.55, 0.05],
      [0.55, 0.15],
      [0.95, 0.15],
      [0.999, 0.55],
    ])
    const result = await solve(thermalLayer(dem(), { ...outputs, total: over('u', 'r') }))
    expectValues(result, [0.3397691691, 0.8621409236, 0.75951186204, 0.74036357844], { rel: 0.006 })
    expectValues(result, [0.33911065412, 0.86081394841, 0.76172668442, 0.74009922034], { rel: 1e-6 })
    expectClose(result.outputs.total, 0.9249362722, { rel: 3e-4 })
  })

  it('follows a rotating flow on an L-shape', async () => {
    const outputs = probes([
      [0.275, 0.275],
      [0.775, 0.275],
      [0.775, 0.775],
      [0.925, 0.525],
    ])
    const result = await solve(rotatingFlow(dem('Q-9-2+'), { ...outputs, total: over('u', 'r'), out: flow('rim') }))
    expectValues(result, [0.36254423726, 0.49012105148, 1.2873667715, 0.83812789623], { rel: 0.02 })
    expectValues(result, [0.36042827051, 0.49417160727, 1.2887816285, 0.84803006235], { rel: 1e-6 })
    expectClose(result.outputs.total, 0.41840652558, { rel: 0.003 })
    expectClose(result.outputs.out, 0.75, { rel: 1e-3 })
    expect([result.unknowns, result.warnings]).toEqual([1621, []])
  })

  it('holds the solution of a stagnation flow with the error function', async () => {
    const stagnation = (element) =>
      square({
        method: dem(element),
        velocity: ['x', '-y'],
        conductivity: 0.0025,
        conditions: [fixed(SIDES, 'erf(sqrt(200)*y)')],
        outputs: probes([
          [0.4, 0.03],
          [0.9, 0.1],
        ]),
      })
    expectValues(await solve(stagnation('Q-(4,5)*-2')), [0.4514937645, 0.9544997361], { rel: 1e-7 })
    expect(Math.abs(Number((await solve(stagnation('Q-(4,5)-2'))).outputs.p0) - 0.4514937645)).toBeGreaterThan(1e-3)
  })
})

describe('other models', () => {
  const smooth = (speed, angle, rest) => {
    const [ax, ay] = [speed * Math.cos(angle), speed * Math.sin(angle)]
    const conditions = [fixed(SIDES, 'sin(2*x + y)'), source(`5*sin(2*x + y) + ${2 * ax + ay}*cos(2*x + y)`)]
    return square({ method: dem(), velocity: [ax, ay], conditions, outputs: probes(POINTS), ...rest })
  }
  const exact = POINTS.map(([x, y]) => Math.sin(2 * x + y))

  it.each([0, 1e-4, 1, 30, 600, 1e7])('keeps the default element sound at a Péclet number of %d', async (speed) => {
    for (const angle of [0, 0.03, 3.9])
      expectValues(await solve(smooth(speed, angle, {})), exact, { abs: speed > 1 ? 0.02 : 3e-4 })
  })

  it('splits triangles, and reads a mesh file', async () => {
    expectValues(await solve(smooth(10, 1, { mesh: { cells: 'triangle', size: 0.4 } })), exact, { abs: 3e-3 })
    const conditions = [fixed('rim', 'exp(30*(x - 1))')]
    const project = square({
      method: dem(),
      velocity: [30, 0],
      conditions,
      geometry: undefined,
      mesh: { file: 'a.msh' },
      outputs: probes([[0.97, 0.4]]),
    })
    expectValues(await solve(project, { files: { 'a.msh': tensorMesh([0, 0.2, 0.7, 1]) } }), [Math.exp(-0.9)], {
      rel: 1e-7,
    })
  })

  it.each(ELEMENT_NAMES)('is within 1%% with %s in a curving flow', async (element) => {
    // This u is constant along the flow, and has no Laplacian.
    const conditions = [fixed(SIDES, '(x + 1)*(y + 1)')]
    const velocity = ['4*(x + 1)', '-4*(y + 1)']
    const result = await solve(
      square({
        n: /-1\+?$/.test(element) ? 10 : 4,
        method: dem(element),
        velocity,
        conditions,
        outputs: probes(POINTS),
      }),
    )
    expectValues(
      result,
      POINTS.map(([x, y]) => (x + 1) * (y + 1)),
      { rel: 0.01 },
    )
  })

  it('gives the same layer when turned and in other units', async () => {
    const turn = (x, y) => [5000 + 1000 * (-0.6 * x - 0.8 * y), 1000 * (0.8 * x - 0.6 * y)]
    const points = [turn(0, 0), turn(1, 0), turn(1, 1), turn(0, 1)]
    const project = heat({
      units: 'N-mm',
      geometry: { regions: { r: { type: 'polygon', points } } },
      mesh: grid('quad', 4, 4),
      material: { conductivity: '2 W/(m*K)' },
      part: { method: dem(), velocity: ['-600 W/(m^2*K)', '800 W/(m^2*K)'] },
      conditions: [fixed('r.4', 1), fixed('r.2', '0*s')],
      outputs: probes([turn(0.998, 0.3)]),
    })
    expectValues(await solve(project), [1 - Math.exp(-1)], { rel: 1e-6 })
  })

  it('resolves the layer in integrals, extremes, flows and pictures', async () => {
    const outputs = {
      mean: over('u', 'r', 'mean'),
      wall: over('u', 'r.top'),
      peak: over('qx', 'r', 'max'),
      out: flow('r.right'),
      in: flow('r.left'),
    }
    const result = await solve(channel(500, { n: 4, outputs }), { pictures: true })
    Object.entries({ mean: 0.998, wall: 0.998, peak: 500, out: 500, in: -500 }).forEach(([name, value]) =>
      expectClose(result.outputs[name], value, { rel: 1e-6 }, name),
    )
    const drawn = result.picture.frames[0].snapshot.fields.u.re
    expect(
      new Set([...drawn].filter((u) => u > 0.05 && u < 0.95).map((u) => u.toFixed(3))).size,
    ).toBeGreaterThanOrEqual(2)
  })

  it('takes flux and convective sides', async () => {
    // u = A + 2·exp(20(x − 1)), with u′(0) = 5(u − 2) and u′(1) = 40.
    const conditions = [
      { type: 'convection', on: 'r.left', h: 5, ambient: 2 },
      { type: 'flux', on: 'r.right', value: 40 },
    ]
    const outputs = { ...probes([[0.95, 0.4]]), left: flow('r.left'), right: flow('r.right') }
    const result = await solve(channel(20, { n: 3, conditions, outputs }))
    const level = 2 + 6 * Math.exp(-20)
    expectValues(result, [level + 2 * Math.exp(-1)], { rel: 1e-6 })
    expectClose(Number(result.outputs.left) + Number(result.outputs.right), 0, { abs: 1e-5 })
  })

  it('joins two materials, and fixes a value on the side between them', async () => {
    const project = (conditions) => ({
      ...heat({
        geometry: twoLayers(),
        mesh: { size: 0.34 },
        conditions,
        outputs: probes([
          [0.5, 0.4],
          [1.5, 0.4],
        ]),
      }),
      materials: { m: { conductivity: 1 }, n: { conductivity: 4 } },
      physics: {
        type: 'transport',
        parts: ['m', 'n'].map((material, i) => ({ on: 'ab'[i], material, method: dem(), velocity: [4, 0] })),
        conditions,
      },
    })
    const ends = [fixed('a.left', 0), fixed('b.right', 1)]
    const rise = (exponent) => Math.expm1(exponent) / Math.expm1(5)
    expectValues(await solve(project(ends)), [rise(2), rise(4.5)], { rel: 1e-6 })
    const held = await solve(project([...ends, fixed('a.right', 3)]))
    expectValues(held, [(3 * Math.expm1(2)) / Math.expm1(4), 3 - (2 * Math.expm1(0.5)) / Math.expm1(1)], { rel: 1e-6 })
  })

  it('agrees with Lagrange elements on varying materials, point sources and load cases', async () => {
    const project = (method) =>
      square({
        n: 8,
        method,
        velocity: ['10*y', 3],
        conductivity: '1 + x*y',
        conditions: [
          fixed('r.left', 's^2'),
          source('5*x', 'r', { case: 'a' }),
          { type: 'point-source', at: [0.8, 0.8], perDepth: 1, case: 'b' },
        ],
        study: { loads: { a: 2, b: 0.5 } },
        outputs: {
          ...probes([
            [0.3, 0.6],
            [0.7, 0.2],
          ]),
          out: flow(SIDES),
        },
      })
    const [{ outputs }, result] = [await solve(project(lagrange(4))), await solve(project(dem()))]
    expectValues(result, [outputs.p0, outputs.p1], { rel: 0.005 })
    expectClose(result.outputs.out, 5.5, { rel: 1e-3 })
  })

  it('takes a velocity at nodes', async () => {
    const nodes = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
      [0.3, 0.6],
      [0.7, 0.2],
    ]
    const outputs = probes([
      [0.55, 0.05],
      [0.999, 0.55],
    ])
    const project = thermalLayer(dem(), outputs)
    const part = {
      ...project.physics.parts[0],
      velocity: undefined,
      velocityNodes: nodes.map(([x, y]) => ({ at: [x, y], value: [y, 0] })),
    }
    const given = (changes) => ({ ...project, physics: { ...project.physics, parts: [{ ...part, ...changes }] } })
    expectValues(await solve(given({})), [0.33911065412, 0.74009922034], { rel: 1e-6 })
    await expectRefusal(given({ velocityNodes: part.velocityNodes.slice(1) }), 2, /velocityNodes.*outside the nodes/)
    await expectRefusal(given({ velocity: [1, 0] }), 2, /Keep one/)
  })
})

describe('warnings and refusals', () => {
  const warningsOf = async (project) => (await solve(project)).warnings.join(' ')

  it('says when it thickens a layer, and when an element is outside its range', async () => {
    expect(await warningsOf(channel(1e6))).toMatch(/above 200 the conductivity was raised/)
    expect(await warningsOf(channel(1500, { method: dem('Q-9-2+', { maxPeclet: 400 }) }))).toMatch(
      /sound only up to 150/,
    )
    const heated = { method: dem('Q-12-3'), conditions: [fixed(SIDES, 0), source(1)] }
    expect(await warningsOf(channel(10, heated))).toMatch(/without a source/)
    const wavy = { method: dem('Q-8-2'), conditions: [fixed(SIDES, 'cos(2*y)*exp(-x/15)')] }
    expect(await warningsOf(channel(60, wavy))).toMatch(/Typical jump/)
  })

  it('refuses what it cannot solve, by name', async () => {
    await expectRefusal(channel(1, { conductivity: 'x - 0.5' }), 2, /conductivity/)
    await expectRefusal(channel(1, { conductivity: { xx: 1, yy: 2 } }), 2, /same in every direction/)
    await expectRefusal(channel(1, { physics: { axisymmetric: true } }), 2, /axisymmetric/)
    await expectRefusal(channel(1, { geometry: box(), mesh: {}, conditions: [fixed('r.xmin', 0)] }), 2, /plane regions/)
    await expectRefusal(channel(1, { conditions: [fixed('r', 0)] }), 2, /conditions\[0\].on.*curves only/)
    await expectRefusal(channel(1, { conditions: [source(1)] }), 2, /Nothing fixes the level/)
    await expectRefusal(channel(300, { conditions: [fixed('r.right', 1)] }), 3, /where the flow enters/)
    const dented = tensorMesh([0, 0.5, 1]).replace('5 0.5 0.5 0', '5 0.25 0.25 0')
    const onFile = channel(1, { geometry: undefined, mesh: { file: 'a.msh' }, conditions: [fixed('rim', 0)] })
    await expectRefusal(onFile, 2, /convex|fold/, { files: { 'a.msh': dented } })
  })
})
