import { describe, expect, it } from 'vitest'
import { SIDES, at, grid, heat, lagrange, line, over, rectangle, ring, twoLayers } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'
import { fixed, source, square } from './layer-models'
import { ENERGY, acms, oscillating, rowOf } from './rough-models'

const flow = (names) => ({ quantity: 'flow', over: names })
const ROUGH = '1.5 + sin(23*x)*cos(17*y)'
const expectSame = (result, reference, rel) =>
  Object.entries(reference.outputs).forEach(([name, value]) => expectClose(result.outputs[name], value, { rel }, name))

describe('the problems of the paper', () => {
  it('is bilinear without modes when the conductivity is constant, and five times better with them', async () => {
    const conditions = [fixed(SIDES, 0), source('2*x*(1 - x) + 2*y*(1 - y)')]
    const laplace = (space) => solve(square({ n: 4, method: acms({ space }), conditions, outputs: { E: ENERGY } }))
    for (const space of ['polynomial', 'msfem'])
      expectClose((await laplace(space)).outputs.E, -0.010403733026, { rel: 1e-8 })
    const result = await laplace('acms')
    expectClose(result.outputs.E, -0.011077446848, { rel: 1e-6 })
    expectClose(Number(result.outputs.E) + 1 / 90, 3.3664263395e-5, { rel: 0.01 })
    const about = { method: 'acms', case: 'Square cell', quantity: 'lowest eigenvalue', source: 'closed form' }
    verify(about, rowOf(result, 'Cell mode')[2], 32 * Math.PI ** 2, { rel: 0.005 })
    expectClose(rowOf(result, 'Edge mode')[2], 323.2871494, { rel: 1e-6 })
    expect(rowOf(result, 'Coarse cells that differ')[1]).toBeLessThan(6)
  })
})

describe('other models', () => {
  const conditions = [
    fixed('r.left', 'sin(5*s)'),
    { type: 'convection', on: 'r.top', h: '3 + x', ambient: 2 },
    { type: 'flux', on: 'r.right', value: 'y' },
    source('10*x'),
    { type: 'point-source', at: [0.6, 0.3], perDepth: 1 },
  ]
  const outputs = { u: at('u', 0.41, 0.63), mean: over('u', 'r', 'mean'), left: flow('r.left'), top: flow('r.top') }
  const mixed = (method, mesh, rest = {}) =>
    square({ method, mesh, conductivity: { xx: ROUGH, yy: 2, xy: 0.4 }, conditions, outputs, ...rest })

  it('is the fine solution when it has every mode, whatever the conditions', async () => {
    const fine = await solve(mixed(lagrange(1), grid('quad', 15, 10)))
    const coarse = (options) => solve(mixed(acms({ submesh: 5, edgeModes: 4, ...options }), grid('quad', 3, 2)))
    expectSame(await coarse({ cellModes: 16 }), fine, 1e-9)
    expectSame(await coarse({ interiors: 'exact' }), fine, 1e-9)
    expectSame(await coarse({ interiors: 'exact', space: 'cms' }), fine, 1e-9)
    const grouped = acms({ cellSize: 0.34, edgeModes: 4, interiors: 'exact' })
    expectSame(await solve(mixed(grouped, grid('quad', 15, 10))), fine, 1e-9)
  })

  it.each(['triangle', 'quad'])('comes close on unequal %s cells, and its flows add up', async (cells) => {
    const reference = await solve(mixed(lagrange(3), { size: 0.07 }))
    const result = await solve(
      mixed(acms({ submesh: 12, edgeModes: 5, interiors: 'exact' }), {
        cells,
        size: 0.4,
        local: [{ on: 'r.left', size: 0.2 }],
      }),
    )
    expectSame(result, reference, 0.01)
    expectClose(Number(result.outputs.left) + Number(result.outputs.top), 6.5, { rel: 1e-9 })
  })

  it('never raises the energy by adding functions', async () => {
    const energies = []
    for (const options of [{ space: 'msfem' }, { space: 'msfem-edge' }, {}, { cellModes: 3 }, { interiors: 'exact' }]) {
      const project = mixed(
        acms({ submesh: 8, ...options }),
        { cells: 'triangle', size: 0.5 },
        { outputs: { E: ENERGY } },
      )
      energies.push((await solve(project)).outputs.E)
    }
    energies.slice(1).forEach((energy, i) => expect(energy).toBeLessThan(energies[i]))
  })

  it('makes an insulated side half of the mirrored model', async () => {
    const half = (width, sides) =>
      solve(
        square({
          geometry: rectangle(width, 1),
          mesh: grid('quad', 2 * width, 2),
          method: acms({ submesh: 8 }),
          conductivity: '2 + cos(9*(x - 1))*sin(7*y)',
          conditions: [fixed(sides, 0), source(1)],
          outputs: { E: ENERGY },
        }),
      )
    const [open, whole] = [await half(1, ['r.left', 'r.top', 'r.bottom']), await half(2, SIDES)]
    expectClose(2 * Number(open.outputs.E), whole.outputs.E, { rel: 1e-10 })
  })

  it('follows curved sides, and bodies of revolution', async () => {
    const walls = (inner, outer) => [fixed(inner, 1), fixed(outer, 0)]
    const part = { method: acms({ submesh: 8 }) }
    const plane = heat({
      geometry: ring(1, 2),
      mesh: { size: 1 },
      part,
      conditions: walls('hole.rim', 'r.rim'),
      outputs: { q: flow('r.rim') },
    })
    const geometry = { regions: { r: { type: 'rectangle', min: [1, 0], max: [2, 1] } } }
    const turned = heat({
      geometry,
      mesh: { size: 0.5 },
      part,
      physics: { axisymmetric: true },
      conditions: walls('r.left', 'r.right'),
      outputs: { q: flow('r.right') },
    })
    for (const project of [plane, turned])
      expectClose((await solve(project)).outputs.q, (2 * Math.PI) / Math.LN2, { rel: 2e-3 })
  })

  it('groups the curved cells of a mesh file', async () => {
    const n = 8
    const node = (i, j) => 1 + i + (n + 1) * j
    const range = (count) => [...Array(count).keys()]
    const nodes = range(n + 1).flatMap((j) =>
      range(n + 1).map((i) => `${node(i, j)} ${(1 + i / n) * Math.cos(j / n)} ${(1 + i / n) * Math.sin(j / n)} 0`),
    )
    const ofCell = (i, j) => '00 20 22 02 10 21 12 01 11'.split(' ').map(([a, b]) => node(i + +a, j + +b))
    const elements = range(n / 2).flatMap((j) => [
      `8 2 1 1 ${[0, 2, 1].map((b) => node(0, 2 * j + b)).join(' ')}`,
      ...range(n / 2).map((i) => `10 2 2 2 ${ofCell(2 * i, 2 * j).join(' ')}`),
    ])
    const block = (name, lines) => [`$${name}`, lines.length, ...lines, `$End${name}`]
    const text = [
      '$MeshFormat\n2.2 0 8\n$EndMeshFormat',
      ...block('PhysicalNames', ['1 1 "wall"', '2 2 "r"']),
      ...block('Nodes', nodes),
      ...block(
        'Elements',
        elements.map((element, i) => `${i + 1} ${element}`),
      ),
    ].join('\n')
    const bend = (method) => {
      const rest = { geometry: {}, conditions: [fixed('wall', 0), source(1)], outputs: { u: at('u', 1.6, 0.8) } }
      return solve(mixed(method, { file: 'bend.msh' }, rest), { files: { 'bend.msh': text } })
    }
    expectSame(await bend(acms({ cellSize: 5, edgeModes: 11, interiors: 'exact' })), await bend(lagrange(1)), 1e-9)
  })

  it('is exact for layers in series, in any units', async () => {
    const result = await solve({
      ...heat({
        units: 'N-mm',
        geometry: twoLayers(1, 3),
        mesh: { size: 1 },
        conditions: [],
        outputs: { q: flow('b.right') },
      }),
      materials: { m: { conductivity: 'x < 0.25 ? 1e-3 : 1' }, n: { conductivity: 500 } },
      physics: {
        type: 'transport',
        parts: ['m', 'n'].map((material, i) => ({ on: 'ab'[i], material, method: acms({ submesh: 4 }) })),
        conditions: [fixed('a.left', 1), fixed('b.right', 0)],
      },
    })
    expectClose(result.outputs.q, 1 / (250 + 0.75 + 0.004), { rel: 1e-9 })
  })

  it('groups a mesh that follows holes and a fixed point', async () => {
    const holes = [
      [0.25, 0.25],
      [0.5, 0.7],
      [0.8, 0.3],
    ].map((center, i) => [`h${i}`, { type: 'disc', center, radius: 0.08, void: true }])
    const perforated = (method) =>
      square({
        geometry: { points: { P: [0.15, 0.8] }, regions: { ...rectangle().regions, ...Object.fromEntries(holes) } },
        mesh: { size: 0.03, cells: 'triangle' },
        method,
        conditions: [fixed('r.left', 1), fixed('r.right', 0), fixed('P', 0.9), fixed('h2.rim', 0.1)],
        outputs: { q: flow('r.left'), u: at('u', 0.4, 0.4) },
      })
    const [fine, result] = [
      await solve(perforated(lagrange(1))),
      await solve(perforated(acms({ cellSize: 0.5, edgeModes: 3 }))),
    ]
    expectSame(result, fine, 0.03)
    expect(result.unknowns).toBeLessThan(fine.unknowns / 10)
  })

  it('solves many load cases at once, as it does each alone', async () => {
    const loads = [fixed('r.left', 1), fixed('r.right', 'y', { case: 'a' }), source('x', 'r', { case: 'b' })]
    const project = (study) => mixed(acms({ submesh: 6 }), grid('quad', 2, 2), { conditions: loads, study })
    const combinations = { one: { a: 1 }, two: { a: 1, b: 2 }, three: { b: 1 } }
    const all = await solve(project({ type: 'envelope', combinations }))
    for (const [i, factors] of Object.values(combinations).entries())
      expectClose(all.outputs.u[i], (await solve(project({ loads: factors }))).outputs.u, { rel: 1e-12 })
  })

  it('shows the fine field, the coarse cells and the basis', async () => {
    const pictureOf = async (options) =>
      (await solve(oscillating(3, { submesh: 6, ...options }), { pictures: true })).picture
    const { canvas, frames } = await pictureOf({})
    expect([canvas.points.length / 3, canvas.edges.length / 2]).toEqual([19 ** 2, 24 * 6])
    const { insets } = frames[0].snapshot
    expect(insets.map(({ title }) => title.split(' ')[0])).toEqual(['Vertex', 'Edge', 'Cell'])
    expect(insets.map(({ fields }) => fields.basis.re.length)).toEqual([13 ** 2, 13 * 7, 7 ** 2])
    for (const { fields } of insets) expectClose(Math.max(...fields.basis.re), 1, { abs: 0.3 })
    expect((await pictureOf({ basisAt: [0.1, 0.1] })).frames[0].snapshot.insets).toHaveLength(4)
  })
})

describe('the estimate of the error', () => {
  const through = [fixed('r.left', 1), fixed('r.right', 0)]
  const run = (conductivity, conditions, options = {}) =>
    solve(square({ n: 4, method: acms({ submesh: 10, ...options }), conductivity, conditions, outputs: { E: ENERGY } }))
  const grains = (contrast) => `sin(37*x + 5*y)*sin(41*y - 7*x) > 0.4 ? ${contrast} : 1`

  it.each([
    ['mild grains', grains(10), 0.05],
    ['good conductors across the edges', grains(1e4), 1e-6],
    ['insulators', grains(1e-4), 1e-6],
  ])('is the true one for %s, and warns', async (_, conductivity, rel) => {
    const result = await run(conductivity, through)
    const fine = await run(conductivity, through, { edgeModes: 9 })
    expectClose(result.checks[0].value, Math.sqrt(1 - Number(fine.outputs.E) / Number(result.outputs.E)), { rel })
    expect(result.warnings.join()).toMatch(/raise "edgeModes"/)
    expect(fine.warnings).toEqual([])
  })

  it('finds a source that the modes of its cell miss', async () => {
    const conditions = [fixed(SIDES, 0), source('hypot(x - 0.33, y - 0.4) < 0.03 ? 1 : 0')]
    expect((await run(1, conditions)).warnings.join()).toMatch(/"interiors" to "exact"/)
    expect((await run(1, conditions, { interiors: 'exact' })).warnings).toEqual([])
  })

  it('does not depend on the zero of the scale, and is quiet on a uniform field', async () => {
    const cooled = (zero) => [fixed('r.left', zero + 1), { type: 'convection', on: 'r.right', h: 5, ambient: zero }]
    const [celsius, kelvin] = [await run(grains(5), cooled(0)), await run(grains(5), cooled(273))]
    expectClose(kelvin.checks[0].value, celsius.checks[0].value, { rel: 1e-4 })
    for (const level of [0, 300]) expect((await run(grains(1e3), [fixed(SIDES, level)])).warnings).toEqual([])
  })
})

it('refuses what it cannot solve, by name', async () => {
  const project = (options, rest = {}) =>
    square({ n: 2, method: acms(options), conditions: [fixed(SIDES, 0)], ...rest })
  await expectRefusal(project({}, { conductivity: 'sin(40*x) + 0.9' }), 2, /conductivity/)
  await expectRefusal(project({}, { conditions: [source(1)] }), 2, /Nothing fixes the level/)
  await expectRefusal(project({}, { velocity: [1, 0] }), 2, /no velocity/)
  await expectRefusal(project({}, { geometry: line(), mesh: {}, conditions: [fixed('A', 0)] }), 2, /plane regions/)
  await expectRefusal(project({ submesh: 1 }), 2, /submesh/)
  await expectRefusal(project({ submesh: 256 }, { n: 20 }), 2, /submesh.*limit/)
  await expectRefusal(project({ submesh: 4, edgeModes: 4 }), 2, /edgeModes.*more than 3/)
  await expectRefusal(project({ submesh: 4, cellModes: 10 }), 2, /cellModes.*more than 9/)
  await expectRefusal(project({ space: 'msfem', edgeModes: 2 }), 2, /no use for "edgeModes"/)
  await expectRefusal(project({ submesh: 4, cellSize: 1 }), 2, /not cut further/)
  await expectRefusal(project({ basisAt: [3, 0] }), 2, /basisAt.*outside/)
})
