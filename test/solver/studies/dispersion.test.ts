import { describe, expect, test } from 'vitest'
import { atWavenumbers, duct, pressure, pressureAt } from '../../support/ducts'
import { CLAMP, beam, force, frame, support } from '../../support/frames'
import { expectRefusal, solve } from '../../support/solve'
import { expectClose, verify } from '../../support/verify'

const PAPER = 'Barucq, Calandra, Pham and Tordeux'
const EXACT = 'element matrices in 50 digits'
const about = (name, quantity, source = EXACT) => ({ method: 'dispersion', case: name, quantity, source })

/** A duct of 60 cells of length h with a harmonic study at the wavenumber k, and its adviser. */
function line(order, k, h, adviser = {}, more = {}) {
  return duct({
    length: 60 * h,
    divisions: 60,
    method: { type: 'lagrange', order },
    conditions: [pressure('A', 1), { type: 'absorbing', on: 'B' }],
    study: atWavenumbers(k),
    studies: { advice: { type: 'dispersion', ...adviser } },
    ...more,
  })
}

async function advise(project, pictures = false) {
  const result = await solve(project, { study: 'advice', pictures })
  const details = result.details
  return { ...result, ...details, part: details.parts[0] }
}

test('central differences', async () => {
  const { part } = await advise(line(1, 10, 0.05, { mass: 'lumped' }))
  verify(about('lumped mass, κh = 0.5', 'κₕ', PAPER), part.meshWavenumber, 10.10721, { rel: 1e-6 })
  verify(about('lumped mass, κh = 0.5', 'cₕ/c', PAPER), part.speedRatio, 0.98939, { rel: 1e-5 })
  verify(
    about('lumped mass, κh = 0.5', 'distance to 200% error', 'closed form'),
    part.reversalDistance,
    29.303111896591,
    { rel: 1e-8 },
  )
})

test.each([
  [1, 9.8986825268179, 0.050529115263991, [-0.041036673369636, 0.029481908488351]],
  [2, 9.99957165334, 0.049997774365137, [-0.045627734624957, 0.02044229132122]],
  [3, 9.9999992316968, 0.050000003998414, [-0.045647234833581, 0.020404174864211]],
])('order %d at κh = 0.5 predicts what a solve gives', async (order, wavenumber, atSource, atTwo) => {
  const name = `order ${order}, κh = 0.5`
  const { part, estimate } = await advise(line(order, 10, 0.05))
  verify(about(name, 'κₕ'), part.meshWavenumber, wavenumber, { rel: 1e-11 })
  expect(estimate).toBe(false)
  // With the impedance of the mesh's own wave at both ends, the duct is an endless mesh.
  const conditions = [
    { type: 'impedance', on: ['A', 'B'], value: part.amplitudeRatio },
    { type: 'point-source', at: [0.5, 0], value: [0, 0.1] },
  ]
  const { outputs } = await solve(line(order, 10, 0.05, {}, { conditions, outputs: pressureAt(0.5, 2.5, 2.55) }))
  verify(about(name, 'Green function at 0'), outputs.p0[0], [0, atSource], { rel: 1e-9 })
  verify(about(name, 'Green function at 2'), outputs.p1[0], atTwo, { rel: 1e-9 })
  const [[a, b], [c, d]] = [outputs.p1[0], outputs.p2[0]]
  verify(about(name, 'phase advance of the solve'), Math.atan2(a * d - b * c, a * c + b * d), 0.05 * wavenumber, {
    rel: 1e-10,
  })
})

test.each([
  [4, 7],
  [5, 13.5],
  [8, 20],
  [4, 11],
])(
  'order %d at κh = %d has the recurrence of the solve, on higher branches and in stop bands',
  async (order, phase) => {
    const project = line(order, phase, 1, {}, { outputs: pressureAt(1, 2, 3) })
    const [{ part }, { outputs }] = [await advise(project), await solve(project)]
    const [advance, decay] = part.meshWavenumber
    expectClose((outputs.p0[0][0] + outputs.p2[0][0]) / (2 * outputs.p1[0][0]), Math.cos(advance) * Math.cosh(decay), {
      abs: 1e-9,
    })
    expectClose(advance, phase, { rel: 0.15 })
  },
)

test.each([
  [1, -0.11392287620739, 1e-6],
  [2, -0.0088434135688077, 1e-6],
  [3, -0.00027502171600656, 1e-6],
  [4, -4.5238531727731e-6, 1e-6],
  [5, -4.6635368814299e-8, 1e-3],
  [6, -3.3057998647157e-10, 1e-3],
])('the error of order %d at κh = 2', async (order, expected, rel) => {
  verify(about(`order ${order}, κh = 2`, 'κₕ/κ − 1'), (await advise(line(order, 2, 1))).part.error, expected, { rel })
})

test.each([
  [1, 1 / 24, 0.002],
  [2, 1 / 1440, 0.002],
  [3, 1 / 201600, 0.01],
  [4, 1 / 50803200, 0.01],
])("order %d follows Ainsworth's law, also below round-off", async (order, expected, rel) => {
  const { part } = await advise(line(order, 0.1, 1))
  verify(about(`order ${order}, κh = 0.1`, 'error constant', PAPER), -part.error / 0.1 ** (2 * order), expected, {
    rel,
  })
})

test('stop bands and higher branches', async () => {
  verify(about('order 1', 'cut-off', 'closed form'), (await advise(line(1, 1, 1))).cutOff, Math.sqrt(12), { rel: 1e-8 })
  const second = await advise(line(2, 3.3, 1))
  verify(about('order 2', 'first stop band', 'closed form'), second.stopBands[0], [Math.sqrt(10), Math.sqrt(12)], {
    rel: 1e-8,
  })
  verify(about('order 2, κh = 3.3', 'κₕh'), second.part.meshWavenumber, [Math.PI, 0.12171336181514], { rel: 1e-9 })
  expect(second.warnings[0]).toMatch(/stop band/)
  verify(about('order 3, κh = 4', 'κₕh'), (await advise(line(3, 4, 1))).part.meshWavenumber, 3.955286887653, {
    rel: 1e-9,
  })
  const fourth = await advise(line(4, 1, 1))
  ;[...fourth.stopBands.flat(), fourth.cutOff].forEach((edge, i) =>
    expectClose(edge, [3.14162, 3.14247, 6.30594, 6.48074, 10.10595, 13.04319, 19.49962][i], { abs: 1e-5 }),
  )
})

test.each([
  [1, 12.651, 40.502998038555, 128.24],
  [2, 6.065, 11.281214809809, 20.296],
  [3, 4.825, 7.4885253029713, 11.237],
  [4, 4.253, 6.1139208668092, 8.387],
])('nodes to a wavelength for order %d', async (order, loose, middle, tight) => {
  const nodes = async (tolerance) => (2 * Math.PI * order) / (await advise(line(order, 1, 1, { tolerance }))).meshSize
  verify(about(`order ${order}, error of 0.1%`, 'nodes to a wavelength'), await nodes(1e-3), middle, { rel: 1e-5 })
  expectClose(await nodes(1e-2), loose, { rel: 1e-3 })
  expectClose(await nodes(1e-4), tight, { rel: 1e-3 })
})

test('the advised size, and the default one, lose the phase that they promise', async () => {
  const project = line(2, 10, 0.2, { phaseError: 2 }, { outputs: pressureAt(12) })
  const lost = async (mesh) => {
    const { outputs, warnings } = await solve({ ...project, mesh })
    const [re, im] = outputs.p0[0]
    return { degrees: (180 / Math.PI) * Math.asin(Math.sin(120) * re - Math.cos(120) * im), warnings }
  }
  const { meshSize, warnings } = await advise(project)
  expect(warnings).toEqual([expect.stringMatching(/loses 60.8° over the path, and the tolerance is 2°/)])
  expect((await lost(project.mesh)).warnings).toEqual([expect.stringMatching(/too coarse.*about 61°.*size of 0.059/)])
  expectClose((await lost({ size: meshSize })).degrees, 2, { rel: 0.04 })
  expectClose((await lost({})).degrees, (0.01 * 180) / Math.PI, { rel: 0.04 })
  expect((await advise({ ...project, mesh: { size: meshSize } })).warnings).toEqual([])
})

test('it predicts the error of the modes of a bar', async () => {
  const project = line(1, 1, 1, {}, { conditions: [pressure(['A', 'B'], 0)], study: { type: 'modal', count: 20 } })
  const { frequencies, warnings } = await solve(project)
  const { part } = await advise({ ...project, studies: { advice: { type: 'dispersion', frequency: frequencies[19] } } })
  expectClose(part.meshWavenumber, (20 * Math.PI) / 60, { rel: 1e-9 })
  expect(warnings.join()).toMatch(/too coarse/)
})

describe('outside one dimension it is an estimate', () => {
  const plane = (physics, materials, units = 'SI') => ({
    units,
    geometry: {
      regions: {
        left: { type: 'rectangle', min: [0, 0], max: ['1 m', '1 m'] },
        right: { type: 'rectangle', min: ['1 m', 0], max: ['2 m', '1 m'] },
      },
    },
    materials,
    physics: { ...physics, parts: ['left', 'right'].map((on, i) => ({ on, material: Object.keys(materials).at(-i) })) },
    mesh: { local: [{ on: ['left', 'right'], divisions: [4, 4] }] },
    studies: { advice: { type: 'dispersion', frequency: 500 } },
  })
  const fluids = {
    air: { density: '1.2 kg/m^3', soundSpeed: '340 m/s' },
    water: { density: '1000 kg/m^3', soundSpeed: '1480 m/s' },
  }

  test('each fluid has its figures, by the longest edge, in any units', async () => {
    const { parts, estimate, tables, charts, picture, meshSize } = await advise(
      plane({ type: 'acoustics' }, fluids),
      true,
    )
    expect([estimate, tables[0].title]).toEqual([true, expect.stringMatching(/an estimate/)])
    parts.forEach(({ wavenumber, size }, i) =>
      expectClose(wavenumber * size, (1000 * Math.PI * Math.SQRT2) / 4 / [340, 1480][i], { rel: 1e-12 }),
    )
    expect(charts[1].series.map(({ label }) => label)).toEqual(
      [1, 2, 3, 4, 5, 6, 7, 8].map((order) => `Order ${order}`),
    )
    expect(charts.flatMap(({ series }) => series.flatMap(({ y }) => [...y])).every(Number.isFinite)).toBe(true)
    expectClose(Math.min(...picture.frames[0].snapshot.fields.nodes.re), parts[0].nodesPerWavelength, { rel: 1e-6 })
    expectClose((await advise(plane({ type: 'acoustics' }, fluids, 'N-mm'))).meshSize, 1000 * meshSize, { rel: 1e-9 })
  })

  test('a free mesh of the advised size meets the tolerance', async () => {
    const project = { ...plane({ type: 'acoustics' }, fluids), mesh: { size: 0.2 } }
    const { meshSize, warnings } = await advise(project)
    expect(warnings).toHaveLength(1)
    expect((await advise({ ...project, mesh: { size: meshSize } })).warnings).toEqual([])
  })

  test('a solid goes by its shear wave', async () => {
    const { part } = await advise(
      plane({ type: 'elasticity', model: 'plane-strain' }, { rock: { E: 26e9, nu: 0.3, density: 2500 } }),
    )
    expect(part.wave).toBe('shear')
    expectClose(part.wavenumber, (1000 * Math.PI) / 2000, { rel: 1e-12 })
  })

  test('a frame goes by its bending wave', async () => {
    const conditions = [support('A', CLAMP), force('B', { fy: 1 })]
    const studies = { advice: { type: 'dispersion', frequency: 1 } }
    const { part, estimate } = await advise(
      frame({ geometry: beam(50), method: { type: 'lagrange' }, conditions, studies }),
    )
    expectClose(part.wavenumber, ((7850 * 12 * (2 * Math.PI) ** 2) / (200e9 * 0.04)) ** 0.25, { rel: 1e-3 })
    expect(estimate).toBe(true)
  })

  test('heat has no waves', () =>
    expectRefusal(plane({ type: 'transport' }, { steel: { conductivity: 50 } }), 2, /knows no waves/))
})

test.each([
  [{ mass: 'lumped' }, /order 1 only/],
  [{ study: 'advice' }, /no harmonic study "advice"/],
  [{ tolerance: 0.01, phaseError: 1 }, /both "tolerance" and "phaseError"/],
  [{ study: 'main', frequency: 1 }, /both "frequency" and "study"/],
])('refuses %j', (settings, message) => expectRefusal(line(2, 1, 1, settings), 2, message, { study: 'advice' }))
