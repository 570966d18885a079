import { expect, test } from 'vitest'
import { removeEntities, removeEntry } from '../../../renderer/editing/remove'
import { edited, heatedPlate, proppedBeam } from '../support'

test('a point takes its curves with it, and they their loads', () => {
  const left = edited(proppedBeam(), (project) => removeEntities(project, ['B']))
  expect(left.geometry).toEqual({ points: { A: [0, 0] }, curves: {} })
  expect(left.physics.conditions).toEqual([{ type: 'support', on: 'A', ux: 0, uy: 0, rz: 0 }])
  expect(left.physics.parts).toEqual([{ on: [], material: 'steel', section: 'bar' }])
  expect(left.outputs.prop.at).toEqual(['span', 0])
})

test('a load on one member goes with it, and does not become a load on all', () => {
  const project = proppedBeam()
  project.geometry.curves.post = { type: 'line', from: 'B', to: [6, 3] }
  project.physics.conditions.push({ type: 'gravity', on: 'post' })
  expect(edited(project, (draft) => removeEntities(draft, ['post']))).toEqual(proppedBeam())
})

test('a region takes the conditions and outputs on its sides with it', () => {
  const left = edited(heatedPlate(), (project) => removeEntities(project, ['plate']))
  expect([left.physics.conditions, left.outputs]).toEqual([[], {}])
})

test('a part forgets a material that is removed', () => {
  const left = edited(proppedBeam(), (project) => removeEntry(project, ['materials', 'steel']))
  expect(left.physics.parts).toEqual([{ on: 'beam', section: 'bar' }])
})
