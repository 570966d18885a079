import { expect, test } from 'vitest'
import { denseMatrix, factoriseDense } from '../../../../solver/linalg'
import { besselJ, besselSlopes, besselY } from '../../../../solver/maths/bessel'
import { add, divide, exp, multiply, polar, scale, sqrt, timesI } from '../../../../solver/maths/complex'
import { at, lagrange } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const about = (name, quantity) => ({ method: 'lagrange', case: name, quantity, source: 'closed form' })

/** Beside a fluid with ρ = c = 1. The pressure wave has the speed 2 and the shear wave the speed 1. */
const SOLID = { density: 3, E: 8, nu: 1 / 3 }
const [LAMBDA, MU] = [6, 3]
const harmonic = (omega, more = {}) => ({ type: 'harmonic', frequencies: [omega / (2 * Math.PI)], ...more })

function coupled({
  geometry,
  mesh = { size: 0.25 },
  order = 4,
  solid = {},
  physics = {},
  conditions,
  study,
  outputs = {},
}) {
  const method = lagrange(order)
  const parts = [
    { on: '*', material: 'fluid', method },
    { on: 's', material: 'solid', method },
  ]
  return {
    geometry,
    mesh,
    materials: { fluid: { density: 1, soundSpeed: 1 }, solid: { ...SOLID, ...solid } },
    physics: { type: 'acoustics', parts, conditions, ...physics },
    studies: { s: study },
    outputs,
  }
}

/** Strips of width ¼ in a row along a direction. Sides 1 and 3 of each run along it, 4 is its start and 2 its end. */
function strips(spans, degrees = 0) {
  const [cos, sin] = polar(1, (degrees * Math.PI) / 180)
  const place = (along, across) => [cos * along - sin * across, sin * along + cos * across]
  const strip = ([from, to]) => ({
    type: 'polygon',
    points: [place(from, 0), place(to, 0), place(to, -0.25), place(from, -0.25)],
  })
  return { regions: Object.fromEntries(Object.entries(spans).map(([name, span]) => [name, strip(span)])) }
}
const ROLLERS = { type: 'support', on: ['s.1', 's.3'], un: 0 }
const LAYER = { a: [-1, 0], s: [0, 0.5], b: [0.5, 1.5] }
const box = ([from, to]) => ({ type: 'box', min: [0, 0, from], max: [0.25, 0.25, to] })

test.each([
  ['plane, turned', { geometry: strips(LAYER, 25) }, ROLLERS, ['a.4', 'b.2'], polar(0.5, (25 * Math.PI) / 180)],
  [
    'axisymmetric',
    { geometry: strips(LAYER, 90), physics: { axisymmetric: true } },
    { type: 'support', on: 's.3', ux: 0 },
    ['a.4', 'b.2'],
    [0.1, 0.5],
  ],
  [
    'solid',
    { geometry: { solids: { a: box(LAYER.a), s: box(LAYER.s), b: box(LAYER.b) } }, mesh: { size: 0.25, cells: 'hex' } },
    { ...ROLLERS, on: ['s.xmin', 's.xmax', 's.ymin', 's.ymax'] },
    ['a.zmin', 'b.zmax'],
    [0.1, 0.1, 0.5],
  ],
])('sound passes a lossy elastic layer: %s', async (name, model, support, [inlet, outlet], back) => {
  const [omega, lossFactor] = [3, 0.1]
  const { outputs, checks, warnings } = await solve(
    coupled({
      ...model,
      solid: { lossFactor },
      conditions: [support, { type: 'port', on: inlet, amplitude: 1 }, { type: 'absorbing', on: outlet }],
      study: harmonic(omega),
      outputs: { p: at('p', ...back), u: at('u', ...back) },
    }),
  )
  const speed = scale(sqrt([1, -lossFactor]), 2)
  const ratio = scale(speed, SOLID.density)
  const [forth, phase] = [polar(1, omega), timesI(divide([0.5 * omega, 0], speed))]
  const mismatch = (sign) => add([2, 0], scale(add(ratio, divide([1, 0], ratio)), sign))
  const passed = divide(
    scale(forth, 4),
    add(multiply(mismatch(1), exp(scale(phase, -1))), multiply(mismatch(-1), exp(phase))),
  )
  verify(about(`Elastic layer, ${name}`, 'transmitted pressure'), outputs.p[0], passed, { rel: 1e-5 })
  expectClose(outputs.u[0], Math.hypot(...passed) / omega, { rel: 1e-5 })
  expect(checks).toHaveLength(1)
  expect(Math.abs(checks[0].value)).toBeLessThan(1e-10)
  expect(warnings).toEqual([])
})

/** Faran's series for the pressure on a solid cylinder of radius 1, at the angle θ from the way of the wave. */
function cylinderPressure(omega, theta) {
  const terms = 16
  const withSlopes = (bessel, x) => [bessel(terms, x), besselSlopes(bessel(terms, x), x)]
  const [p, s] = [omega / 2, omega]
  const [[J, dJ], [Y, dY], [P, dP]] = [withSlopes(besselJ, omega), withSlopes(besselY, omega), withSlopes(besselJ, p)]
  let sum = [0, 0]
  for (let n = 0; n < terms; n++) {
    // The unknowns are the scattered wave and the potentials Jₙ(pr) cos nθ and Jₙ(sr) sin nθ; s is the fluid's k too.
    const [f, df, g, dg] = [P[n], p * dP[n], J[n], s * dJ[n]]
    const [ddf, ddg] = [(n * n - p * p) * f - df, (n * n - s * s) * g - dg]
    const radialMotion = [-omega * dJ[n], omega ** 2 * df, omega ** 2 * n * g]
    const radialStress = [J[n], -LAMBDA * p * p * f + 2 * MU * ddf, 2 * MU * n * (dg - g)]
    const shearStress = [0, 2 * n * (f - df), dg - ddg - n * n * g]
    const re = Float64Array.from([...radialMotion, ...radialStress, ...shearStress])
    const factors = factoriseDense(denseMatrix(3, 3, re, Float64Array.of(-omega * dY[n], 0, 0, Y[n], 0, 0, 0, 0, 0)))
    const x = factors.solve({ re: Float64Array.of(omega * dJ[n], -J[n], 0) })
    factors.dispose()
    const total = add([J[n], 0], multiply([x.re[0], x.im[0]], [J[n], Y[n]]))
    sum = add(sum, multiply(total, polar((n ? 2 : 1) * Math.cos(n * theta), (n * Math.PI) / 2)))
  }
  return sum
}

test('a free elastic cylinder scatters as its series says', async () => {
  const disc = (radius) => ({ type: 'disc', center: [0, 0], radius })
  const { outputs, picture } = await solve(
    coupled({
      geometry: { regions: { a: disc(2), s: disc(1) } },
      mesh: { size: 0.4 },
      conditions: [
        { type: 'incident', direction: [1, 0] },
        { type: 'open', on: 'a.rim' },
      ],
      study: harmonic(3),
      outputs: { front: at('p', -1, 0), back: at('p', 1, 0), stress: at('sxx', -1, 0) },
    }),
    { pictures: true },
  )
  verify(about('Elastic cylinder, ka = 3', 'pressure in front'), outputs.front[0], cylinderPressure(3, Math.PI), {
    rel: 3e-3,
  })
  verify(about('Elastic cylinder, ka = 3', 'pressure behind'), outputs.back[0], cylinderPressure(3, 0), { rel: 3e-3 })
  expectClose(outputs.stress[0], scale(cylinderPressure(3, Math.PI), -1), { rel: 1e-2 })
  const { p, mises } = picture.frames[0].snapshot.fields
  expect(p.re.every((value, i) => Number.isNaN(value) !== Number.isNaN(mises.re[i]))).toBe(true)
})

/** A solid bar on 0 < x < 1, and a column of fluid beyond it. */
const column = (conditions, study, outputs, more = {}) =>
  coupled({ geometry: strips({ s: [0, 1], b: [1, 2] }), conditions: [ROLLERS, ...conditions], study, outputs, ...more })
const OUTLET = { type: 'absorbing', on: 'b.2' }

test('a moving support and a traction drive the fluid', async () => {
  const [omega, outputs] = [2, { p: at('p', 1, 0) }]
  const run = async (drive) =>
    (await solve(column([drive, OUTLET], harmonic(omega), outputs, { order: 6 }))).outputs.p[0]
  const [cos, sin] = polar(1, omega / 2)
  expectClose(await run({ type: 'support', on: 's.4', ux: [0, 1] }), divide([omega, 0], [cos, -sin / 6]), { rel: 1e-6 })
  expectClose(await run({ type: 'traction', on: 's.4', tx: [1, 2] }), divide([1, 2], [cos, -6 * sin]), { rel: 1e-6 })
})

test('an absorbing side of a solid lets the wave out, and the powers balance under damping', async () => {
  const conditions = [
    { type: 'pressure', on: 'b.2', value: 1 },
    { type: 'absorbing', on: 's.4' },
  ]
  const { outputs } = await solve(column(conditions, harmonic(2), { p: at('p', 1, 0) }))
  expectClose(outputs.p[0], divide([1, 0], [Math.cos(2), -Math.sin(2) / 6]), { rel: 1e-6 })
  const { checks } = await solve(column(conditions, harmonic(2, { damping: { mass: 0.3, stiffness: 0.01 } })))
  expect(Math.abs(checks[0].value)).toBeLessThan(1e-10)
})

function rootsOf(residual, count) {
  const roots = []
  for (let from = 0.01; roots.length < count; from += 0.01) {
    let [low, high] = [from, from + 0.01]
    if (residual(low) * residual(high) > 0) continue
    for (let i = 0; i < 40; i++) {
      const middle = (low + high) / 2
      ;[low, high] = residual(low) * residual(middle) > 0 ? [middle, high] : [low, middle]
    }
    roots.push(low / (2 * Math.PI))
  }
  return roots
}

test.each([
  [
    'held',
    [{ type: 'support', on: 's.4', ux: 0 }],
    (w) => 6 * Math.cos(w / 2) * Math.sin(w) + Math.sin(w / 2) * Math.cos(w),
  ],
  ['free', [], (w) => 6 * Math.sin(w / 2) * Math.sin(w) - Math.cos(w / 2) * Math.cos(w)],
])('a %s bar on a closed column has the coupled frequencies, in any units', async (name, conditions, residual) => {
  const project = column(conditions, { type: 'modal', count: 5 })
  const water = { fluid: { density: 1000, soundSpeed: 1500 }, solid: { ...SOLID, density: 3000, E: 8000 * 1500 ** 2 } }
  for (const [materials, speed] of [
    [project.materials, 1],
    [water, 1500],
  ]) {
    const { frequencies, warnings } = await solve({ ...project, materials })
    expect(frequencies[0]).toBeLessThan(1e-5 * speed)
    rootsOf(residual, 4).forEach((root, i) =>
      verify(
        about(`Bar on a fluid column, ${name}, c = ${speed}`, `frequency ${i + 1}`),
        frequencies[i + 1],
        root * speed,
        { rel: 1e-4 },
      ),
    )
    expect(warnings).toEqual([])
  }
})

test('a free ring full of fluid keeps its rigid and its repeated modes', async () => {
  const square = (half) => ({ type: 'rectangle', min: [-half, -half], max: [half, half] })
  const project = coupled({
    geometry: { regions: { s: square(1), a: square(0.5) } },
    mesh: { size: 0.25 },
    order: 3,
    conditions: [],
    study: { type: 'modal', count: 10 },
  })
  const { frequencies, warnings } = await solve(project)
  expect(frequencies.filter((frequency) => frequency < 1e-4)).toHaveLength(4)
  expect(frequencies.slice(5).filter((frequency, i) => frequency < 1.001 * frequencies[i + 4])).not.toEqual([])
  expect([frequencies.length, warnings]).toEqual([10, []])
})

test.each([['quad'], ['triangle']])('a pulse crosses from the solid to the fluid on %s cells', async (cells) => {
  const history = 'exp(-((t - 1)/0.25)^2)'
  const outputs = { p: at('p', 1.5, 0), u: at('ux', 1, 0) }
  const study = { type: 'transient', duration: 2, step: 0.004 }
  const run = async (drive) =>
    (await solve(column([drive, OUTLET], study, outputs, { mesh: { size: 0.125, cells } }))).outputs
  const pushed = await run({ type: 'traction', on: 's.4', tx: 1, history })
  verify(about(`Pulse from a solid into a fluid, ${cells}`, 'peak pressure'), pushed.p.at(-1), 2 / 7, { rel: 2e-3 })
  const moved = await run({ type: 'support', on: 's.4', ux: 1, history })
  expectClose(moved.u[375], 12 / 7, { rel: 2e-3 })
})

test('an initial pressure pushes on the solid from the start', async () => {
  const study = { type: 'transient', duration: 0.6, step: 0.002 }
  const conditions = [{ type: 'initial', value: 1 }]
  const { outputs } = await solve(
    column(conditions, study, { u: at('ux', 1, 0) }, { mesh: { size: 0.05, cells: 'quad' } }),
  )
  expectClose(outputs.u.at(-1), -0.6 / 7, { rel: 5e-3 })
})

test('what has no meaning beside a solid is refused by name', async () => {
  const drive = { type: 'traction', on: 's.4', tx: 1 }
  const refused = (conditions, message, outputs = {}) =>
    expectRefusal(column([drive, ...conditions], harmonic(1), outputs), 2, message)
  await refused([{ type: 'open', on: 's.4' }], /needs a side of a fluid/)
  await refused([{ type: 'velocity', on: 's.2', value: 1 }], /cells on both sides/)
  await refused([{ type: 'support', on: 'b.2', ux: 0 }], /"b.2" is not joined/)
  await refused([{ type: 'support', on: 's.4', uz: 1 }], /no motion along z/)
  await refused([], /principal stresses/, { s: at('s1', 0.5, 0) })
  await expectRefusal(column([drive], harmonic(0)), 2, /not solved at 0 Hz/)
  await expectRefusal(column([drive], harmonic(1), {}, { solid: { soundSpeed: 2 } }), 2, /the model has none/)
})
