import { expect, test } from 'vitest'
import { expectRefusal, solve } from '../../support/solve'
import { verify } from '../../support/verify'
import { BUMP, plate } from './agreement'
import { DIAGONAL, SOUND, grid, inShadow } from './grid-cases'
import { SOLID, energyDrift, gapBetween, hole, line, output, peakOf, rectangle, valueAt, waveModel } from './models'

const model = (changes = {}) =>
  waveModel({
    method: grid(),
    size: 0.05,
    regions: { plate },
    conditions: [{ type: 'initial', value: BUMP }],
    study: { duration: 2, step: 0.03 },
    outputs: { p: output('p', [2.4, 0.7]) },
    ...changes,
  })

test('the constant element leaks through a slanted crack, and the linear one does not', async () => {
  const run = { source: SOUND, crack: DIAGONAL, size: 0.1, step: 0.0707106, time: 3.5355 }
  const free = await inShadow({ ...run, cut: false, options: { damping: 0 } })
  const about = (quantity) => ({
    method: 'fictitious-domain',
    case: '45° crack, coarse grid',
    quantity,
    source: 'independent program of the same scheme',
  })
  verify(about('leak'), (await inShadow({ ...run, options: { damping: 0 } })).rms / free.rms, 0.141, { rel: 0.15 })
  const constant = await inShadow({ ...run, options: { element: 'constant' } })
  verify(about('leak of the constant element'), constant.rms / free.rms, 0.65, { rel: 0.15 })
  expect(constant.result.warnings[0]).toMatch(/lets waves through/)
})

const PLY = { density: 1.5, orthotropic: { E1: 12, E2: 3, G12: 1.5, nu12: 0.25 } }

test.each([
  ['a fluid', undefined, { value: BUMP }, { drop: { density: 9, soundSpeed: 0.6 } }],
  ['a solid', PLY, { ux: BUMP }, { drop: SOLID }],
])(
  '%s keeps its energy at the stable limit, with a hole, an inclusion and a crack from the side',
  async (_, material, start, parts) => {
    const project = model({
      method: grid({ damping: 0 }),
      size: 0.07,
      material,
      parts,
      regions: { plate, hole: hole([2.2, 1.3], 0.3), drop: rectangle([0.3, 0.2], [0.9, 0.5]) },
      curves: {
        crack: {
          type: 'spline',
          through: [
            [1.3, 0],
            [1.5, 0.5],
            [1.4, 1],
          ],
        },
      },
      conditions: [{ type: 'initial', ...start }],
      outputs: {},
      study: { duration: 1e-3, step: 1e-3 },
    })
    if (material) project.physics.parts[0].angle = 30
    const step = (await solve(project)).details.stableStep
    expect(
      energyDrift(await solve({ ...project, studies: { s: { type: 'transient', duration: 500 * step, step } } })),
    ).toBeLessThan(1e-11)
  },
)

test('a turned ply of some thickness, in plane stress, moves as under lagrange', async () => {
  const solved = (method, size) => {
    const conditions = [{ type: 'force', at: [1.2, 0.9], fx: 1, history: 'ricker(t, 1, 1)' }]
    const project = model({
      method,
      size,
      material: PLY,
      conditions,
      study: { duration: 2, step: 0.006 },
      outputs: { uy: output('uy', [2, 1.5]) },
    })
    Object.assign(project.physics.parts[0], { angle: 30, thickness: 0.2 })
    return solve({ ...project, physics: { ...project.physics, model: 'plane-stress' } })
  }
  expect(gapBetween(await solved(grid(), 0.04), await solved({ type: 'lagrange', order: 3 }, 0.2), 'uy')).toBeLessThan(
    0.03,
  )
})

test('a crack from side to side closes off what is behind it, whichever way it is drawn', async () => {
  const outputs = { front: output('p', [1.1, 1]), behind: output('p', [2, 1]), jump: output('jump', [1.5, 1]) }
  const [up, down] = [line([1.2, 0], [1.8, 2]), line([1.8, 2], [1.2, 0])].map((wall) =>
    model({ curves: { wall }, outputs, size: 0.025, study: { duration: 2, step: 0.016 } }),
  )
  const [first, second] = [(await solve(up)).outputs, (await solve(down)).outputs]
  expect(peakOf(first.behind) / peakOf(first.front)).toBeLessThan(0.03)
  expect(peakOf(first.jump.map((jump, i) => jump + second.jump[i]))).toBeLessThan(1e-9)
  expect(first.jump.find((jump) => Math.abs(jump) > 0.05)).toBeGreaterThan(0)
})

test('a layer takes the waves that a wall would return', async () => {
  const regions = { margin: rectangle([-4, -4], [4, 4]), air: rectangle([-1.5, -1.5], [1.5, 1.5]) }
  const source = { type: 'point-source', at: [0, 0], perDepth: 1, history: 'ricker(t, 1, 1.1)' }
  const late = async (...conditions) => {
    const { times, outputs } = await solve(
      model({
        regions,
        size: 0.08,
        conditions: [source, ...conditions],
        study: { duration: 10, step: 0.05 },
        outputs: { p: output('p', [1, 0.5]) },
      }),
    )
    return peakOf(outputs.p.filter((_, i) => times[i] > 4.5)) / peakOf(outputs.p)
  }
  expect(await late()).toBeGreaterThan(0.3)
  expect(await late({ type: 'layer', on: 'margin' })).toBeLessThan(0.01)
})

test('the answer does not depend on the units, and the step is found unasked', async () => {
  const inUnits = (units) => ({
    ...model({
      size: '0.8 mm',
      material: { E: '210 GPa', nu: 0.3, density: '7850 kg/m^3' },
      regions: { plate: rectangle([0, 0], ['30 mm', '20 mm']) },
      curves: { crack: line(['12 mm', '8 mm'], ['19 mm', '11 mm']) },
      conditions: [{ type: 'pressure', on: 'plate.top', value: '1 MPa', history: 'ricker(t, 3e5, 3.5e-6)' }],
      study: { duration: 8e-6 },
      outputs: { opening: { quantity: 'opening', over: 'crack', reduce: 'max' } },
    }),
    units,
  })
  const [metres, millimetres] = [await solve(inUnits('SI')), await solve(inUnits('N-mm'))]
  expect(peakOf(millimetres.outputs.opening) / peakOf(metres.outputs.opening)).toBeCloseTo(1000, 4)
  expect(metres.warnings).toEqual([
    expect.stringMatching(/With 10 cells along "crack", the grid overstates its opening by about 8%/),
  ])
})

/** A hole 8 cells wide, in a plate that is pulled slowly and then held. */
function pulled(options, half, duration) {
  return solve(
    model({
      method: grid(options),
      size: 0.1,
      material: SOLID,
      regions: { plate: rectangle([-half, -half], [half, half]), hole: hole([0, 0], 0.4) },
      conditions: [
        {
          type: 'pressure',
          on: ['plate.left', 'plate.right'],
          value: -1,
          history: 't < 10 ? t/10 - sin(pi*t/5)/(2*pi) : 1',
        },
      ],
      study: { duration, step: 0.03 },
      outputs: { ux: output('ux', [0.7, 0]) },
    }),
  )
}

test('a solid comes to rest under a lasting load, but with the published element it creeps and says so', async () => {
  const [enriched, linear] = [await pulled({}, 1.2, 40), await pulled({ element: 'linear' }, 1.2, 40)]
  expect(valueAt(enriched, 'ux', 39) / valueAt(enriched, 'ux', 12)).toBeCloseTo(1, 1.7)
  expect(enriched.warnings).toEqual([])
  expect(valueAt(linear, 'ux', 39)).toBeGreaterThan(1.2 * valueAt(linear, 'ux', 12))
  expect(linear.warnings).toEqual([expect.stringMatching(/a solid creeps/)])
})

test('creep is seen round a small hole in a large box, and not before the load has reached it', async () => {
  expect((await pulled({ element: 'linear' }, 6, 8)).warnings).toEqual([expect.stringMatching(/a solid creeps/)])
  expect((await pulled({ element: 'linear' }, 6, 1.5)).warnings).toEqual([])
})

test('a slanted body rings on, since ζ spares the cells on its rim', async () => {
  const kept = async (element) => {
    const corners = [
      [0, 0],
      [1.6, 1.2],
      [1.12, 1.84],
      [-0.48, 0.64],
    ]
    const { details } = await solve(
      model({
        method: grid({ element }),
        size: 0.03,
        regions: { bar: { type: 'polygon', points: corners } },
        conditions: [{ type: 'initial', value: 'cos(pi*(0.8*x + 0.6*y)/2)' }],
        study: { duration: 12, step: 0.02 },
        outputs: {},
      }),
    )
    return details.energy.values[100] / details.energy.values[25]
  }
  expect(await kept('enriched')).toBeGreaterThan(0.98)
  expect(await kept('linear')).toBeLessThan(0.9)
})

test('values that several load cases hold on one side add up', async () => {
  const held = (name, value) => ({ type: 'pressure', on: 'plate.left', value, history: 'burst(t, 1, 1)', case: name })
  const heard = async (loads) => {
    const conditions = [held('a', 7), held('a', 1), held('b', 2)]
    return peakOf((await solve(model({ size: 0.2, conditions, study: { duration: 4, step: 0.1, loads } }))).outputs.p)
  }
  const alone = await heard({ a: 1 })
  expect(alone).toBeGreaterThan(0.3)
  expect((await heard({ a: 1, b: 1 })) / alone).toBeCloseTo(3, 10)
})

test.each([
  [{ a: line([1, 0.5], [2, 0.5]), b: line([1, 0.51], [2, 0.51]) }, [expect.stringMatching(/within a cell of "b"/)]],
  [{ a: line([1, 0.01], [2, 0.02]) }, [expect.stringMatching(/within a cell of a side/)]],
  [{ a: line([1, 0], [2, 0.6]) }, []],
])('curves that the grid cannot tell apart are warned of: %j', async (curves, warnings) => {
  expect((await solve(model({ curves, study: { duration: 0.03, step: 0.03 } }))).warnings).toEqual(warnings)
})

// Each circle has twelve segments, so that their ends change places too; and the density is even round the hole.
test('x and y may change places, in a graded ply with a layer, a hole and cracks', async () => {
  const solved = (swapped) => {
    const at = (x, y) => (swapped ? [y, x] : [x, y])
    const [x, y] = swapped ? 'yx' : 'xy'
    const project = model({
      size: 0.11,
      material: { ...PLY, density: `1.5 + min(${x}, 1)/9` },
      regions: {
        margin: rectangle(at(-1, -0.7), at(3.03, 2)),
        core: rectangle(at(0, 0), at(2.5, 2)),
        hole: hole(at(1.9, 0.6), 0.25),
      },
      curves: { crack: line(at(0.8, 2), at(1.1, 1.2)), ring: { type: 'circle', center: at(0.5, 0.5), radius: 0.25 } },
      conditions: [
        { type: 'layer', on: 'margin' },
        { type: 'initial', [`u${x}`]: `exp(-((${x} - 1.5)^2 + (${y} - 1.3)^2)/0.1)` },
        { type: 'line-load', at: at(2, 1.5), [`q${y}`]: 1, history: 'burst(t, 1, 2)' },
      ],
      study: { duration: 4, step: 0.02 },
      outputs: {
        stress: output(`s${x}${x}`, at(2.2, 1.1)),
        opening: { quantity: 'opening', over: 'crack', reduce: 'max' },
      },
    })
    project.physics.parts[0].angle = swapped ? 60 : 30
    return solve(project)
  }
  const [first, second] = [await solved(false), await solved(true)]
  for (const name of ['stress', 'opening']) expect(gapBetween(first, second, name)).toBeLessThan(1e-8)
})

test('a probe on a rim is read just clear of it, and says so; the picture draws the rim', async () => {
  const regions = { plate, hole: hole([1.6, 1], 0.3) }
  const changes = { regions, outputs: { p: output('p', [1.3, 1]) }, study: { duration: 1.5, step: 0.01, snapshots: 2 } }
  const result = await solve(model({ ...changes, size: 0.02 }), { pictures: true })
  expect(
    gapBetween(result, await solve(model({ ...changes, method: { type: 'lagrange', order: 3 }, size: 0.2 })), 'p'),
  ).toBeLessThan(0.05)
  expect(result.warnings).toEqual([expect.stringMatching(/stands in for \(1\.3, 1\)/)])
  expect(result.picture.canvas.overlays[0].segments.length).toBeGreaterThan(6 * 70)
})

test.each([
  ['lagrange in a fluid', {}],
  ['lagrange in a solid', { material: SOLID, conditions: [{ type: 'initial', ux: BUMP }], outputs: {} }],
])('%s says that it cuts no crack', async (_, changes) => {
  const curves = { crack: line([1, 0.5], [2, 1]) }
  const { warnings } = await solve(
    model({ method: { type: 'lagrange' }, size: 0.5, curves, study: { duration: 0.01, step: 0.01 }, ...changes }),
  )
  expect(warnings).toContainEqual(expect.stringMatching(/"crack" is only a line of the mesh/))
})

test.each([
  [{ curves: { a: line([1, 0.5], [2, 1.5]), b: line([1, 1.5], [2, 0.5]) } }, /cross or touch at \(1\.5, 1\)/],
  [{ curves: { a: line([2, 1], [4, 1]) } }, /"a" leaves the body/],
  [{ curves: { a: line([2, 1], [2.05, 1]) } }, /at least 2 segments on it, or 0\.12/],
  [{ study: { duration: 1, step: 0.04 } }, /stable limit of 0\.03536 s/],
  [{ study: { duration: 1, scheme: 'implicit' } }, /no "implicit" scheme/],
  [{ regions: { plate, hole: hole([2.4, 0.7], 0.3) } }, /lies outside the model/],
  [
    { regions: { plate, hole: hole([1.5, 1], 0.3) }, conditions: [{ type: 'pressure', on: 'hole.rim', value: 1 }] },
    /"hole.rim" does not lie on the bounding box/,
  ],
  [{ conditions: [{ type: 'pressure', on: 'plate', value: 1 }] }, /not in regions/],
  [{ outputs: { jump: output('jump', [1, 1]) } }, /lies on none/],
  [
    { material: { ...SOLID, alpha: 1 }, conditions: [{ type: 'temperature', value: 1 }], outputs: {} },
    /takes no "temperature" condition/,
  ],
])('refuses %j', (changes, message) => expectRefusal(model(changes), 2, message))
