import { expect, test } from 'vitest'
import { cellPatches } from '../../../solver/fem/domain'
import { lumpedMass } from '../../../solver/fem/lumping'
import { permutations } from '../../../solver/fem/quadrature'
import { Space } from '../../../solver/fem/space'
import { minus, length, vectorAt } from '../../../solver/fem/vector3'
import { CELLS } from '../../../solver/mesh/topology'

function domainOf(dimension, points, cells) {
  const blocks = cells.map(([shape, ...vertices]) => ({ shape, vertices: Int32Array.from(vertices), names: [] }))
  return {
    mesh: { dimension, coordinates: Float64Array.from(points.flat()), blocks, mesher: 'file', warnings: [] },
    blocks,
  }
}

/** The cells agree on where each node is, and share as many as they should. */
function expectConforming(domain, order, count) {
  const space = new Space(domain, order)
  const coordinates = space.coordinates()
  let gap = 0
  space.forEachNode(cellPatches(domain), (node, { positions }, q) => {
    gap = Math.max(gap, length(minus(vectorAt(positions, q), vectorAt(coordinates, node))))
  })
  expect(gap).toBeLessThan(1e-13)
  expect(space.nodeCount).toBe(count)
}

const SQUARE = CELLS.quad.corners
const MIXED = domainOf(
  2,
  [...SQUARE, [2, 0.5, 0]],
  [
    ['quad', 0, 1, 2, 3],
    ['triangle', 4, 2, 1],
  ],
)

test.each([1, 2, 3, 8])('a triangle and a quadrilateral of order %i share their edge', (order) => {
  expectConforming(MIXED, order, (order + 1) ** 2 + (order * (order + 1)) / 2)
})

test('tetrahedra share a face however their corners run', () => {
  for (const corners of permutations([1, 2, 3, 4])) {
    expectConforming(
      domainOf(
        3,
        [...CELLS.tet.corners, [1, 1, 1]],
        [
          ['tet', 0, 1, 2, 3],
          ['tet', ...corners],
        ],
      ),
      5,
      2 * 56 - 21,
    )
  }
})

test('hexahedra share a face however they are turned', () => {
  const points = [0, 1, 2].flatMap((z) => SQUARE.map(([x, y]) => [x, y, z]))
  for (const axes of permutations([0, 1, 2])) {
    for (let flips = 0; flips < 8; flips++) {
      const upper = CELLS.hex.corners.map((corner) => {
        const [x, y, z] = axes.map((axis, d) => corner[axis] ^ ((flips >> d) & 1))
        return points.findIndex((point) => String(point) === String([x, y, z + 1]))
      })
      expectConforming(
        domainOf(3, points, [
          ['hex', 0, 1, 2, 3, 4, 5, 6, 7],
          ['hex', ...upper],
        ]),
        3,
        7 * 16,
      )
    }
  }
})

test('a space on some blocks numbers its components after an offset', () => {
  const space = new Space({ ...MIXED, blocks: MIXED.blocks.slice(1) }, 1, { components: 2, offset: 10 })
  expect(space.size).toBe(16)
  expect([...space.connectivity()[0].indices]).toEqual([10, 11, 12, 13, 14, 15])
  expect([...space.coordinates().subarray(30, 36)]).toEqual([2, 0.5, 0, 2, 0.5, 0])
})

test.each([1, 2, 4])('the lumped mass of order %i is positive and keeps the total', (order) => {
  const mass = lumpedMass(new Space(MIXED, order), cellPatches(MIXED), () => 2)
  expect(Math.min(...mass)).toBeGreaterThan(0)
  expect(mass.reduce((sum, value) => sum + value)).toBeCloseTo(3, 12)
})
