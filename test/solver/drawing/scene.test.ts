import { expect, test } from 'vitest'
import { buildScene } from '../../../solver/drawing/build-scene'
import { modelSvg } from '../../../solver/drawing/svg'
import { inspectProject } from '../../../solver/run/inspect'
import { heatedPlate, proppedBeam } from '../../renderer/support'

function sceneOf(project, options = {}) {
  const { model, geometry } = inspectProject(project)
  return buildScene(model, geometry, options)
}

const near = (vector: number[]) => vector.map((value) => expect.closeTo(value, 9))

test('a clamp stands across the end of its member, and a roller under it', () => {
  expect(sceneOf(proppedBeam()).glyphs.slice(0, 2)).toMatchObject([
    { kind: 'support', at: [0, 0], holds: 2, clamped: true, direction: near([-1, 0]) },
    { kind: 'support', at: [6, 0], holds: 1, clamped: false, direction: near([0, -1]) },
  ])
})

test('the arrows of a line load grow with it, and its caption is in the units asked for', () => {
  const { stations, label } = sceneOf(proppedBeam(), { units: 'kip-ft' }).glyphs[2]
  expect([stations[0].direction, stations.at(-1).direction]).toEqual([near([0, -0.25]), near([0, -1])])
  expect(label).toBe('up to 0.5482 kip/ft')
})

test('a normal load changes sides with the direction of its member', () => {
  const project = proppedBeam()
  project.geometry.curves.beam = { type: 'line', from: 'B', to: 'A' }
  project.physics.conditions[2] = { type: 'line-load', on: 'beam', qn: 5 }
  expect(sceneOf(project).glyphs[2].stations[0].direction).toEqual(near([0, -1]))
})

test('a band lies outside its side, and a flux points in', () => {
  const [fixed, flux] = sceneOf(heatedPlate()).glyphs
  expect([fixed.stations[0].direction, flux.stations[0].direction]).toEqual([near([-1, 0]), near([-1, 0])])
  expect(fixed.label).toBe('Fixed value 10°')
})

test('on the section of a beam, a pressure is drawn as arrows and a support names its station', () => {
  const conditions = [
    { type: 'clamped', z: 2 },
    { type: 'pressure', on: 'web.top', value: 5 },
  ]
  const [clamp, pressure] = sceneOf({
    camber: 1,
    geometry: { regions: { web: { type: 'rectangle', min: [0, 0], max: [0.1, 0.2] } } },
    materials: { steel: { E: 2e11, nu: 0.3 } },
    physics: { type: 'solid-beam', length: 2, parts: [{ on: 'web', material: 'steel' }], conditions },
  }).glyphs
  expect(clamp.label).toBe('Clamped at z = 2 m')
  expect([pressure.kind, pressure.stations[0].direction]).toEqual(['spread', near([0, -1])])
})

test('three faces of a box look at the eye', () => {
  const box = { ...heatedPlate(), geometry: { solids: { plate: { type: 'box', min: [0, 0, 0], max: [2, 1, 1] } } } }
  const seen = sceneOf(box).shapes.filter(({ hidden }) => !hidden)
  expect(seen.map(({ name }) => name).sort()).toEqual(['plate.xmax', 'plate.ymin', 'plate.zmax'])
})

test('a name cannot break out of the SVG text', () => {
  const project = proppedBeam()
  project.geometry.points['<b>&'] = [2, 0]
  const { model, geometry } = inspectProject(project)
  expect(modelSvg(model, geometry, { width: 600, height: 300 })).toContain('>&#60;b&#62;&#38;</text>')
})
