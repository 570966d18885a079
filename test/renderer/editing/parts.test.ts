import { expect, test } from 'vitest'
import { mergeGeometry } from '../../../renderer/editing/merge-geometry'
import { assignToParts } from '../../../renderer/editing/parts'
import { Sketch, spotAt } from '../../../renderer/editing/sketch'
import { edited, heatedPlate, proppedBeam } from '../support'

const withPost = edited(proppedBeam(), (project) => new Sketch(project).chain([spotAt([6, 0]), spotAt([6, 3])]))

test('a drawn line starts at the point that is there, and joins the first part', () => {
  expect(withPost.geometry.curves.line1).toEqual({ type: 'line', from: 'B', to: 'P1' })
  expect(withPost.physics.parts).toEqual([{ on: ['beam', 'line1'], material: 'steel', section: 'bar' }])
})

test('another section splits the part, and the old one merges it again', () => {
  const split = edited(withPost, (project) => assignToParts(project, ['line1'], 'section', 'tube'))
  expect(split.physics.parts).toEqual([
    { on: 'beam', material: 'steel', section: 'bar' },
    { on: 'line1', material: 'steel', section: 'tube' },
  ])
  expect(edited(split, (project) => assignToParts(project, ['line1'], 'section', 'bar'))).toEqual(withPost)
})

test('a member of a group is given its own part after that of the group', () => {
  const grouped = edited(withPost, (project) => {
    project.geometry.groups = { all: ['beam', 'line1'] }
    project.physics.parts = [
      { on: 'beam', section: 'tube' },
      { on: 'all', section: 'bar' },
    ]
  })
  const assigned = edited(grouped, (project) => assignToParts(project, ['line1'], 'section', 'tube'))
  expect(assigned.physics.parts.at(-1)).toEqual({ on: 'line1', section: 'tube' })
})

test('an imported name that is taken is changed, with its uses', () => {
  const imported = { regions: { plate: { type: 'disc', center: [5, 0], radius: 1 } }, groups: { layer: ['plate.rim'] } }
  const merged = edited(heatedPlate(), (project) => mergeGeometry(project, imported))
  expect(merged.geometry.groups).toEqual({ layer: 'plate1.rim' })
  expect(merged.physics.parts[0].on).toEqual(['plate', 'plate1'])
})
