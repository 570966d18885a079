import { expect, test } from 'vitest'
import { spotAt } from '../../../renderer/editing/sketch'
import { splitCurve } from '../../../renderer/editing/split'
import { solve } from '../../support/solve'
import { edited, proppedBeam } from '../support'

async function expectSameAnswers(before, at): Promise<void> {
  const after = edited(before, (project) => splitCurve(project, 'beam', spotAt(at)))
  expect(Object.keys(after.geometry.curves)).toEqual(['beam', 'beam1'])
  const [{ outputs: expected }, { outputs }] = [await solve(before), await solve(after)]
  for (const name of Object.keys(expected)) expect(outputs[name] / expected[name]).toBeCloseTo(1, 8)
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

test('a member that tapers with s is refused, since each half would taper anew', () => {
  const project = proppedBeam()
  project.sections.bar.depth = '0.2 + 0.1*s'
  expect(() => edited(project, (draft) => splitCurve(draft, 'beam', spotAt([2, 0])))).toThrow(/varies with s/)
})

test('the joint in a sloping line stays on it when a parameter changes', () => {
  const project = proppedBeam()
  project.geometry.points.B = ['span', 2]
  const split = edited(project, (draft) => splitCurve(draft, 'beam', spotAt([1.5, 0.5])))
  expect(split.geometry.points.P1).toEqual(['0.25*span', 0.5])
})
