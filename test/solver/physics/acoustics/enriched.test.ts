import { describe, expect, test } from 'vitest'
import { harmonicAlong } from '../../../support/along'
import { ENRICHED, atWavenumbers, duct, pressure, pressureAt } from '../../../support/ducts'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, observedRate, verify } from '../../../support/verify'

const METHODS = {
  sine: { type: 'enriched', space: 'sine' },
  exponential: ENRICHED,
  'degree 5': { type: 'lagrange', order: 5 },
}
const PAPER = 'Cornaggia, Darrigrand, Le Marrec and Mahé'
const about = (name, quantity, source = 'closed form') => ({ method: 'enriched duct', case: name, quantity, source })

/** A source sin(kp·x) adds itself to the solution; it vanishes at both ends. */
function cone(method, divisions, k, kp = 0) {
  const value = [0, `((${kp ** 2 - k ** 2}) * sin(${kp}*x) - 0.4 * ${kp} * cos(${kp}*x) / (1 + 0.2*x)) / ${k}`]
  return duct({
    section: { shape: 'general', A: '(1 + 0.2*x)^2' },
    method: METHODS[method],
    divisions,
    conditions: [pressure('A', 0), pressure('B', 1), ...(kp ? [{ type: 'source', on: 'duct', value }] : [])],
    study: atWavenumbers(k),
  })
}

async function coneError(method, divisions, k, kp = 0) {
  const read = await harmonicAlong(cone(method, divisions, k, kp), k)
  let [error, size] = [0, 0]
  for (let i = 0; i <= 4000; i++) {
    const [x, scale] = [i / 400, 3 / Math.sin(10 * k) / (1 + i / 2000)]
    const u = scale * Math.sin(k * x) + Math.sin(kp * x)
    const slope = scale * (k * Math.cos(k * x) - (0.2 * Math.sin(k * x)) / (1 + 0.2 * x)) + kp * Math.cos(kp * x)
    error += (read('p', x)[0] - u) ** 2 + (-k * read('vx', x)[1] - slope) ** 2
    size += u ** 2 + slope ** 2
  }
  return Math.sqrt(error / size)
}

describe('the cone', () => {
  test.each([
    ['sine', 3, 2, 0, 0.0044, 0.02, PAPER],
    ['degree 5', 3, 2, 0, 0.081, 0.02, PAPER],
    ['exponential', 3, 2, 0, 0.0020119977135, 0.03, 'independent computation'],
    ['sine', 7, 2, 2 * Math.PI, 0.2, 0.03, PAPER],
    ['degree 5', 7, 2, 2 * Math.PI, 0.23, 0.03, PAPER],
    ['sine', 20, 50, 0, 0.0034428819595, 0.05, 'independent computation'],
    ['exponential', 20, 50, 0, 0.0017316746168, 0.05, 'independent computation'],
  ])('%s, %d elements, k = %d, source %d', async (method, divisions, k, kp, expected, rel, source) => {
    const name = `cone, k = ${k}, ${divisions} elements${kp ? ', fast source' : ''}`
    verify(about(name, `error, ${method}`, source), await coneError(method, divisions, k, kp), expected, { rel })
  })

  test.each([
    ['sine', 3, 2, 4, 1.8061657145, 0.005],
    ['sine', 20, 50, 4.3, -3.3799414752, 0.01],
    ['exponential', 20, 50, 4.3, -3.3799414752, 0.01],
  ])('gives the pressure inside an element: %s, %d elements', async (method, divisions, k, x, expected, rel) => {
    const { outputs, unknowns, warnings } = await solve({ ...cone(method, divisions, k), outputs: pressureAt(x) })
    verify(about(`cone, k = ${k}, ${divisions} elements`, `p(${x}), ${method}`), outputs.p0[0], expected, { rel })
    expect([unknowns, warnings]).toEqual([5 * divisions - 1, []])
  })

  test('keeps its digits on an over-refined mesh', async () => {
    const read = await harmonicAlong(cone('sine', 400, 2), 2)
    verify(about('cone, 400 elements', 'p(4.01)'), read('p', 4.01), 1.7984940433, { rel: 1e-9 })
    verify(about('cone, 400 elements', 'p′(4.01)'), -2 * read('vx', 4.01)[1], -0.80232451861, { rel: 1e-9 })
  })

  test('converges as h⁵, and as k⁻² at two elements to a wavelength', async () => {
    const refined = [await coneError('sine', 12, 2), await coneError('sine', 24, 2)]
    expectClose(observedRate([2, 1], refined), 5, { abs: 0.2 })
    const raised = [await coneError('sine', 32, 10), await coneError('sine', 320, 100)]
    expectClose(observedRate([10, 100], raised), -2, { abs: 0.2 })
  })

  test('warns when its elements cannot follow a source', async () => {
    expect((await solve(cone('sine', 7, 2, 2 * Math.PI))).warnings.join()).toMatch(/Estimated error of the flow/)
  })

  test('meets 0.1% with no mesh settings, under a fast source too', async () => {
    expect(await coneError('exponential', undefined, 2)).toBeLessThan(1e-3)
    expect(await coneError('exponential', undefined, 2, 2 * Math.PI)).toBeLessThan(1e-3)
  })
})

test.each([
  [7, 0.00039869634741],
  [0.3, -0.012393760883],
  [0.1, -0.16335368003],
])('an exponential horn is exact above, at and below its cut-off: k = %d', async (k, expected) => {
  for (const divisions of [1, 2]) {
    const conditions = [pressure('A', 0), { type: 'velocity', on: 'B', value: [0, 1 / (k * Math.exp(6))] }]
    const section = { shape: 'general', A: 'exp(0.6*x)' }
    const { outputs } = await solve(
      duct({ section, divisions, conditions, study: atWavenumbers(k), outputs: pressureAt(10) }),
    )
    verify(about(`exponential horn, ${divisions} elements`, `p(10) at k = ${k}`), outputs.p0[0], expected, {
      rel: 1e-7,
    })
  }
})

test('a uniform duct is exact at kh = nπ, and at every other frequency', async () => {
  const ks = [1e-4, 0.3, 2.99, 3.01, ...[1, 2, 3, 4, 25, 40].map((n) => (n * Math.PI) / 2)]
  const conditions = [pressure('A', 1), { type: 'absorbing', on: 'B' }]
  const project = duct({ method: METHODS.sine, divisions: 5, conditions, study: atWavenumbers(...ks) })
  const { outputs, warnings } = await solve({ ...project, outputs: pressureAt(7.3) })
  ks.forEach((k, i) => expectClose(outputs.p0[i], [Math.cos(7.3 * k), Math.sin(7.3 * k)], { abs: 1e-10 }))
  expect(warnings).toEqual([])
})

test('a manifold of many branches, too wide for the band solver, divides the flow', async () => {
  const ends = Array.from({ length: 24 }, (_, i) => `E${i}`)
  const points = { O: [0, 0], ...Object.fromEntries(ends.map((name, i) => [name, [Math.cos(i / 4), Math.sin(i / 4)]])) }
  const curves = Object.fromEntries(ends.map((to) => [`to${to}`, { type: 'line', from: 'O', to }]))
  const conditions = [
    { type: 'open', on: ends },
    { type: 'point-source', on: 'O', value: 24 },
  ]
  const ks = [2, 4 * Math.PI]
  const project = duct({ geometry: { points, curves }, divisions: 2, conditions, study: atWavenumbers(...ks) })
  const { outputs } = await solve({ ...project, outputs: pressureAt(0.3) })
  ks.forEach((k, i) => expectClose(outputs.p0[i], [Math.cos(0.3 * k), Math.sin(0.3 * k)], { abs: 1e-10 }))
})

describe('natural frequencies', () => {
  const section = { shape: 'circle', diameter: '1 + 0.2*x' }
  const open = [pressure(['A', 'B'], 0)]

  test('those of an open cone are harmonic', async () => {
    const { frequencies, warnings } = await solve(
      duct({ section, conditions: open, study: { type: 'modal', count: 20 } }),
    )
    frequencies.forEach((frequency, i) => expectClose(frequency, (i + 1) / 20, { rel: 1e-8 }))
    expect([frequencies.length, warnings]).toEqual([20, []])
  })

  test('on a coarse mesh, every mode is right up to the one that is warned of', async () => {
    const { frequencies, warnings } = await solve(
      duct({ conditions: [], divisions: 2, study: { type: 'modal', count: 11 } }),
    )
    frequencies.slice(0, 8).forEach((frequency, i) => expectClose(frequency, i / 20, { abs: 1e-7 }))
    expect(warnings).toEqual([expect.stringMatching(/too coarse from mode [89] on/)])
  })

  test('three equal branches have repeated modes', async () => {
    const points = { O: [0, 0], A: [1, 0], B: [0, 1], C: [-0.6, -0.8] }
    const curves = Object.fromEntries(['A', 'B', 'C'].map((to) => [`to${to}`, { type: 'line', from: 'O', to }]))
    const conditions = [pressure(['A', 'B', 'C'], 0)]
    const { frequencies } = await solve(duct({ geometry: { points, curves }, conditions, study: { type: 'modal' } }))
    ;[0.25, 0.5, 0.5, 0.75, 1, 1].forEach((expected, i) => expectClose(frequencies[i], expected, { rel: 1e-8 }))
  })
})

describe('refusals', () => {
  const conditions = [pressure('A', 0), pressure('B', 1)]

  test.each([
    ['at its tip', '1 - 0.1*x', /reaches zero at \(10, 0\)/],
    [
      'in a table',
      {
        of: 'x',
        table: [
          [0, 1],
          [4.4, 0],
          [10, 1],
        ],
      },
      /reaches zero at \(4.4, 0\)/,
    ],
    ['in a waist', 'abs(x - 4.4)', /reaches zero at \(4.4/],
  ])('a section that vanishes %s', (_, diameter, message) =>
    expectRefusal(duct({ section: { shape: 'circle', diameter }, conditions, divisions: 3 }), 2, message),
  )

  test.each([
    ['a pipe', '1', 3],
    ['a pipe on a fine mesh', '1', 200],
    ['a cone, whose mesh misses it a little', '1 + 0.2*x', 6],
  ])('an undamped resonance of %s', (_, diameter, divisions) => {
    const study = { type: 'harmonic', frequencies: [0.25] }
    return expectRefusal(
      duct({ section: { shape: 'circle', diameter }, conditions, divisions, study }),
      3,
      /undamped resonance/,
    )
  })

  test('what the method does not have', async () => {
    await expectRefusal(
      duct({ conditions, study: { type: 'transient', duration: 1 } }),
      2,
      /no transient study.*"lagrange"/,
    )
    await expectRefusal(duct({ conditions: [...conditions, { type: 'layer', on: 'duct' }] }), 2, /no "layer" condition/)
    await expectRefusal(duct({ conditions: [pressure('duct', 1)] }), 2, /at points only/)
    await expectRefusal(duct({ conditions, study: { type: 'modal', mass: 'lumped' } }), 2, /no lumped mass/)
    await expectRefusal(duct({ conditions, divisions: 1, study: atWavenumbers(1e9) }), 2, /wavelengths/)
    const wall = [{ type: 'velocity', on: 'A', value: 1 }]
    await expectRefusal(duct({ conditions: wall, study: atWavenumbers(0) }), 3, /nothing fixes the level/)
  })
})
