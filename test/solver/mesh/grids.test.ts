import { expect, it } from 'vitest'
import { cellQuality } from '../../../solver/mesh/quality'
import { topBlocks } from '../../../solver/mesh/select'
import { countOf, expectSoundMesh, faultOf, measureOf, meshOf } from '../../support/mesh-checks'
import { VOID, disc, polygon, rectangle } from '../../support/shapes'

const grid = (on, ...divisions) => ({ on, divisions })
const qualities = ({ mesh }) => topBlocks(mesh).flatMap((block) => [...cellQuality(mesh, block)])
const plate = { regions: { r: rectangle(0, 0, 3, 2) } }
const pair = { regions: { a: rectangle(0, 0, 2, 2), b: rectangle(2, 0, 3, 1) } }

it.each([
  ['triangle', 48],
  ['quad', 24],
])('lays a uniform grid of %s cells', (cells, count) => {
  const made = meshOf(plate, { cells, local: [grid('r', 6, 4)] })
  expectSoundMesh(made)
  expect(['r', 'r.top', 'r.left'].map((name) => countOf(made.mesh, name))).toEqual([count, 6, 4])
  expect(made.mesh.coordinates.every((x) => Math.abs(2 * x - Math.round(2 * x)) < 1e-14)).toBe(true)
})

it('lays a grid on a polygon drawn either way, the first count along side 1', () => {
  const corners = [
    [0, 0],
    [48, 44],
    [48, 60],
    [0, 44],
  ]
  for (const points of [corners, corners.toReversed()]) {
    const made = meshOf({ regions: { r: polygon(...points) } }, { cells: 'quad', local: [grid('r', 5, 3)] })
    expectSoundMesh(made)
    expect([countOf(made.mesh, 'r.1'), countOf(made.mesh, 'r.2'), made.mesh.warnings]).toEqual([5, 3, []])
  }
})

it('gives right-angled shapes squares when only a size is set, turned or not', () => {
  const turned = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]
  const ell = polygon(
    ...[
      [0, 0],
      [2, 0],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
    ].map(turned),
  )
  for (const [drawing, count] of [
    [plate, 96],
    [pair, 80],
    [{ regions: { ell } }, 48],
  ]) {
    const made = meshOf(drawing, { cells: 'quad', size: 0.25 })
    expectSoundMesh(made)
    expect(countOf(made.mesh)).toBe(count)
    expect(Math.min(...qualities(made))).toBeCloseTo(1, 12)
  }
})

it('carries the counts on the sides of a rectangle right across, unless they disagree', () => {
  const local = [
    { on: 'r.bottom', divisions: 5 },
    { on: 'r.left', divisions: 3 },
  ]
  const { mesh } = meshOf(plate, { cells: 'quad', local })
  expect([countOf(mesh), countOf(mesh, 'r.top'), mesh.warnings]).toEqual([15, 5, []])
  const free = meshOf(plate, {
    cells: 'quad',
    local: [
      { on: 'r.bottom', divisions: 6 },
      { on: 'r.top', divisions: 20 },
    ],
  })
  expectSoundMesh(free)
  expect([countOf(free.mesh, 'r.bottom'), countOf(free.mesh, 'r.top')]).toEqual([6, 20])
})

it('joins touching grids, and leaves out a hole that follows the lines', () => {
  const drawing = { regions: { ...pair.regions, hole: rectangle(0.5, 0.5, 1, 1.5, VOID) } }
  const made = meshOf(drawing, { cells: 'quad', local: [grid('a', 4, 4), grid('b', 7, 2)] })
  expectSoundMesh(made)
  expect([countOf(made.mesh), made.mesh.warnings]).toEqual([28, []])
})

it.each(['triangle', 'quad'])('joins a grid to free %s cells', (cells) => {
  const made = meshOf(
    { regions: { ...pair.regions, hole: disc(2.5, 0.5, 0.2, VOID) } },
    { cells, size: 0.2, local: [grid('a', 3, 8)] },
    { order: 4 },
  )
  expectSoundMesh(made, 1e-6)
  expect(countOf(made.mesh, 'b.left')).toBe(4)
})

it('moves a line onto a point of a side and says so, but not onto an inner point', () => {
  const settings = { cells: 'quad', local: [grid('r', 3, 2)] }
  const inner = meshOf({ ...plate, points: { on: [1, 1], off: [1.3, 0.4] } }, settings).mesh
  expect([countOf(inner, 'on'), countOf(inner, 'off'), inner.warnings]).toEqual([1, 0, []])
  const made = meshOf({ ...plate, points: { P: [1.3, 0] } }, settings)
  expectSoundMesh(made)
  expect([countOf(made.mesh), countOf(made.mesh, 'P'), measureOf(made.mesh, 'r')]).toEqual([
    6,
    1,
    expect.closeTo(6, 12),
  ])
  expect(made.mesh.warnings[0]).toMatch(/not uniform/)
})

it.each([
  [pair, { local: [grid('a', 4, 4), grid('b', 3, 3)] }, /"a" has 2 cells along .* the 3 of the grid of "b"/],
  [plate, { local: [grid('r', 4, 4), { on: 'r.top', divisions: 5 }] }, /do not match/],
  [pair, { cells: 'quad', local: [grid('b', 3, 3)] }, /meets free quadrilaterals/],
  [
    { regions: { ...plate.regions, hole: disc(1, 1, 0.5, VOID) } },
    { local: [grid('r', 4, 4)] },
    /"hole.rim" cuts across/,
  ],
  [{ regions: { r: polygon([0, 0], [2, 0], [0.5, 0.5], [0, 2]) } }, { local: [grid('r', 4, 4)] }, /not convex/],
  [{ regions: { r: disc(0, 0, 1) } }, { local: [grid('r', 4, 4)] }, /takes no grid/],
  [plate, { local: [{ on: 'r', divisions: 4 }] }, /takes \[nx, ny\]/],
  [plate, { local: [{ on: 'r' }] }, /either "size" or "divisions"/],
  [plate, { local: [{ on: 'r.tpo', size: 1 }] }, /no name "r.tpo"/],
  [plate, { cells: 'hex' }, /cannot be filled/],
  [plate, { size: 1e-9 }, /the limit is/],
  [plate, { cells: 'quad', refine: 1e9 }, /the limit is/],
  [plate, { local: [grid('r', 1e6, 1e6)] }, /the limit is/],
  [plate, { local: [{ on: 'r.top', size: 1e-9 }] }, /too small/],
  [{ regions: { r: disc(0, 0, 1) } }, { curvature: 1e9 }, /the limit is/],
])('refuses settings that cannot be met (%#)', (drawing, settings, cause) => {
  const fault = faultOf(() => meshOf(drawing, settings))
  expect(fault.cause).toMatch(cause)
  expect(fault.place.key[0]).toBe('mesh')
})
