import { expect, test } from 'vitest'
import { substitute } from '../../../renderer/editing/expressions'
import { renameEntry } from '../../../renderer/editing/rename'
import { solve } from '../../support/solve'
import { edited, heatedPlate, proppedBeam } from '../support'

test('a model solves as before when everything in it has been renamed', async () => {
  const renamed = edited(proppedBeam(), (project) => {
    renameEntry(project, ['geometry', 'points', 'B'], 'tip')
    renameEntry(project, ['geometry', 'curves', 'beam'], 'girder')
    renameEntry(project, ['materials', 'steel'], 'S355')
    renameEntry(project, ['sections', 'bar'], 'flat')
    renameEntry(project, ['parameters', 'span'], 'L')
    renameEntry(project, ['parameters', 'm'], 'q')
  })
  expect(JSON.stringify(renamed)).not.toMatch(/"B"|beam|steel|bar|span/)
  expect(Object.keys(renamed.parameters)).toEqual(['L', 'q'])
  expect((await solve(renamed)).outputs).toEqual((await solve(proppedBeam())).outputs)
})

test('the sides of a region follow its name', () => {
  const renamed = edited(heatedPlate(), (project) => renameEntry(project, ['geometry', 'regions', 'plate'], 'wall'))
  expect(renamed.physics.conditions.map(({ on }) => on)).toEqual(['wall.left', 'wall.right'])
  expect(renamed.outputs.hottest.over).toBe('wall.right')
})

test('a sweep follows its parameter and its study', () => {
  const before = proppedBeam()
  before.studies.sweep = { type: 'sweep', study: 'static', parameters: { span: [4, '2*m'] } }
  const renamed = edited(before, (project) => {
    renameEntry(project, ['parameters', 'span'], 'L')
    renameEntry(project, ['parameters', 'm'], 'q')
    renameEntry(project, ['studies', 'static'], 'dead')
  })
  expect(renamed.studies.sweep).toEqual({ type: 'sweep', study: 'dead', parameters: { L: [4, '2*q'] } })
})

test.each([
  ['3 m', '3 m'],
  ['7850 kg/m^3', '7850 kg/m^3'],
  ['m*3[m] + mm + m2', 'q*3[m] + mm + m2'],
  ['1e3*m', '1e3*q'],
  ['6/m', '6/q'],
  ['max(m, 2)', 'max(q, 2)'],
])('renaming the parameter m leaves the unit in %s', (before, after) => {
  expect(substitute(before, { m: 'q' })).toBe(after)
})

test.each([
  [['geometry', 'points', 'A'], 'beam', /taken/],
  [['geometry', 'points', 'A'], 'a.b', /cannot hold/],
  [['parameters', 'span'], 's', /cannot name a parameter/],
  [['parameters', 'span'], '2x', /cannot name a parameter/],
  [['materials', 'steel'], '', /cannot be a name/],
])('%j cannot be called "%s"', (key, name, message) => {
  expect(() => edited(proppedBeam(), (project) => renameEntry(project, key, name))).toThrow(message)
})
