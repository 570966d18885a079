import { describe, expect, it } from 'vitest'
import { CellMap } from '../../../solver/mesh/cell-map'
import { blocksNamed } from '../../../solver/mesh/select'
import { cellCount } from '../../../solver/mesh/topology'
import { countOf, expectSoundMesh, faultOf, measureOf, meshOf } from '../../support/mesh-checks'
import { VOID, box, disc, rectangle } from '../../support/shapes'

const pipe = {
  regions: { wall: disc(0, 0, 1), bore: disc(0, 0, 0.5, VOID) },
  solids: { pipe: { type: 'extrude', region: 'wall', height: -2, base: 1 } },
}

function expectMeasures(made, measures, tolerance = 1e-10) {
  expectSoundMesh(made, tolerance)
  for (const [name, value] of Object.entries(measures))
    expect(Math.abs(measureOf(made.mesh, name) / value - 1), name).toBeLessThan(tolerance)
}

describe.each([
  ['tet', 6],
  ['hex', 1],
])('%s cells', (cells, perCube) => {
  it('fill a box with a grid, by counts or by size', () => {
    for (const settings of [{ local: [{ on: 'b', divisions: [2, 4, 6] }] }, { size: 0.5 }]) {
      const made = meshOf(
        { points: { P: [0.5, 1, 1.5] }, solids: { b: box([0, 0, 0], [1, 2, 3]) } },
        { cells, ...settings },
      )
      expectMeasures(made, { b: 6, 'b.xmin': 6, 'b.ymax': 3, 'b.zmax': 2, 'b.sides': 18 })
      expect(countOf(made.mesh)).toBe(48 * perCube)
      const [node] = blocksNamed(made.mesh, ['P'])[0].vertices
      expect([...made.mesh.coordinates.subarray(3 * node, 3 * node + 3)]).toEqual([0.5, 1, 1.5])
    }
  })

  it('join touching and overlapping boxes, and leave a closed hollow', () => {
    const solids = {
      a: box([0, 0, 0], [3, 3, 3]),
      b: box([2, 1, 1], [4, 2, 2]),
      top: box([0, 0, 3], [1, 1, 4]),
      hollow: box([0.5, 0.5, 0.5], [1.5, 1.5, 1.5], VOID),
    }
    expectMeasures(meshOf({ solids }, { cells, size: 1 }), {
      a: 25,
      b: 2,
      top: 1,
      'a.xmax': 8,
      'a.zmax': 9,
      'hollow.zmin': 1,
      'hollow.sides': 4,
    })
  })

  it('draw out a ring, with curved walls under the names of its sides', () => {
    const made = meshOf(pipe, { cells, size: 0.5, local: [{ on: 'pipe', divisions: 2 }] }, { order: 4 })
    expectMeasures(
      made,
      { pipe: 1.5 * Math.PI, wall: 1.5 * Math.PI, 'bore.rim': 2 * Math.PI, 'pipe.zmin': 0.75 * Math.PI },
      1e-6,
    )
    expect(new Set(made.mesh.coordinates.filter((_, i) => i % 3 === 2))).toEqual(new Set([-1, 0, 1]))
    const [bore] = blocksNamed(made.mesh, ['bore.rim'])
    const map = new CellMap(made.mesh, bore)
    for (let cell = 0; cell < cellCount(bore); cell++)
      expect(Math.hypot(...map.setCell(cell).evaluate(0.3, 0.4).x.subarray(0, 2))).toBeCloseTo(0.5, 5)
  })

  it('drill a blind hole in a box, and name a patch on its base', () => {
    const drawing = {
      regions: { drill: disc(1, 1, 0.5), patch: rectangle(2, 0.5, 2.5, 1.5) },
      solids: {
        b: box([0, 0, 0], [3, 2, 1]),
        hole: { type: 'extrude', region: 'drill', base: 0.5, height: 2, ...VOID },
      },
    }
    const measures = { b: 6 - Math.PI / 8, 'drill.rim': Math.PI / 2, 'hole.zmin': Math.PI / 4, patch: 0.5 }
    expectMeasures(meshOf(drawing, { cells, size: 0.7 }, { order: 3 }), measures, 5e-4)
  })
})

it('grades the layers towards a fine end', () => {
  const { mesh } = meshOf(
    { solids: { b: box([0, 0, 0], [1, 1, 5]) } },
    { size: 1, local: [{ on: 'b.zmin', size: 0.2 }] },
  )
  const heights = [...new Set(mesh.coordinates.filter((_, i) => i % 3 === 2))].sort((a, b) => a - b)
  expect(heights[1]).toBeLessThan(0.25)
  expect(5 - heights.at(-2)).toBeGreaterThan(0.8)
})

it('refuses boxes whose layers disagree, and a size that is too small for a solid', () => {
  const solids = { a: box([0, 0, 0], [1, 1, 1]), b: box([1, 0, 0], [2, 1, 1]) }
  const local = [
    { on: 'a', divisions: [2, 2, 2] },
    { on: 'b', divisions: [2, 2, 3] },
  ]
  expect(faultOf(() => meshOf({ solids }, { local })).cause).toMatch(/2 and 3 layers/)
  expect(faultOf(() => meshOf({ solids }, { size: 0.002 })).cause).toMatch(/the limit is/)
})

it('says when a named point moves the layers of a box', () => {
  const drawing = { points: { P: [0.5, 0.5, 0.3] }, solids: { b: box([0, 0, 0], [1, 1, 1]) } }
  const { mesh } = meshOf(drawing, { cells: 'hex', local: [{ on: 'b', divisions: [2, 2, 2] }] })
  expect([countOf(mesh), countOf(mesh, 'P'), mesh.warnings]).toEqual([8, 1, [expect.stringMatching(/not uniform/)]])
})
