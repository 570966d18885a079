import { expect, it } from 'vitest'
import { multiply } from '../../../../../solver/linalg'
import { evaluateProject } from '../../../../../solver/model/evaluate'
import { prepare } from '../../../../../solver/run/prepare'
import { CLAMP, arc, force, frame, lineLoad, support } from '../../../../support/frames'
import { large } from '../../../../support/nonlinear'

const METHODS = [
  { type: 'exact' },
  { type: 'rigid-arch' },
  { type: 'rigid-body-spring' },
  { type: 'rigid-body-spring', axes: 'fixed', surface: 'rectangle' },
  { type: 'multifibre' },
  { type: 'multifibre', element: 'fli' },
  { type: 'enhanced-strain' },
  { type: 'enhanced-strain', enhanced: false },
]

it.each(METHODS)('%j has the derivatives of its residual, yielding under every kind of load', async (method) => {
  const project = frame({
    geometry: arc(3, 10, 60),
    material: { E: 1e3, nu: 0.3, alpha: 1e-3, plasticity: { type: 'kinematic', yield: 20, modulus: 30 } },
    section: { shape: 't', width: 0.3, depth: 0.4, flangeThickness: 0.1, webThickness: 0.1 },
    method,
    divisions: 3,
    conditions: [
      support('A', { ...CLAMP, angle: 25 }),
      force('B', { fx: 0.3, fy: 0.2, follower: true }),
      lineLoad('beam', { qx: '0.4*s', qy: -0.3, m: 0.1 }),
      lineLoad('beam', { qn: 0.5, qt: 0.2, follower: true }),
      { type: 'temperature', value: 3, gradient: 10 },
    ],
    study: large({}),
  })
  const voice = { warn() {}, progress() {} }
  const { discretisation } = await prepare(
    evaluateProject({ camber: 1, ...project }, {}),
    { type: 'nonlinear', geometry: 'large' },
    {},
    voice,
  )
  const system = discretisation.nonlinear('large')
  system.stage({ default: 0.5 }, { default: 1 })
  const scattered = (seed, size) =>
    Float64Array.from({ length: system.size }, (_, i) => size * Math.sin(seed * (i + 1) ** 2))
  const [u, direction, step] = [scattered(1, 0.02), scattered(2, 1), 1e-7]
  const residualAt = (along, factor) =>
    system.respond(
      u.map((value, i) => value + along * direction[i]),
      factor,
    ).residual
  const { tangent, load } = system.respond(u, 0.7)
  for (const [exact, ahead, behind, allowed] of [
    [multiply(tangent, direction), residualAt(step, 0.7), residualAt(-step, 0.7), 1e-6],
    [load, residualAt(0, 0.7 - step), residualAt(0, 0.7 + step), 1e-5],
  ]) {
    const errors = exact.map((value, i) => Math.abs(value - (ahead[i] - behind[i]) / (2 * step)))
    expect(Math.max(...errors)).toBeLessThan(allowed * Math.max(...exact.map(Math.abs)))
  }
})
