import { describe, expect, test } from 'vitest'
import { AIR, ENRICHED, atWavenumbers, duct, pressure, pressureAt } from '../../../support/ducts'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const LAGRANGE = { type: 'lagrange', order: 8 }
const sweep = (...frequencies) => ({ type: 'harmonic', frequencies })
const PORTS = [
  { type: 'port', on: 'A', amplitude: 1 },
  { type: 'port', on: 'B' },
]
const LOSS = { loss: { quantity: 'transmissionLoss' } }
const IMPEDANCE = { Z: { quantity: 'inputImpedance' } }

describe('an expansion chamber whose steps lie inside the cells', () => {
  const rows = [
    [0, 1],
    [0.23, 1],
    [0.23, 3],
    [0.61, 3],
    [0.61, 1],
    [1, 1],
  ]

  test.each([
    ['a formula', 'x > 0.23 ? (x < 0.61 ? 3 : 1) : 1'],
    ['a table', { of: 'x', table: rows }],
    ['a table in s', { of: 's', table: rows }],
    ['a file', { of: 'x', file: 'bore.csv' }],
  ])('has the classical transmission loss, given as %s', async (given, diameter) => {
    const frequencies = [100, 223, 700, 2500]
    const section = { shape: 'circle', diameter }
    const project = duct({
      length: 1,
      material: AIR,
      section,
      divisions: 2,
      conditions: PORTS,
      study: sweep(...frequencies),
    })
    const files = { 'bore.csv': `x,d\n${rows.join('\n')}` }
    const { outputs, charts, unknowns } = await solve({ ...project, outputs: LOSS }, { files })
    frequencies.forEach((f, i) => {
      const exact = 10 * Math.log10(1 + ((9 - 1 / 9) ** 2 * Math.sin((2 * Math.PI * f * 0.38) / 340) ** 2) / 4)
      const about = { method: 'enriched duct', case: `expansion chamber, ${given}`, source: 'closed form' }
      verify({ ...about, quantity: `transmission loss at ${f} Hz` }, outputs.loss[i], exact, { rel: 1e-9 })
    })
    expect(unknowns).toBe(21)
    expect(charts.map(({ title }) => title)).toEqual(expect.arrayContaining(['Transmission loss', 'Input impedance']))
  })
})

test('a kink in a formula gets a node', async () => {
  const read = async (diameter, divisions) => {
    const conditions = [pressure('A', 1), { type: 'absorbing', on: 'B' }]
    const project = duct({ section: { shape: 'circle', diameter }, divisions, conditions, study: atWavenumbers(2) })
    return (await solve({ ...project, outputs: pressureAt(10) })).outputs.p0[0]
  }
  const reference = await read(
    {
      of: 'x',
      table: [
        [0, 1.37],
        [3.7, 1],
        [10, 1.63],
      ],
    },
    40,
  )
  expectClose(await read('1 + 0.1*abs(x - 3.7)', 5), reference, { rel: 1e-5 })
})

test('a point source inside a cell sends half its flow each way', async () => {
  const conditions = [
    { type: 'open', on: ['A', 'B'] },
    { type: 'point-source', at: [3.7, 0], value: 2 },
  ]
  const { outputs } = await solve(
    duct({ divisions: 1, conditions, study: atWavenumbers(5), outputs: pressureAt(1, 9) }),
  )
  expectClose(outputs.p0[0], [Math.cos(13.5), Math.sin(13.5)], { abs: 1e-9 })
  expectClose(outputs.p1[0], [Math.cos(26.5), Math.sin(26.5)], { abs: 1e-9 })
})

describe.each([ENRICHED, LAGRANGE])('$type ducts', (method) => {
  test('a closed side branch is a quarter-wave resonator', async () => {
    const geometry = {
      points: { A: [0, 0], B: [1, 0], T: [0.4, 0], E: [0.4, 0.25] },
      curves: { duct: { type: 'line', from: 'A', to: 'B' }, branch: { type: 'line', from: 'E', to: 'T' } },
    }
    const { outputs } = await solve(
      duct({ geometry, method, material: AIR, conditions: PORTS, study: sweep(300), outputs: LOSS }),
    )
    expectClose(outputs.loss[0], 10 * Math.log10(1 + Math.tan((2 * Math.PI * 300 * 0.25) / 340) ** 2 / 4), {
      rel: 1e-8,
    })
  })

  test.each([
    { type: 'velocity', on: 'A', value: [0.3, 2] },
    { type: 'pressure', on: 'A', value: 5 },
    { type: 'port', on: 'A', amplitude: 2 },
  ])('a closed pipe has the input impedance i·ρc/A·cot kL, driven by a $type', async (drive) => {
    const section = { shape: 'general', A: 0.01 }
    const project = duct({ length: 1, method, section, material: AIR, conditions: [drive], study: sweep(400) })
    const { outputs } = await solve({ ...project, outputs: IMPEDANCE })
    expectClose(outputs.Z[0], [0, 40800 / Math.tan((2 * Math.PI * 400) / 340)], { rel: 1e-7 })
  })

  test.each([
    [false, 0.6133, 1 / 4],
    [true, 0.8216, 1 / 2],
  ])('a radiating end, flanged: %s, has its end correction and resistance', async (flanged, correction, resistance) => {
    const conditions = [
      { type: 'velocity', on: 'A', value: 1 },
      { type: 'radiation', on: 'B', flanged },
    ]
    const section = { shape: 'circle', diameter: 2 }
    const { outputs } = await solve(
      duct({ length: 1, method, section, conditions, study: atWavenumbers(0.01), outputs: IMPEDANCE }),
    )
    const [re, im] = outputs.Z[0].map((part) => part * Math.PI)
    expectClose(re, resistance * 1e-4, { rel: 3e-3 })
    expectClose(im, -0.01 * (1 + correction), { rel: 1e-3 })
  })

  test('what a radiating end and the input impedance cannot mean is refused', async () => {
    const conditions = [pressure('A', 1), { type: 'radiation', on: 'B' }]
    await expectRefusal(duct({ method, conditions, study: { type: 'modal' } }), 2, /no modal study.*0\.61/)
    const both = duct({ method, conditions: [pressure(['A', 'B'], 1)], outputs: IMPEDANCE })
    await expectRefusal(both, 2, /driven at one end only/)
  })
})

describe('a bent, branched and lossy network of two gases, with conditions of every kind', () => {
  function network(method, { units = 'SI', reversed = false, mesh = undefined } = {}) {
    const m = (...xs) => xs.map((x) => `${x} m`)
    const ends = (from, to) => (reversed ? { from: to, to: from } : { from, to })
    const s = reversed ? '(1 - s)' : 's'
    const part = (on, material, section) => ({ on, material, section, method })
    return {
      units,
      geometry: {
        points: { A: m(0, 0), B: m(0.6, 0.8), C: m(1.6, 0.6), D: m(0.2, 1.5), E: m(2, -0.2) },
        curves: {
          inlet: { type: 'line', ...ends('A', 'B') },
          bend: { type: 'arc', ...ends('B', 'C'), via: m(1.1, 1) },
          stub: { type: 'line', ...ends('B', 'D') },
          bell: { type: 'line', ...ends('C', 'E') },
        },
      },
      materials: {
        air: { density: '1.2 kg/m^3', soundSpeed: '340 m/s', lossFactor: 0.02 },
        hot: { density: `0.8[kg/m^3] * (1 + 0.3*${s})`, soundSpeed: `420[m/s] / sqrt(1 + 0.3*${s})` },
      },
      sections: {
        pipe: { shape: 'circle', diameter: `40[mm] * (1 + 0.4*sin(3*${s}))` },
        bell: { shape: 'circle', diameter: `30[mm] / (1.2 - ${s})^0.7` },
      },
      physics: {
        type: 'acoustics',
        parts: [part(['inlet', 'stub'], 'air', 'pipe'), part('bend', 'hot', 'pipe'), part('bell', 'air', 'bell')],
        conditions: [
          { type: 'velocity', on: 'A', value: ['0.1 m/s', '0.05 m/s'] },
          { type: 'impedance', on: 'D', value: ['600 Pa*s/m', '-300 Pa*s/m'] },
          { type: 'radiation', on: 'E' },
          { type: 'source', on: 'bend', value: `0.2*${s}`, case: 'second' },
        ],
      },
      ...(mesh && { mesh }),
      studies: {
        main: { ...sweep(60, 900), loads: { default: 1, second: -2 }, damping: { mass: 20, stiffness: 1e-6 } },
      },
      outputs: {
        mouth: { quantity: 'p', at: 'E' },
        bend: { quantity: 'p', at: m(1.1, 1) },
        mean: { quantity: 'p', over: 'inlet', reduce: 'mean' },
        peak: { quantity: 'p', over: 'stub', reduce: 'max' },
      },
    }
  }

  test('agrees with fine Lagrange cells, reversed and in other units too', async () => {
    const reference = (await solve(network(LAGRANGE, { mesh: { size: 0.05 } }))).outputs
    for (const [settings, scale] of [
      [{}, 1],
      [{ units: 'N-mm', reversed: true }, 1e6],
    ] as const) {
      const { outputs, warnings } = await solve(network(ENRICHED, settings))
      for (const name of Object.keys(reference)) {
        outputs[name].forEach(([re, im], i) =>
          expectClose([re * scale, im * scale], reference[name][i], { rel: 1e-4 }, name),
        )
      }
      expect(warnings).toEqual([])
    }
  })
})

test('an incident wave and a channel of water agree with Lagrange cells', async () => {
  const conditions = [
    { type: 'open', on: ['A', 'B'] },
    { type: 'incident', direction: [-1, 0], amplitude: [1, 2] },
  ]
  const read = async (method, divisions) => {
    const [section, material] = [
      { shape: 'general', A: '2 + sin(x)' },
      { density: 1000, waterDepth: 1.5 },
    ]
    const project = duct({
      method,
      divisions,
      section,
      material,
      conditions,
      study: sweep(0.7),
      outputs: pressureAt(2.2),
    })
    return (await solve(project)).outputs.p0[0]
  }
  expectClose(await read(ENRICHED, 20), await read(LAGRANGE, 20), { rel: 1e-6 })
})

test('a picture follows the wave inside one long element', async () => {
  const conditions = [pressure('A', 1), { type: 'absorbing', on: 'B' }]
  const { picture } = await solve(duct({ divisions: 1, conditions, study: atWavenumbers(4 * Math.PI) }), {
    pictures: true,
  })
  const { re } = picture.frames[0].snapshot.fields.p
  expect(re.length).toBeGreaterThan(12 * 20)
  re.forEach((value, i) => expectClose(value, Math.cos(4 * Math.PI * picture.canvas.points[3 * i]), { abs: 1e-4 }))
})
