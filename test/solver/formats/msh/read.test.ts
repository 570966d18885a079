import fc from 'fast-check'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { readMsh } from '../../../../solver/formats/msh/read'
import { writeMsh } from '../../../../solver/formats/msh/write'
import { measure } from '../../../../solver/mesh/quality'
import { blocksNamed, meshNames } from '../../../../solver/mesh/select'
import { damaged, readOrRefuse } from '../damage'
import { FORMS, msh, plate } from './files'

const read = (bytes) => readMsh(Buffer.from(bytes), 'a.msh')
const sizes = (mesh) =>
  Object.fromEntries(meshNames(mesh).map((name) => [name, measure(mesh, blocksNamed(mesh, [name]))]))
const PLATE = { '*': 2, plate: 2, Fuß: 2, 'held edge': 2, 'curve-2': 2, 'point-4': 1 }
const one = (dimension, type, points) => ({
  nodes: Object.fromEntries(points.map((point, n) => [n + 1, point])),
  sets: [[dimension, type, [1], [points.map((_, n) => n + 1)]]],
})
const square = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]
const cube = [0, 1].flatMap((z) => square.map((point) => [...point, z]))
const middles = (corners, edges) => edges.split(' ').map(([a, b]) => corners[a].map((x, i) => (x + corners[b][i]) / 2))

describe('readMsh', () => {
  it.each(FORMS)('reads the same model from %j', (form) => {
    const mesh = read(msh(plate, form))
    expect(sizes(mesh)).toEqual(PLATE)
    expect(mesh).toMatchObject({ dimension: 2, mesher: 'file', warnings: [], coordinates: { length: 12 } })
    expect(mesh.blocks.map((block) => block.vertices.length).sort()).toEqual([1, 2, 2, 6])
  })

  it.each(['utf8', 'utf16le', 'utf16be', 'win1252'])('reads %s with a mark and CRLF', (encoding) => {
    const text = msh(plate).toString().replaceAll('\n', '\r\n')
    expect(sizes(read(iconv.encode(text, encoding, { addBOM: true })))).toEqual(PLATE)
  })

  it('takes tags far beyond the number of nodes', () => {
    const nodes = { 9e12: [0, 0], 5: [1, 0], 4e9: [0, 1] }
    expect(measure(read(msh({ nodes, sets: [[2, 2, [], [[9e12, 5, 4e9]]]] }, { binary: true })))).toBe(0.5)
  })

  // A parabola that rises d over a chord c encloses 2cd/3.
  it.each([
    [
      'tri6',
      one(2, 9, [
        [0, 0],
        [1, 0],
        [0, 1],
        [0.5, -0.15],
        [0.5, 0.5],
        [0, 0.5],
      ]),
      0.6,
    ],
    [
      'clockwise tri6',
      one(2, 9, [
        [0, 0],
        [0, 1],
        [1, 0],
        [0, 0.5],
        [0.5, 0.5],
        [0.5, -0.15],
      ]),
      0.6,
    ],
    ['quad8', one(2, 16, [...square, [0.5, -0.15], ...middles(square, '12 23 30')]), 1.1],
    ['quad9', one(2, 10, [...square, [0.5, -0.15], ...middles(square, '12 23 30 02')]), 1.1],
    [
      'hex20',
      one(3, 17, [
        ...cube,
        [0.5, -0.15, 0],
        ...middles(cube, '03 04 12 15 23 26 37'),
        [0.5, -0.15, 1],
        ...middles(cube, '47 56 67'),
      ]),
      1.1,
    ],
    ['inside-out hex', one(3, 5, [...cube.slice(4), ...cube.slice(0, 4)]), 1],
    ['inside-out tet', one(3, 4, [cube[0], cube[3], cube[1], cube[4]]), 1 / 6],
  ])('measures a %s, also after writing it', (_, sketch, size) => {
    const mesh = read(msh(sketch))
    expect(measure(mesh)).toBeCloseTo(size, 13)
    expect(measure(read(writeMsh(mesh)))).toBeCloseTo(size, 13)
  })

  it('keeps every name through writing', () => expect(sizes(read(writeMsh(read(msh(plate)))))).toEqual(PLATE))

  it('reads lines alone as a line mesh', () => {
    expect(read(msh({ ...plate, sets: plate.sets.slice(1) })).dimension).toBe(1)
  })

  it('gives only the lines to a method that wants no more', () => {
    expect(readMsh(msh(plate), 'a.msh', true)).toMatchObject({ dimension: 1, blocks: { length: 3 } })
    expect(() => readMsh(msh(one(2, 3, square)), 'a.msh', true)).toThrow(/no lines\. .*curves in a physical group/)
  })

  it('warns of a named point that is not on the mesh, and of parts that only touch', () => {
    expect(read(msh({ ...plate, sets: [plate.sets[0], [0, 15, [4], [[55]]]] })).warnings[0]).toMatch(
      /"point-4" are not on the mesh/,
    )
    const nodes = { ...plate.nodes, 55: [2, 1] }
    expect(
      read(
        msh({
          nodes,
          sets: [
            [
              2,
              2,
              [],
              [
                [7, 3, 100],
                [7, 55, 42],
              ],
            ],
          ],
        }),
      ).warnings[0],
    ).toMatch(/separate nodes at one place, \(2, 1, 0\)/)
  })

  const text = (form = {}) => msh(plate, form).toString()
  it.each([
    ['version 4.0', text().replace('4.1', '4'), /line 2: Camber cannot read MSH version 4,/],
    ['version 1', '$NOD\n0\n$ENDNOD', /MSH version 1/],
    ['another format', '(0 "Fluent")', /not a mesh from Gmsh/],
    ['an empty file', '', /no \$MeshFormat/],
    [
      'a lying header',
      text({ version: '2.2' }).replace('$Nodes\n5', '$Nodes\n1000000000000'),
      /line 12: .*1000000000000 nodes/,
    ],
    ['a lying header in 4.1', text().replace('$Nodes\n1 5', '$Nodes\n1 1000000000000'), /1000000000000 nodes/],
    ['an unknown node', msh({ ...plate, sets: [[2, 2, [], [[7, 3, 8]]]] }), /Element 1 has the unknown node 8/],
    [
      'a decimal comma',
      text().replace('9 9 0', '9,5 9 0'),
      /line \d+: "9,5" stands where a number should be in \$Nodes/,
    ],
    ['a cut binary file', msh(plate, { binary: true }).subarray(0, -30), /in \$Elements, at byte \d+/],
    ['prisms', msh(one(3, 6, cube.slice(0, 6))), /prisms/],
    [
      'a bow-tie',
      msh(
        one(2, 3, [
          [0, 0],
          [2, 0],
          [0, 1],
          [1, 1],
        ]),
      ),
      /folded/,
    ],
    [
      'a flat triangle',
      msh(
        one(2, 2, [
          [0, 0],
          [1, 0],
          [2, 0],
        ]),
      ),
      /flat or folded/,
    ],
    [
      'a triangle folded onto its neighbour',
      msh({ ...plate, nodes: { ...plate.nodes, 42: [1.5, 0.2] } }),
      /folded: elements 4 and 5 overlap/,
    ],
    ['a shell', msh(one(2, 2, [cube[0], cube[1], cube[7]])), /no volume cells.*physical group/],
  ])('refuses %s', (_, bytes, message) => expect(() => read(bytes)).toThrow(message))

  it.each(FORMS.slice(0, 2).concat(FORMS.slice(4, 6)))('answers every cut and seeded damage of %j', (form) => {
    const bytes = msh(plate, form)
    for (let end = 0; end < bytes.length - 1; end += 3) {
      expect(readOrRefuse(() => read(bytes.subarray(0, end)), 'a.msh')).toBeUndefined()
    }
    const isSound = (file) => {
      const mesh = readOrRefuse(() => read(file), 'a.msh')
      return !mesh || (mesh.coordinates.every(Number.isFinite) && measure(mesh) > 0)
    }
    fc.assert(fc.property(damaged(bytes), isSound), { seed: 3, numRuns: 400 })
  })
})
