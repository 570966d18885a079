import { describe, expect, test } from 'vitest'
import { DELTA, energyError, exponentialBeam } from '../../../support/exponential-beam'
import { frameContract } from '../../../support/frame-contract'
import { CLAMP, PIN, beam, force, frame, line, lineLoad, motionAt, read, support } from '../../../support/frames'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const ENRICHED = { type: 'enriched' }
const METHODS = {
  'degree 9': { type: 'lagrange', order: 9, locking: 'none' },
  sine: { ...ENRICHED, space: 'sine' },
  Timoshenko: { ...ENRICHED, rescale: false },
  rescaled: ENRICHED,
  exponential: { ...ENRICHED, space: 'exponential' },
}
const PAPER = 'Cornaggia, Darrigrand, Le Marrec and Mahé, table 2'
const about = (name, quantity, source = 'closed form') => ({ method: 'enriched beam', case: name, quantity, source })

frameContract(ENRICHED, { divisions: 2, accuracy: 1e-6 })

describe('the exponential cantilever', () => {
  test.each([
    ['degree 9', 7, 3.7e-4, 0.02, PAPER],
    ['sine', 4, 6.9e-4, 0.02, PAPER],
    ['Timoshenko', 3, 5.3e-4, 0.02, PAPER],
    ['Timoshenko', 2, 0.018739222714, 0.03, 'independent computation'],
    ['rescaled', 2, 3.9716580286e-6, 0.1, 'independent computation'],
  ])('%s with %d elements', async (name, divisions, expected, rel, source) => {
    const error = await energyError(METHODS[name], divisions, 5)
    verify(about(`exponential cantilever, ${divisions} elements`, `error, ${name}`, source), error, expected, { rel })
  })

  test('rescaling gains a factor of 1000', async () => expect(await energyError(ENRICHED, 3, 5)).toBeLessThan(5.3e-7))

  test('the waves of its own profile are exact, as are those of a uniform beam', async () => {
    const [uy, rz] = await read(exponentialBeam(METHODS.exponential, 2, [5]), ['uy', 'B'], ['rz', 'B'])
    verify(about('exponential cantilever, exponential space', 'u(10)'), uy[0], 0.49965482214, { rel: 1e-8 })
    verify(about('exponential cantilever, exponential space', 'θ(10)'), rz[0], -0.21704046862, { rel: 1e-8 })
    expect(await energyError(ENRICHED, 1, 5, 0)).toBeLessThan(1e-8)
  })

  test('one mesh serves a sweep across the cut-off', async () => {
    const tips = { 0.01: 282.16732515, 0.999: -2.7715948958, 1: -2.7165286271, 10: -0.16791151576, 30: -2.8504149969 }
    const project = exponentialBeam(ENRICHED, 10, Object.keys(tips).map(Number))
    const { outputs, warnings } = await solve({ ...project, outputs: { tip: { quantity: 'uy', at: 'B' } } })
    Object.entries(tips).forEach(([omega, expected], i) =>
      verify(about('exponential cantilever, 10 elements', `u(10) at ω = ${omega}`), outputs.tip[i], expected, {
        rel: 1e-6,
      }),
    )
    expect(warnings).toEqual([])
  })

  test('under a distributed load', async () => {
    const a = -0.02 / 24
    const b = (-5 * DELTA * a) / 24
    const qy = `-exp(${2 * DELTA}*x) * (${0.02 - a} + (${2 * DELTA}) * (${0.02 - a}*x - (${b})) + 0.25*x^2)`
    const project = exponentialBeam(ENRICHED, 8, [5], { load: lineLoad('beam', { qy }) })
    const found = await read(project, ['uy', 'B'], ['rz', 'B'], ['uy', [4.4, 0]])
    Object.entries({ 'u(10)': 0.98694956448, 'θ(10)': -0.0029036411896, 'u(4.4)': 0.19788498312 }).forEach(
      ([name, expected], i) =>
        verify(about('exponential cantilever, line load', name, 'multiple shooting'), found[i][0], expected, {
          rel: 1e-5,
        }),
    )
  })
})

const STEEL = { E: 210e9, nu: 0.3, density: 7850 }
const taper = (depth) => ({ shape: 'rectangle', width: 0.05, depth, shearFactor: 5 / 6 })
const cantilever = (settings) =>
  frame({
    geometry: beam(1),
    material: STEEL,
    section: taper('0.1*(1 - 0.6*x)'),
    method: ENRICHED,
    conditions: [support('A', CLAMP), force('B', { fy: 1 })],
    ...settings,
  })

test('natural frequencies of a tapered cantilever', async () => {
  const { frequencies, warnings } = await solve(cantilever({ divisions: 4, study: { type: 'modal', count: 14 } }))
  // Four axial modes lie among the first ten of bending.
  const expected = [
    [1, 0, 92.914421642],
    [2, 1, 404.15901569],
    [5, 5, 2773.9541196],
    [10, 13, 9253.3958146],
  ]
  for (const [rank, index, value] of expected) {
    verify(
      about('tapered cantilever, 4 elements', `bending frequency ${rank}`, 'multiple shooting'),
      frequencies[index],
      value,
      { rel: 1e-5 },
    )
  }
  expect(warnings).toEqual([])
})

test('a free tapered beam has three rigid modes, and then those of fine polynomial elements', async () => {
  const modes = async (settings) =>
    (await solve(cantilever({ conditions: [], study: { type: 'modal', count: 8 }, ...settings }))).frequencies
  const [found, reference] = [await modes({}), await modes({ method: { type: 'lagrange', order: 8 }, divisions: 8 })]
  found.forEach((frequency, i) => expectClose(frequency, reference[i], { rel: 1e-7 }))
  expect(found.filter((frequency) => frequency === 0)).toHaveLength(3)
})

test('the axial rod is the cone of the duct method', async () => {
  const project = frame({
    geometry: beam(10),
    material: { E: 1, nu: 0.3, density: 1 },
    section: { shape: 'general', A: '(1 + 0.2*x)^2', I: 1 },
    method: ENRICHED,
    divisions: 3,
    conditions: [support('A', CLAMP), support('B', { ux: 1 })],
    study: { type: 'harmonic', frequencies: [1 / Math.PI] },
  })
  expectClose((await read(project, ['ux', [4, 0]]))[0][0], 1.8061657145, { rel: 0.003 })
})

test('a rod is exact where each element is at a resonance of its own', async () => {
  const [speed, phases] = [Math.sqrt(210e9 / 7850), [1, 2, 6].map((n) => 2 * n * Math.PI)]
  const study = { type: 'harmonic', frequencies: phases.map((phase) => (phase * speed) / (2 * Math.PI)) }
  const conditions = [support('A', { ...CLAMP, ux: 1 })]
  const [found] = await read(cantilever({ section: taper(0.1), conditions, divisions: 2, study }), ['ux', [0.37, 0]])
  phases.forEach((phase, i) => expectClose(found[i], Math.cos(0.37 * phase), { abs: 1e-9 }))
})

test('a damped frame with a step, a kink, an arch, a hinge, a mass and a moving support agrees with fine elements', async () => {
  const portal = (settings) =>
    frame({
      geometry: {
        points: { A: [0, 0], B: [0.3, 2], C: [3, 2.4], D: [3.2, 0] },
        curves: {
          left: line('A', 'B'),
          roof: { type: 'arc', from: 'C', to: 'B', via: [1.5, 2.7] },
          right: line('C', 'D'),
        },
      },
      material: { ...STEEL, lossFactor: 0.01 },
      section: taper({
        of: 's',
        table: [
          [0, 0.2],
          [0.3, 0.14],
          [0.3, 0.1],
          [0.7, 0.08],
          [1, 0.12],
        ],
      }),
      conditions: [
        support('A', { ...CLAMP, ux: 1e-7 }),
        support('D', PIN),
        { type: 'hinge', on: 'roof', end: 'to' },
        { type: 'mass', on: 'C', m: 20, j: 0.1 },
        { type: 'spring', on: 'B', kx: 1e7 },
        { type: 'force', at: [0.15, 1], fx: [100, 50], mz: 20 },
        lineLoad('right', { qn: '300*s', qt: 100, m: 5 }),
      ],
      study: { type: 'harmonic', frequencies: [15, 1900], damping: { mass: 5, stiffness: 1e-7 } },
      ...settings,
    })
  const wanted = [...motionAt([3.17, 0.36]), ['M', [3.17, 0.36]], ['V', [3.17, 0.36]], ['Mz', 'A']]
  const found = await read(portal({ method: ENRICHED }), ...wanted)
  const [coarse, fine] = [
    await read(portal({ divisions: 200 }), ...wanted),
    await read(portal({ divisions: 400 }), ...wanted),
  ]
  found.forEach((values, i) =>
    values.forEach((value, f) => {
      const limit = fine[i][f].map((part, k) => (4 * part - coarse[i][f][k]) / 3)
      expectClose(value, limit, { rel: 2e-4 }, `output ${i}, frequency ${f}`)
    }),
  )
})

test('statics and heat on a steep taper agree with the exact element', async () => {
  const conditions = [
    support('A', CLAMP),
    support('B', PIN),
    lineLoad('beam', { qy: -1e4, qx: 3e3 }),
    { type: 'temperature', on: 'beam', value: 20 },
  ]
  const wanted = [...motionAt([0.8, 0]), ...['N', 'V', 'M'].map((quantity) => [quantity, [0.93, 0]])]
  const settings = { conditions, material: { ...STEEL, alpha: 1e-5 }, section: taper('0.05*(1 - 0.8*x)') }
  const [found, exact] = [
    await read(cantilever(settings), ...wanted),
    await read(cantilever({ ...settings, method: { type: 'exact' } }), ...wanted),
  ]
  found.forEach((value, i) => expectClose(value, exact[i], { rel: 1e-4 }, `output ${i}`))
})

test('a pinned column buckles at the load of Engesser', async () => {
  const conditions = [support('A', PIN), support('B', { uy: 0 }), force('B', { fx: -1 })]
  const { factors } = await solve(
    cantilever({ section: taper(0.02), conditions, study: { type: 'buckling', count: 1 } }),
  )
  const euler = (Math.PI ** 2 * 210e9 * 0.05 * 0.02 ** 3) / 12
  expectClose(factors[0], euler / (1 + euler / ((5 / 6) * (210e9 / 2.6) * 1e-3)), { rel: 1e-7 })
})

test('a picture has twelve points and more to a wavelength', async () => {
  const { picture } = await solve(exponentialBeam(ENRICHED, 2, [10]), { pictures: true })
  expect(picture.canvas.points.length / 3).toBeGreaterThan((12 * 100) / (2 * Math.PI))
})

describe('refusals and warnings', () => {
  test.each([undefined, 3])('a section that reaches zero, with %s divisions', (divisions) =>
    expectRefusal(cantilever({ section: taper('0.1*(1 - x)'), divisions }), 2, /reaches zero at \(1, 0\)/),
  )

  test.each([1, 7])('an undamped resonance, with %d divisions', (divisions) => {
    const study = { type: 'harmonic', frequencies: [Math.sqrt(210e9 / 7850) / 4] }
    const conditions = [support('A', CLAMP), force('B', { fx: 1 })]
    return expectRefusal(cantilever({ section: taper(0.1), conditions, divisions, study }), 3, /undamped resonance/)
  })

  test('an undamped resonance of a taper, which the elements miss a little', async () => {
    const at = (frequency, material = STEEL) =>
      cantilever({ material, study: { type: 'harmonic', frequencies: [frequency] } })
    await expectRefusal(at(2773.9541196), 3, /undamped resonance/)
    expect((await solve(at(2773.954))).warnings).toEqual([expect.stringMatching(/all but an undamped resonance/)])
    expect((await solve(at(2773.9541196, { ...STEEL, lossFactor: 1e-3 }))).warnings).toEqual([])
  })

  test('options that do not go together', async () => {
    await expectRefusal(cantilever({ method: { ...METHODS.exponential, rescale: true } }), 2, /"rescale" goes with/)
    await expectRefusal(cantilever({ study: { type: 'modal', mass: 'lumped' } }), 2, /no lumped mass/)
  })

  test('long elements on a taper that changes the wavelength, which the default mesh follows', async () => {
    const thin = (settings) => ({
      ...cantilever({
        section: taper('0.002*(1 - 0.6*x)'),
        study: { type: 'harmonic', frequencies: [3000] },
        ...settings,
      }),
      outputs: { u: { quantity: 'uy', at: [0.83, 0] } },
    })
    expect((await solve(thin({ divisions: 5 }))).warnings.join()).toMatch(/too coarse/)
    const [found, reference] = [
      await solve(thin({})),
      await solve(thin({ method: { type: 'lagrange', order: 8 }, divisions: 60 })),
    ]
    expectClose(found.outputs.u[0], reference.outputs.u[0], { rel: 1e-5 })
  })

  test('too few elements for the modes', async () => {
    const { warnings } = await solve(cantilever({ divisions: 1, study: { type: 'modal', count: 12 } }))
    expect(warnings.join()).toMatch(/too coarse/)
  })
})
