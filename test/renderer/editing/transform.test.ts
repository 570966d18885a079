import { expect, test } from 'vitest'
import { reflection, rotation, translation } from '../../../renderer/editing/motions'
import { copyEntities, moveEntities } from '../../../renderer/editing/transform'
import { inspectProject } from '../../../solver/run/inspect'
import { solve } from '../../support/solve'
import { edited, heatedPlate, proppedBeam } from '../support'

test('a moved point still follows its parameter', () => {
  const moved = edited(proppedBeam(), (project) => moveEntities(project, ['B'], translation([-1.5, 0.1 + 0.2])))
  expect(moved.geometry.points).toEqual({ A: [0, 0], B: ['span - 1.5', 0.3] })
})

test.each([
  ['turned', rotation([1, 3], 0.7)],
  ['mirrored', reflection([0, 0], [1, 2])],
])('a rectangle that is %s keeps each condition on its side', async (_, motion) => {
  const moved = edited(heatedPlate(), (project) => moveEntities(project, ['plate'], motion))
  // 10 + flux × length / conductivity
  expect((await solve(moved)).outputs.hottest).toBeCloseTo(14, 8)
})

test('a mirrored arc bulges the mirrored way', () => {
  const project = proppedBeam()
  project.geometry.curves.beam = { type: 'arc', from: 'A', to: 'B', center: [3, 0], clockwise: true }
  const mirrored = edited(project, (draft) => copyEntities(draft, ['beam'], reflection([6, 0], [6, 1])))
  const [x, y] = inspectProject(mirrored).geometry.curves.get('beam1').point(0.5)
  expect([x, y]).toEqual([expect.closeTo(9), expect.closeTo(3)])
})

test('a copy shares the point that it lands on, and takes its part, its loads and its supports along', () => {
  const copied = edited(proppedBeam(), (project) => copyEntities(project, ['beam'], translation([6, 0])))
  expect(copied.geometry.curves.beam1).toEqual({ type: 'line', from: 'B', to: 'P1' })
  expect(copied.physics.parts[0].on).toEqual(['beam', 'beam1'])
  expect(copied.physics.conditions.map(({ on }) => on)).toEqual(['A', ['B', 'P1'], ['beam', 'beam1']])
})

test('a line that is copied onto itself is not doubled', () => {
  const copied = edited(proppedBeam(), (project) => copyEntities(project, ['beam'], reflection([3, 0], [3, 1])))
  expect(copied).toEqual(proppedBeam())
})
