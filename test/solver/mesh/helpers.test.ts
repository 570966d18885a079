import { describe, expect, it } from 'vitest'
import { CellMap } from '../../../solver/mesh/cell-map'
import { PointLocator } from '../../../solver/mesh/locate'
import { cellQuality, qualityReport, refuseFoldedCells } from '../../../solver/mesh/quality'
import { topBlocks } from '../../../solver/mesh/select'
import { cellCount } from '../../../solver/mesh/topology'
import { faultOf, meshOf } from '../../support/mesh-checks'
import { disc, rectangle } from '../../support/shapes'

const round = { regions: { r: disc(0, 0, 1) } }
const rod = { ...round, solids: { s: { type: 'extrude', region: 'r', height: 1 } } }

function oneCell(shape, dimension, ...corners) {
  const blocks = [{ shape, vertices: Int32Array.from(corners.keys()), names: [] }]
  return { dimension, coordinates: Float64Array.from(corners.flat()), blocks, mesher: 'file', warnings: [] }
}

describe.each([
  ['triangle', round],
  ['quad', round],
  ['tet', rod],
  ['hex', rod],
])('curved %s cells', (cells, drawing) => {
  const { mesh } = meshOf(drawing, { cells, size: 0.6 }, { order: 3 })
  const [block] = topBlocks(mesh)
  const at = [0.2, 0.3, mesh.dimension === 3 ? 0.1 : 0]

  it('have a Jacobian that is the derivative of the map, and its inverse', () => {
    const map = new CellMap(mesh, block).setCell(block.curved.slot.indexOf(0))
    for (let j = 0; j < mesh.dimension; j++) {
      const [ahead, behind] = [1e-6, -1e-6].map((step) => [...map.evaluate(...at.with(j, at[j] + step)).x])
      const { jacobian, inverse } = map.evaluate(...at)
      for (let i = 0; i < 3; i++) expect(jacobian[3 * i + j]).toBeCloseTo((ahead[i] - behind[i]) / 2e-6, 8)
      for (let k = 0; k < mesh.dimension; k++)
        expect([0, 1, 2].reduce((sum, i) => sum + inverse[3 * k + i] * jacobian[3 * i + j], 0)).toBeCloseTo(
          Number(j === k),
          12,
        )
    }
  })

  it('are found again from their points, before and after the index is built', () => {
    const [map, locator] = [new CellMap(mesh, block), new PointLocator(mesh)]
    for (let cell = 0; cell < cellCount(block); cell++) {
      const found = locator.locate([...map.setCell(cell).evaluate(...at).x])
      expect(found.map((location) => location.cell)).toEqual([cell])
      found[0].reference.forEach((value, j) => expect(value).toBeCloseTo(at[j], 10))
    }
  })

  it.each([1, 2])('hold every point of the exact rim at order %i, and none well outside', (order) => {
    const locator = new PointLocator(meshOf(drawing, { cells, size: 0.6 }, { order }).mesh)
    for (let angle = 0.1; angle < 6.28; angle += 0.13) {
      expect(locator.locate([Math.cos(angle), Math.sin(angle), at[2]]).length).toBeGreaterThan(0)
      expect(locator.locate([1.1 * Math.cos(angle), 1.1 * Math.sin(angle), at[2]])).toEqual([])
    }
  })
})

it('finds every cell at a shared node, and none just off a straight side', () => {
  const locator = new PointLocator(
    meshOf({ regions: { r: rectangle(0, 0, 1, 1) } }, { cells: 'quad', size: 0.25 }).mesh,
  )
  expect(
    [
      [0.5, 0.5],
      [0.5, 0.6],
      [1, 1],
      [1.002, 0.6],
    ].map(([x, y]) => locator.locate([x, y, 0]).length),
  ).toEqual([4, 2, 1, 0])
})

it('rates regular cells 1', () => {
  const triangle = oneCell('triangle', 2, [0, 0, 0], [2, 0, 0], [1, Math.sqrt(3), 0])
  const tet = oneCell('tet', 3, [0, 0, 0], [1, 1, 0], [0, 1, 1], [1, 0, 1])
  for (const mesh of [triangle, tet]) expect(cellQuality(mesh, mesh.blocks[0])[0]).toBeCloseTo(1, 12)
  expect(qualityReport(tet).histogram[9]).toBe(1)
})

it('refuses a folded cell and says where it is', () => {
  const dart = oneCell('quad', 2, [0, 0, 0], [4, 0, 0], [1, 1, 0], [0, 4, 0])
  expect(faultOf(() => refuseFoldedCells(dart)).place.at).toEqual([1.25, 1.25])
})
