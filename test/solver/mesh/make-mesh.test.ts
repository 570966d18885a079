import { describe, expect, it } from 'vitest'
import { makeMesh } from '../../../solver/mesh/make-mesh'
import { summariseMesh } from '../../../solver/mesh/quality'
import { expectRefusal, solve } from '../../support/solve'
import { bracket, drawn } from '../formats/drawn'
import { msh, plate } from '../formats/msh/files'

const request = { order: 2 }
const rectangle = { regions: { r: { type: 'rectangle', min: [0, 0], max: [3, 1] } } }
const broken = { gmsh: () => Promise.reject(new Error('damaged')) }

describe('makeMesh', () => {
  it('uses the built-in mesher where there is no Gmsh, or where it is asked for', async () => {
    expect((await makeMesh({ ...drawn(bracket), request, environment: {} })).mesher).toBe('built-in')
    expect((await makeMesh({ ...drawn(bracket, { mesher: 'built-in' }), request, environment: broken })).mesher).toBe(
      'built-in',
    )
  })

  it.each([
    [rectangle, { local: [{ on: 'r', divisions: [3, 2] }] }, { triangle: 12 }],
    [rectangle, { size: 0.5, cells: 'quad' }, { quad: 12 }],
    [
      { solids: { b: { type: 'box', min: [0, 0, 0], max: [1, 1, 1] } } },
      { local: [{ on: 'b', divisions: [2, 2, 2] }] },
      { tet: 48 },
    ],
    [{ curves: { c: { type: 'line', from: [0, 0], to: [1, 0] } } }, { size: 0.25 }, { line: 4 }],
  ])('does not load Gmsh for a grid or for lines (%#)', async (drawing, settings, cells) => {
    expect(summariseMesh(await makeMesh({ ...drawn(drawing, settings), request, environment: broken })).cells).toEqual(
      cells,
    )
  })

  it('says when Gmsh does not start', async () => {
    await expect(makeMesh({ ...drawn(bracket), request, environment: broken })).rejects.toThrow(
      /could not be started \(damaged\).*built-in/,
    )
  })

  it.each([
    [{ mesher: 'gmsh' }, /mesh\.mesher: .*npm run build:gmsh/],
    [{ file: 'a.geo' }, /mesh\.file: .*npm run build:gmsh/],
    [{ file: 'a.geo', mesher: 'built-in' }, /cannot run a \.geo/],
    [{ file: 'a.msh', size: 0.1 }, /mesh\.size: .*no effect/],
    [{ file: 'a.dxf' }, /imported as geometry/],
  ])('refuses %j', async (settings, message) => {
    const environment = { readFile: () => new Uint8Array() }
    await expect(makeMesh({ ...drawn(rectangle), settings, request, environment })).rejects.toThrow(message)
  })
})

describe('a model on a mesh file', () => {
  const heat = {
    materials: { m: { conductivity: 1 } },
    physics: {
      type: 'transport',
      parts: [{ on: '*', material: 'm' }],
      conditions: [
        { type: 'fixed', on: 'held edge', value: 0 },
        { type: 'fixed', on: 'curve-2', value: 10 },
      ],
    },
    mesh: { file: 'a.msh' },
    studies: { s: { type: 'static' } },
    outputs: { u: { quantity: 'u', at: [0.2, 0.7] } },
  }
  const lines = { files: { 'a.msh': msh({ ...plate, sets: plate.sets.slice(1) }) } }

  it('gives a linear field exactly on clockwise cells', async () => {
    expect((await solve(heat, { files: { 'a.msh': msh(plate) } })).outputs.u).toBeCloseTo(7, 12)
  })

  it('says that a physical surface is missing from a file of lines', () =>
    expectRefusal(heat, 2, /physical surface/i, lines))

  it('takes lines for the members of a frame', async () => {
    const sets = [
      [
        1,
        1,
        [5],
        [
          [1, 2],
          [3, 2],
        ],
      ],
      [0, 15, [1], [[1]]],
      [0, 15, [2], [[3]]],
    ]
    const frame = {
      ...heat,
      materials: { m: { E: 1000, nu: 0.3 } },
      sections: { s: { shape: 'general', A: 1, I: 1 } },
      physics: {
        type: 'frame',
        parts: [{ on: 'curve-5', material: 'm', section: 's', method: { type: 'exact', shear: false } }],
        conditions: [
          { type: 'support', on: 'point-1', ux: 0, uy: 0, rz: 0 },
          { type: 'force', on: 'point-2', fy: 3 },
        ],
      },
      outputs: { tip: { quantity: 'uy', at: [2, 0] } },
    }
    const files = { 'a.msh': msh({ nodes: { 1: [0, 0], 2: [1, 0], 3: [2, 0] }, sets }) }
    expect((await solve(frame, { files })).outputs.tip).toBeCloseTo(0.008, 12)
  })
})
