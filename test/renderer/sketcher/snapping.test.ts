import { expect, test } from 'vitest'
import { survey } from '../../../renderer/inspection/survey'
import { namesInBox } from '../../../renderer/sketcher/picking'
import { snap } from '../../../renderer/sketcher/snapping'
import { proppedBeam } from '../support'

const project = proppedBeam()
project.geometry.curves.ring = { type: 'circle', center: [3.1, 5], radius: 1.3 }
project.geometry.curves.broken = { type: 'line', from: 'A', to: 'nowhere' }
project.physics.conditions.unshift({ type: 'hinge', on: 'beam' })
const { scene, faults } = survey({ project, units: 'kN-m', plan: false, files: new Map() })
const settings = { pixel: 0.01, gridStep: 0.25, objects: true }

test('what has a fault is left out of the drawing, and the rest keeps its place in the list', () => {
  expect(faults.length).toBeGreaterThan(0)
  expect(scene.shapes.map(({ name }) => name)).toEqual(['beam', 'ring', 'A', 'B'])
  expect(scene.glyphs.flatMap(({ condition }) => condition ?? [])).toEqual([1, 2, 3])
})

test.each([
  [[5.95, 0.03], { kind: 'point', name: 'B', at: [6, 0] }],
  [[3.04, 0.03], { kind: 'middle', at: [3, 0] }],
  [[3.13, 5.02], { kind: 'centre', at: [3.1, 5] }],
  [[1.29, 0.04], { kind: 'on curve', at: [1.25, 0] }],
  [[1.29, 2.04], { kind: 'grid', at: [1.25, 2] }],
])('%j snaps', (at, expected) => {
  expect(snap(scene, at, settings)).toEqual(expected)
})

test('a snap to a circle lies on it, and not on a chord', () => {
  const { at } = snap(scene, [4.02, 5.93], settings)
  expect(Math.hypot(at[0] - 3.1, at[1] - 5)).toBeCloseTo(1.3, 11)
})

test('a box takes what lies wholly in it', () => {
  expect(namesInBox(scene, { min: [-1, -1], max: [5, 7] })).toEqual(['ring', 'A'])
})
