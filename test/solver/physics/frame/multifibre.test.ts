import { describe, expect, it } from 'vitest'
import { sectionProperties } from '../../../../solver/sections/properties'
import { evaluateProject } from '../../../../solver/model/evaluate'
import { frameContract } from '../../../support/frame-contract'
import { CLAMP, PIN, beam, force, frame, line, lineLoad, support } from '../../../support/frames'
import { drive, small, traceAll } from '../../../support/nonlinear'
import { expectRefusal } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const methodOf = (element) => ({ type: 'multifibre', element })
const about = (name, quantity, source) => ({ method: 'multifibre', case: name, quantity, source })
const layers = (side, count) => ({
  shape: 'fibre',
  rectangles: [{ width: side, y: [-side / 2, side / 2], layers: count }],
})
const STEEL = { E: 210e9, nu: 0.3 }
const PLASTIC = { ...STEEL, plasticity: { type: 'isotropic', yield: 450e6 } }
const CANTILEVER = { geometry: beam(1.53), material: STEEL, section: { shape: 'rectangle', width: 0.25, depth: 0.25 } }
const PUSHED = [support('A', CLAMP), support('B', { uy: 0.1 })]

for (const element of ['fcq-axial', 'fcq', 'fcqm', 'fli']) frameContract(methodOf(element), { divisions: 24, rate: 2 })

describe('multifibre beams', () => {
  it.each([
    ['fcq', 1, 5609100],
    ['fcqm', 1, 5609100],
    ['fli', 1, 7428300],
    ['fli', 4, 5696300],
    ['fli', 16, 5614500],
  ])('%s × %s bends an elastic cantilever', async (element, divisions, load) => {
    const outputs = { F: ['Ry', 'B'], M: ['Mz', 'A'] }
    const { last } = await traceAll({
      ...CANTILEVER,
      method: methodOf(element),
      divisions,
      conditions: PUSHED,
      outputs,
    })
    verify(
      about(`Elastic cantilever, ${divisions} ${element}`, 'tip force', 'Bitar et al., tables 2 and 3'),
      last.F,
      load,
      { rel: 2e-5 },
    )
    if (element === 'fcq') expectClose(last.M, -8581900, { rel: 2e-5 })
  })

  it.each([
    ['fcq', 1, -0.0002776, -0.0002453],
    ['fcqm', 1, -0.0002776, -0.0002453],
    ['fli', 1, -0.0002411, -0.0003066],
    ['fli', 4, -0.0002744, -0.0002495],
    ['fli', 16, -0.0002774, -0.0002456],
  ])('%s × %s carries a parabolic load', async (element, divisions, uy, rz) => {
    const conditions = [support('A', CLAMP), lineLoad('beam', { qy: '-20000*x^2' })]
    const outputs = { uy: ['uy', 'B'], rz: ['rz', 'B'], Ry: ['Ry', 'A'], Mz: ['Mz', 'A'] }
    const { last } = await traceAll({ ...CANTILEVER, method: methodOf(element), divisions, conditions, outputs })
    verify(
      about(`Parabolic load, ${divisions} ${element}`, 'tip deflection', 'Bitar et al., tables 4 and 5'),
      last.uy,
      uy,
      { rel: 3e-4 },
    )
    expectClose(last.rz, rz, { rel: 3e-4 })
    expectClose([last.Ry, last.Mz], [23877.18, 27399.0641], { rel: 1e-8 })
  })

  it.each([
    ['fli', 1, 2263e3],
    ['fli', 4, 1312e3],
    ['fli', 8, 1225e3],
    ['fli', 16, 1186e3],
    ['fcq', 1, 1581e3],
    ['fcq', 4, 1236e3],
    ['fcq', 8, 1191e3],
    ['fcq', 16, 1169e3],
  ])('%s × %s yields a cantilever', async (element, divisions, load) => {
    const { last, warnings } = await traceAll({
      ...CANTILEVER,
      material: PLASTIC,
      section: layers(0.25, 100),
      method: methodOf(element),
      divisions,
      conditions: PUSHED,
      study: small({ steps: 20 }),
      outputs: { F: ['Ry', 'B'] },
    })
    verify(
      about(`Plastic cantilever, ${divisions} ${element}`, 'tip force', 'Bitar et al., tables 6 and 7'),
      last.F,
      load,
      { rel: 0.005 },
    )
    if (element === 'fcq' && divisions === 4) expectClose(last.F, 1234312.7, { rel: 2e-4 })
    expect(warnings).toEqual([])
  })

  it.each([
    ['fli', [19e6, 19e6, 19e6], 1e-6, 131277.572],
    ['fcq', [18742729.5, 19012708.5, 19236937], 1e-4, 130052.699],
    ['fcq-axial', [19e6, 19e6, 19e6], 1e-6, 126011.896],
  ])('%s shows its axial force when bent under tension', async (element, forces, rel, moment) => {
    const points = [-1, 0, 1].map((side) => ['N', [0.4 + 0.4 * side * Math.sqrt(0.6), 0]])
    const { last } = await traceAll({
      geometry: {
        points: { A: [0, 0], C: [0.8, 0], B: [2, 0] },
        curves: { near: line('A', 'C'), far: line('C', 'B') },
      },
      material: { E: 200e9, nu: 0.3, plasticity: { type: 'isotropic', yield: 500e6, modulus: 2e9 / 0.99 } },
      section: layers(0.2, 16),
      method: methodOf(element),
      divisions: 1,
      conditions: [support('A', { ...PIN, rz: 0.02 }), support('B', { uy: 0 }), force('B', { fx: 19e6, case: 'pull' })],
      study: small({ loads: { pull: 1 }, steps: 1 }, { loads: { default: 1 }, steps: 50 }),
      outputs: { ...points, M: ['Mz', 'A'] },
    })
    forces.forEach((N, i) => expectClose(last[i], N, { rel }))
    verify(about(`Bending under tension, ${element}`, 'end moment', 'separate program'), last.M, moment, { rel: 1e-3 })
  })

  const walls = { width: 0.2, depth: 0.3, flangeThickness: 0.02, webThickness: 0.01 }
  it.each([
    { shape: 'rectangle', width: 0.1, depth: 0.3 },
    { shape: 'circle', diameter: 0.3 },
    { shape: 'tube', diameter: 0.3, thickness: 0.01 },
    { shape: 'box', width: 0.2, depth: 0.3, thickness: 0.01 },
    { shape: 'i', ...walls, rootRadius: 0.015 },
    { shape: 't', ...walls },
    { shape: 'channel', ...walls },
    { shape: 'laminate', width: 0.1, plies: [{ thickness: 0.1 }, { thickness: 0.2 }] },
  ])('gives a $shape its stiffness, its plastic moment and a stress map', async (section) => {
    const settings = {
      geometry: beam(0.1),
      material: PLASTIC,
      section,
      method: methodOf('fcq-axial'),
      divisions: 1,
      conditions: [support('A', CLAMP), force('B', { mz: 1 })],
      study: small(drive('rz', 'B', [1e-5, 0.1], 1)),
    }
    const { inertia, plasticModulus } = sectionProperties(
      evaluateProject({ camber: 1, ...frame(settings) }, {}).sections.main,
    )
    const { factors, picture, charts } = await traceAll({ ...settings, pictures: true })
    expectClose(factors[0], 210e9 * inertia * 1e-4, { rel: 1e-6 })
    expectClose(factors[1], 450e6 * plasticModulus, { rel: 0.01 })
    const { insets, fields } = picture.frames[1].snapshot
    expectClose([Math.min(...insets[0].fields.stress.re), fields.sMax.re[0]], [-450e6, 450e6], { rel: 1e-6 })
    expectClose(charts.find(({ title }) => title === 'Moment against curvature').series[0].y[2], factors[1], {
      rel: 1e-6,
    })
  })

  it('yields a held bar by heat, and leaves it in tension when it cools', async () => {
    const { outputs } = await traceAll({
      ...CANTILEVER,
      material: { ...PLASTIC, alpha: 1e-5 },
      method: methodOf('fcq-axial'),
      divisions: 1,
      conditions: [support(['A', 'B'], CLAMP), { type: 'temperature', value: 300 }],
      study: small({ steps: 2 }, { loads: { default: -1 }, steps: 2 }),
      outputs: { stress: ['sTop', [1, 0]] },
    })
    expectClose([outputs.stress[1], outputs.stress[3]], [-450e6, 180e6], { rel: 1e-9 })
  })

  it('refuses fcqm with an inelastic material, and a general section that should yield', async () => {
    const settings = { ...CANTILEVER, material: PLASTIC, conditions: PUSHED, study: small({}) }
    await expectRefusal(frame({ ...settings, method: methodOf('fcqm') }), 2, /fcqm.*elastic/)
    await expectRefusal(
      frame({ ...settings, method: methodOf('fcq'), section: { shape: 'general', A: 1, I: 1 } }),
      2,
      /no fibres/,
    )
  })
})
