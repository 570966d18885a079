import { expect, test } from 'vitest'
import { spotAt } from '../../../renderer/editing/sketch'
import { splitCurve } from '../../../renderer/editing/split'
import { solve } from '../../support/solve'
import { edited, heatedPlate, proppedBeam } from '../support'

async function expectSameAnswers(before, at, { name = 'beam', halves = ['beam', 'beam1'], digits = 8 } = {}) {
  const after = edited(before, (project) => expect(splitCurve(project, name, spotAt(at))).toEqual(halves))
  const [{ outputs: expected }, { outputs }] = [await solve(before), await solve(after)]
  for (const key of Object.keys(expected)) expect(outputs[key] / expected[key]).toBeCloseTo(1, digits)
  return after
}

test('a load that is a formula of s stays the same load', () => expectSameAnswers(proppedBeam(), [2, 0]))

test('a load that is a table of s stays the same load', () => {
  const project = proppedBeam()
  project.physics.conditions[2].qy = {
    of: 's',
    table: [
      [0, 0],
      [0.6, -9],
      [1, -2],
    ],
  }
  return expectSameAnswers(project, [2, 0])
})

test.each(['from', 'to', 'both'])('a hinge at the end "%s" stays there, and none appears at the cut', (end) => {
  const project = proppedBeam()
  project.physics.conditions[1] = { type: 'support', on: 'B', uy: 0, rz: 0 }
  project.physics.conditions.push({ type: 'hinge', on: 'beam', end })
  return expectSameAnswers(project, [2, 0])
})

test.each([
  [{ via: [3, 3] }, [1.2, 2.4]],
  [{ center: [3, 0], clockwise: true }, [4.8, 2.4]],
  [{ center: [3, 0] }, [1.2, -2.4]],
])('an arc given by %j keeps its shape and its load', (shape, at) => {
  const project = proppedBeam()
  project.geometry.curves.beam = { type: 'arc', from: 'A', to: 'B', ...shape }
  project.outputs.sag = { quantity: 'ux', at: 'B' }
  return expectSameAnswers(project, at)
})

test('a section and a material that vary with s go on varying as they did', async () => {
  const project = proppedBeam()
  project.sections.bar.depth = '0.2 + 0.1*s'
  project.materials.steel.E = '210[GPa]*(1 + s)'
  const { sections, physics } = await expectSameAnswers(project, [1.5, 0])
  expect(physics.parts.map(({ section }) => sections[section].depth)).toEqual([
    '0.2 + 0.1*(0.25*s)',
    '0.2 + 0.1*(0.75*s + 0.25)',
  ])
  expect(Object.keys(sections)).toHaveLength(2)
})

test('a load in s on a group, or on everything, stays the same load', () => {
  const project = proppedBeam()
  project.geometry.groups = { loaded: ['beam'] }
  project.physics.conditions[2].on = 'loaded'
  project.materials.steel.density = 8
  project.physics.conditions.push({ type: 'gravity', gy: '-10*s' })
  project.outputs.moment = { quantity: 'M', at: [2, 0], on: 'beam' }
  return expectSameAnswers(project, [2, 0])
})

test.each([
  [{ type: 'ellipse', center: [3, 0], a: 3, b: 1, from: 'A', to: 'B', clockwise: true }, 7],
  [{ type: 'spline', through: ['A', [1, 1], [3, 1.2], [5, 0.3], 'B'] }, 4],
  [{ type: 'spline', through: ['A', [2, -1], 'B', [3, 2], 'A'] }, 4],
])('%j keeps its shape and its load', async (curve, digits) => {
  const project = proppedBeam()
  project.geometry.curves.beam = curve
  project.outputs.sag = { quantity: 'ux', at: 'B' }
  await expectSameAnswers(project, [2, 1.1], { digits })
})

test('every copy of a pattern is cut, wherever one is picked', async () => {
  const project = proppedBeam()
  project.geometry.points.B = [12, 0]
  project.geometry.curves.beam = {
    type: 'line',
    from: 'A',
    to: [6, 0],
    pattern: { type: 'grid', columns: 2, rows: 1, spacing: [6, 0] },
  }
  project.physics.conditions.push({ type: 'line-load', on: 'beam#2', qy: '-s' })
  const { geometry } = await expectSameAnswers(project, [8, 0])
  expect(geometry.points.P1).toEqual([2, 0])
})

test.each([
  ['plate.top', [0.5, 1], ['plate.3', 'plate.4']],
  ['plate.left', [0, 0.25], ['plate.4', 'plate.5']],
  ['hole.rim', [1, 0.7], ['hole rim 1', 'hole rim 2']],
])('the side %s keeps its conditions, and the others theirs', (name, at, halves) => {
  const project = heatedPlate()
  project.geometry.regions.hole = { type: 'disc', center: [1, 0.5], radius: 0.2, void: true }
  project.physics.conditions[0].value = '10*s'
  project.physics.conditions.push({ type: 'flux', on: ['plate.top', 'hole.rim'], value: '100*s' })
  project.mesh.size = 0.1
  // The cut is a node, so the mesh is another.
  return expectSameAnswers(project, at, { name, halves, digits: 3 })
})

test('the joint in a sloping line stays on it when a parameter changes', () => {
  const project = proppedBeam()
  project.geometry.points.B = ['span', 2]
  const split = edited(project, (draft) => splitCurve(draft, 'beam', spotAt([1.5, 0.5])))
  expect(split.geometry.points.P1).toEqual(['0.25*span', 0.5])
})
