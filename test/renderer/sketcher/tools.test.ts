import { expect, test } from 'vitest'
import { Sketch, spotAt } from '../../../renderer/editing/sketch'
import { survey } from '../../../renderer/inspection/survey'
import { TOOLS } from '../../../renderer/sketcher/tools'
import { inspectProject } from '../../../solver/run/inspect'
import { edited, heatedPlate, proppedBeam } from '../support'

function used(project, id: string, points, options = {}, selected: string[] = []) {
  const tool = [...TOOLS.draw, ...TOOLS.modify].find((candidate) => candidate.id === id)
  const { scene } = survey({ project, units: 'SI', plan: true, files: new Map() })
  const context = {
    options: { isVoid: false, keepsOriginal: false, turnsLoads: true, count: 3, ...options },
    selected,
    scene,
    tell() {},
  }
  for (let given = 1; given <= points.length; given++) {
    expect(
      tool
        .preview([...points.slice(0, given - 1), points[Math.max(0, given - 2)]], context)
        .flat(2)
        .every(Number.isFinite),
    ).toBe(true)
  }
  return edited(project, (draft) => tool.apply(new Sketch(draft), points.map(spotAt), context))
}

const area = (project): number => inspectProject(project).geometry.faces.reduce((sum, face) => sum + face.area, 0)
const length = (project): number =>
  inspectProject(project).geometry.edges.reduce((sum, { path }) => sum + path.length, 0)

test.each([
  [
    'polyline',
    [
      [6, 0],
      [6, 3],
      [2, 6],
    ],
    8,
  ],
  [
    'arc',
    [
      [0, 0],
      [6, 0],
      [3, 3],
    ],
    3 * Math.PI,
  ],
  [
    'circle',
    [
      [0, 5],
      [0, 7],
    ],
    4 * Math.PI,
  ],
  [
    'rectangle',
    [
      [6, 2],
      [0, 0],
    ],
    10,
  ],
  [
    'polygon',
    [
      [0, 0],
      [6, 0],
      [6, 8],
      [0, 0],
    ],
    18,
  ],
  [
    'spline',
    [
      [6, 0],
      [9, 4],
      [12, 8],
    ],
    10,
  ],
])('in a frame, the %s tool adds members', (id, points, added) => {
  const drawn = used(proppedBeam(), id, points)
  expect(length(drawn)).toBeCloseTo(6 + added, 8)
  expect(inspectProject(drawn).faults).toEqual([])
})

test.each([
  [
    'circle',
    [
      [1, 0.5],
      [1.25, 0.5],
    ],
    Math.PI / 16,
  ],
  [
    'rectangle',
    [
      [1.5, 0.25],
      [1, 0.75],
    ],
    0.25,
  ],
  [
    'polygon',
    [
      [1, 0.25],
      [1.5, 0.25],
      [1, 0.75],
    ],
    0.125,
  ],
])('in a field, the %s tool cuts a hole', (id, points, cut) => {
  expect(area(used(heatedPlate(), id, points, { isVoid: true }))).toBeCloseTo(2 - cut, 10)
})

test('a circular pattern of holes', () => {
  const holed = used(
    heatedPlate(),
    'circle',
    [
      [1.3, 0.5],
      [1.4, 0.5],
    ],
    { isVoid: true },
  )
  expect(area(used(holed, 'ring', [[1, 0.5]], { count: 6 }, ['hole1']))).toBeCloseTo(2 - 0.06 * Math.PI, 10)
})

test('a quarter turn leaves exact coordinates', () => {
  expect(
    used(
      proppedBeam(),
      'rotate',
      [
        [0, 0],
        [0, 1],
      ],
      {},
      ['beam'],
    ).geometry.points,
  ).toEqual({ A: [0, 0], B: [0, 'span'] })
})

test('a split circle is two arcs of the same length together', () => {
  const split = used(
    used(proppedBeam(), 'circle', [
      [0, 5],
      [0, 7],
    ]),
    'split',
    [[0, 7]],
  )
  expect(Object.values(split.geometry.curves).map(({ type }) => type)).toEqual(['line', 'arc', 'arc'])
  expect(length(split)).toBeCloseTo(6 + 4 * Math.PI, 8)
})
