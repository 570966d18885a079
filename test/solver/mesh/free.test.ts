import { describe, expect, it } from 'vitest'
import { CellMap } from '../../../solver/mesh/cell-map'
import { PointLocator } from '../../../solver/mesh/locate'
import { summariseMesh } from '../../../solver/mesh/quality'
import { blocksNamed } from '../../../solver/mesh/select'
import { cellCount } from '../../../solver/mesh/topology'
import { countOf, expectSoundMesh, faultOf, measureOf, meshOf } from '../../support/mesh-checks'
import { randomDrawing } from '../../support/random-drawings'
import { VOID, disc, line, polygon, rectangle } from '../../support/shapes'

const ring = { regions: { r: disc(0, 0, 1), hole: disc(0, 0, 0.4, VOID) } }

/** The root of the reference area's image: about the length of the cell's edges. */
function sizeAt(mesh, x, y) {
  const [{ block, cell, reference }] = new PointLocator(mesh).locate([x, y, 0])
  return Math.sqrt(new CellMap(mesh, block).setCell(cell).evaluate(...reference).determinant)
}

describe.each(['triangle', 'quad'])('free %s cells', (cells) => {
  it.each(Array.from({ length: 24 }, (_, seed) => seed))('fill random drawing %i and keep its names', (seed) => {
    const { drawing, size } = randomDrawing(seed)
    const made = meshOf(drawing, { size, cells }, { order: 3 })
    expectSoundMesh(made, 2e-3)
    expect(made.mesh.warnings).toEqual([])
  })

  it('are well shaped and of about the size asked', () => {
    const { mesh } = meshOf(ring, { size: 0.05, cells }, { order: 2 })
    const regularArea = (cells === 'quad' ? 1 : Math.sqrt(3) / 4) * 0.05 ** 2
    expect(Math.sqrt(measureOf(mesh, 'r') / countOf(mesh) / regularArea)).toBeGreaterThan(0.8)
    expect(Math.sqrt(measureOf(mesh, 'r') / countOf(mesh) / regularArea)).toBeLessThan(1.1)
    expect(summariseMesh(mesh).worstQuality).toBeGreaterThan(0.55)
  })

  it('follow local sizes on points, curves and regions', () => {
    const drawing = {
      points: { P: [1, 1] },
      curves: { c: line([3, 0.5], [3, 1.5]) },
      regions: { r: rectangle(0, 0, 12, 2), d: disc(5, 1, 0.4) },
    }
    const local = [
      { on: 'P', size: 0.005 },
      { on: 'c', size: 0.02 },
      { on: 'd', size: 0.05 },
    ]
    const made = meshOf(drawing, { size: 0.5, cells, local }, { order: 4 })
    expectSoundMesh(made, 1e-7)
    for (const [x, size] of [
      [1, 0.005],
      [3, 0.02],
      [5, 0.05],
      [10, 0.5],
    ])
      expect(Math.abs(Math.log2(sizeAt(made.mesh, x, 1) / size))).toBeLessThan(1)
  })

  it.each([2, 3, 4, 5])('of order %i close in on a circle at the full rate', (order) => {
    const [coarse, fine] = [12, 24].map((curvature) => {
      const { mesh } = meshOf({ regions: { r: disc(0, 0, 1) } }, { size: 1, cells, curvature }, { order })
      const [rim] = blocksNamed(mesh, ['r.rim'])
      expect(cellCount(rim)).toBe(curvature)
      expect(Math.abs(measureOf(mesh, 'r') / Math.PI - 1)).toBeLessThan(2e-4)
      return Math.abs(Math.hypot(...new CellMap(mesh, rim).setCell(1).evaluate(0.1).x) - 1)
    })
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order + 0.8)
  })

  it.each([
    ['a needle', { r: polygon([0, 0], [10, 0], [10, 0.05]) }],
    ['a thin tube', { r: disc(0, 0, 1), hole: disc(0, 0, 0.995, VOID) }],
    ['a crescent', { r: disc(0, 0, 1), hole: disc(0.1, 0, 0.9, VOID) }],
    ['a hole a hair from the side', { r: rectangle(0, 0, 9, 9), hole: disc(4.3, 1.001, 1, VOID) }],
    ['a pinhole', { r: rectangle(0, 0, 9, 9), hole: disc(4, 4, 0.001, VOID) }],
  ])('fill %s, however coarse the size', (_, regions) => {
    expectSoundMesh(meshOf({ regions }, { size: 5, cells }, { order: 4 }), 1e-3)
  })
})

it('keeps counts on sides, and rounds them up to even for quadrilaterals', () => {
  const local = [
    { on: 'r.rim', divisions: 31 },
    { on: 'hole.rim', divisions: 9 },
  ]
  const [triangles, quads] = ['triangle', 'quad'].map((cells) => meshOf(ring, { cells, local }).mesh)
  expect([countOf(triangles, 'r.rim'), countOf(triangles, 'hole.rim'), triangles.warnings]).toEqual([31, 9, []])
  expect([countOf(quads, 'r.rim'), quads.warnings[0]]).toEqual([32, expect.stringMatching(/even count/)])
})

it('refuses counts so low that sides cross', () => {
  const drawing = { regions: { r: disc(0, 0, 1), hole: disc(0.4, 0.6, 0.15, VOID) } }
  expect(faultOf(() => meshOf(drawing, { local: [{ on: 'r.rim', divisions: 3 }] })).cause).toMatch(/so coarsely/)
})

it('has about four times the cells when refined by two, with no size given', () => {
  const drawing = { regions: { r: rectangle(0, 0, 4, 3), hole: disc(1, 1, 0.1, VOID) } }
  const [coarse, fine] = [1, 2].map((refine) => countOf(meshOf(drawing, { refine }).mesh))
  expect(Math.abs(fine / coarse - 4)).toBeLessThan(0.5)
})
