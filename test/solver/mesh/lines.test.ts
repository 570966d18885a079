import { expect, it } from 'vitest'
import { blocksNamed } from '../../../solver/mesh/select'
import { countOf, faultOf, measureOf, meshOf } from '../../support/mesh-checks'
import { VOID, disc, line, rectangle } from '../../support/shapes'

const ONE = { defaultDivisions: 1 }
const nodeCount = ({ mesh }) => mesh.coordinates.length / 3
const stations = (mesh, name) => [...new Set(blocksNamed(mesh, [name]).flatMap(({ spans }) => [...spans[0].s]))]
const beam = { curves: { beam: line([0, 0], [10, 0]) } }

it('joins shared ends and an end on a curve, but not members that only cross', () => {
  const braces = { a: line([0, 0], [2, 2]), b: line([0, 2], [2, 0]) }
  expect(nodeCount(meshOf({ curves: braces }, {}, ONE))).toBe(4)
  expect(countOf(meshOf({ curves: braces, points: { X: [1, 1] } }, {}, ONE).mesh)).toBe(4)
  const tee = meshOf(
    { curves: { a: braces.a, post: line([0.5, 0.5], [2, 0]), tie: line([2, 0], [2, 2 + 1e-9]) } },
    {},
    ONE,
  )
  expect([nodeCount(tee), countOf(tee.mesh)]).toEqual([4, 4])
})

it('puts a point typed to four digits on its arc', () => {
  const curves = { arch: { type: 'arc', from: [0.75, 0], to: [0, 0.75], center: 'O' } }
  const { mesh } = meshOf({ points: { O: [0, 0], P: [0.5303, 0.5303] }, curves }, {}, ONE)
  expect(stations(mesh, 'arch')[1]).toBeCloseTo(0.5, 12)
  expect([countOf(mesh, 'P'), countOf(mesh, 'O')]).toEqual([1, 0])
})

it('keeps the count asked on a curve that points split', () => {
  const divided = (points, divisions) =>
    stations(meshOf({ ...beam, points }, { local: [{ on: 'beam', divisions }] }).mesh, 'beam')
  divided({ P: [3, 0] }, 10).forEach((s, i) => expect(s).toBeCloseTo(i / 10, 14))
  expect(divided({ P: [0.1, 0], Q: [0.2, 0], R: [6.3, 0] }, 7)).toHaveLength(8)
  expect(divided({ P: [3, 0], Q: [4, 0] }, 1)).toEqual([0, 0.3, 0.4, 1])
})

it('gives a circle two cells at least, and an arch and its tie one each', () => {
  const ring = meshOf(
    { curves: { c: { type: 'circle', center: [0, 0], radius: 1 } } },
    { local: [{ on: 'c', divisions: 1 }] },
    { order: 8 },
  )
  expect(countOf(ring.mesh)).toBe(2)
  expect(measureOf(ring.mesh, 'c')).toBeCloseTo(2 * Math.PI, 4)
  const curves = { arch: { type: 'arc', from: [1, 0], to: [-1, 0], via: [0, 1] }, tie: line([1, 0], [-1, 0]) }
  const { mesh } = meshOf({ curves }, {}, { ...ONE, order: 8 })
  expect([countOf(mesh), measureOf(mesh, 'tie')]).toEqual([2, 2])
  expect(measureOf(mesh, 'arch')).toBeCloseTo(Math.PI, 4)
})

it('ranks local settings over the size, and the size over the defaults; refine scales them all', () => {
  const request = { defaultDivisions: 3, defaultSize: 2 }
  const cases = [
    [{}, request, 5],
    [{}, { ...request, curveDivisions: new Map([['beam', 2]]) }, 2],
    [{ size: 2.5 }, request, 4],
    [{ size: 1, local: [{ on: 'beam', size: 5 }] }, request, 2],
    [
      {
        local: [
          { on: 'beam', size: 5 },
          { on: 'beam', divisions: 7 },
        ],
      },
      request,
      7,
    ],
  ]
  for (const [settings, asked, count] of cases)
    for (const refine of [1, 2]) expect(countOf(meshOf(beam, { ...settings, refine }, asked).mesh)).toBe(refine * count)
})

it('grades away from a point', () => {
  const s = stations(
    meshOf({ ...beam, points: { A: [0, 0] } }, { size: 1, grading: 1.2, local: [{ on: 'A', size: 0.01 }] }).mesh,
    'beam',
  )
  expect(10 * s[1]).toBeLessThan(0.012)
  expect((s[5] - s[4]) / (s[4] - s[3])).toBeCloseTo(1.2, 1)
})

it('warns of members that overlap and of ends that just miss', () => {
  const { mesh } = meshOf(
    { curves: { ...beam.curves, part: line([4, 0], [2, 0]), post: line([7, 3], [7, 0.001]) } },
    {},
    ONE,
  )
  expect(blocksNamed(mesh, ['part'])[0].spans.map(({ curve, s }) => [curve, ...s])).toEqual([
    ['beam', 0.2, 0.4],
    ['part', 1, 0],
  ])
  expect(mesh.warnings).toEqual([
    expect.stringMatching(/"beam" and "part" overlap/),
    expect.stringMatching(/"post" ends at .* not joined/),
  ])
})

it('meshes only the sides if asked, also of a void that stands alone', () => {
  const request = { linesOnly: true, order: 4 }
  const { mesh } = meshOf(
    { regions: { r: rectangle(0, 0, 2, 1), notch: disc(0, 0, 0.5, VOID) } },
    { size: 0.1 },
    request,
  )
  expect(mesh.dimension).toBe(1)
  expect(measureOf(mesh, '*')).toBeCloseTo(5 + Math.PI / 4, 8)
  expect(countOf(meshOf({ regions: { pile: disc(0, 0, 1, VOID) } }, { size: 5 }, request).mesh, 'pile.rim')).toBe(12)
})

it('refuses an empty drawing', () => {
  expect(faultOf(() => meshOf({ points: { A: [0, 0] } })).cause).toMatch(/nothing to mesh/)
})
