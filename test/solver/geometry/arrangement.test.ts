import { describe, expect, it } from 'vitest'
import { faultOf, geometryOf } from '../../support/mesh-checks'
import { VOID, box, disc, line, polygon, rectangle } from '../../support/shapes'

const total = (geometry, name, kind, of) =>
  geometry.names.get(name).reduce((sum, entity) => sum + (entity.kind === kind ? of(entity.index) : 0), 0)
const area = (geometry, name) => total(geometry, name, 'face', (face) => geometry.faces[face].area)
const length = (geometry, name) => total(geometry, name, 'edge', (edge) => geometry.edges[edge].path.length)

describe('regions', () => {
  it('gives an overlap to the later region and drops the side that it covers', () => {
    const geometry = geometryOf({ regions: { a: rectangle(0, 0, 2, 2), b: disc(2, 1, 0.5) } })
    expect(area(geometry, 'a')).toBeCloseTo(4 - Math.PI / 8, 12)
    expect(area(geometry, 'b')).toBeCloseTo(Math.PI / 4, 12)
    expect(length(geometry, 'a.right')).toBeCloseTo(1, 12)
    expect(geometry.faces).toHaveLength(2)
  })

  it('keeps the name of an outer side that a later region reaches', () => {
    const geometry = geometryOf({ regions: { a: rectangle(0, 0, 2, 1), b: rectangle(1, 0, 2, 1) } })
    expect([length(geometry, 'a.bottom'), length(geometry, 'a.right'), area(geometry, 'a')]).toEqual([2, 1, 1])
  })

  it('names only that part of a void which borders material', () => {
    const geometry = geometryOf({ regions: { a: rectangle(0, 0, 2, 2), notch: disc(2, 2, 1, VOID) } })
    expect(length(geometry, 'notch.rim')).toBeCloseTo(Math.PI / 2, 12)
    expect(geometry.names.get('notch')).toEqual([])
  })

  it('nests an island in a hole', () => {
    const geometry = geometryOf({ regions: { a: disc(0, 0, 3), gap: disc(0, 0, 2, VOID), core: disc(0, 0, 1) } })
    expect(geometry.faces.map((face) => [face.names[0], face.loops.length])).toEqual([
      ['a', 2],
      ['core', 1],
    ])
    expect(area(geometry, 'a')).toBeCloseTo(5 * Math.PI, 12)
  })

  it('shares an edge at a T-junction, with a span for each side', () => {
    const { edges } = geometryOf({ regions: { a: rectangle(0, 0, 1, 4), b: polygon([1, 1], [2, 1], [2, 2], [1, 2]) } })
    const shared = edges.filter(({ left, right }) => left >= 0 && right >= 0)
    expect(shared.map(({ spans }) => spans)).toEqual([
      [
        { curve: 'a.right', from: 0.25, to: 0.5 },
        { curve: 'b.4', from: 1, to: 0 },
      ],
    ])
  })

  it('parts the four corners that an inscribed void leaves', () => {
    const { faces } = geometryOf({ regions: { a: rectangle(-1, -1, 1, 1), hole: disc(0, 0, 1, VOID) } })
    expect(faces).toHaveLength(4)
    for (const face of faces) expect(face.area).toBeCloseTo(1 - Math.PI / 4, 10)
  })

  it('cuts two crossed ellipses: they share 4ab·atan(b/a)', () => {
    const oval = { type: 'ellipse', center: [0, 0], a: 2, b: 1 }
    const geometry = geometryOf({ regions: { a: { ...oval, angle: 10 }, b: { ...oval, angle: 100 } } })
    expect(area(geometry, 'a')).toBeCloseTo(2 * Math.PI - 8 * Math.atan(0.5), 10)
  })

  it('chains a loop from curves in any order and direction, groups and other regions’ sides among them', () => {
    const geometry = geometryOf({
      curves: {
        up: { type: 'arc', from: [1, 2], to: [2, 1], center: [1, 1], clockwise: true },
        down: line([1, 0], [2, 1]),
      },
      regions: { nose: { type: 'loop', boundary: ['front', 'body.right'] }, body: rectangle(0, 0, 1, 2) },
      groups: { front: ['down', 'up'] },
    })
    expect(area(geometry, 'nose')).toBeCloseTo(Math.PI / 4 + 0.5, 12)
  })

  it('embeds points and curves, and lets a group mix kinds', () => {
    const geometry = geometryOf({
      points: { P: [0.5, 0.5], away: [9, 9] },
      curves: { a: line([1, 1], [2, 2]), b: line([1, 2], [2, 1]) },
      regions: { r: rectangle(0, 0, 3, 3) },
      groups: { inner: ['P', 'a'], all: ['inner', 'r'] },
    })
    expect(geometry.faces[0].embeddedEdges).toHaveLength(4)
    expect(geometry.faces[0].embeddedVertices).toHaveLength(1)
    expect(geometry.names.get('all').map(({ kind }) => kind)).toEqual(['face', 'edge', 'edge', 'vertex'])
    expect(geometry.names.get('away')).toEqual([])
  })
})

describe('patterns', () => {
  it('makes 148 cylinders from one entry', () => {
    const pattern = { type: 'grid', columns: 37, rows: 4, spacing: [1, 1] }
    const geometry = geometryOf({
      regions: { sea: rectangle(-1, -1, 37, 4), pile: disc(0, 0, 0.25, { ...VOID, pattern }) },
    })
    expect(area(geometry, 'sea')).toBeCloseTo(190 - (148 * Math.PI) / 16, 10)
    expect(length(geometry, 'pile.rim')).toBeCloseTo(74 * Math.PI, 10)
    expect(geometry.curves.get('pile#39.rim').center).toEqual([1, 1, 0])
  })

  it('staggers rows and turns copies', () => {
    const { curves } = geometryOf({
      curves: {
        s: { ...line([0, 5], [0, 6]), pattern: { type: 'staggered', columns: 2, rows: 2, spacing: [2, 3] } },
        spoke: { ...line([2, 0], [3, 0]), pattern: { type: 'circular', center: [1, 0], count: 4 } },
      },
    })
    expect(curves.get('s#4').from).toEqual([3, 8, 0])
    expect(curves.get('spoke#2').to.map((x) => Number(x.toFixed(12)))).toEqual([1, 2, 0])
  })

  it('repeats a loop', () => {
    const geometry = geometryOf({
      curves: { c: { type: 'circle', center: [0, 0], radius: 1 } },
      regions: { r: { type: 'loop', boundary: 'c', pattern: { type: 'grid', columns: 3, rows: 1, spacing: [3, 0] } } },
    })
    expect(area(geometry, 'r')).toBeCloseTo(3 * Math.PI, 12)
    expect(length(geometry, 'r.c')).toBeCloseTo(6 * Math.PI, 12)
  })
})

describe('refusals', () => {
  const open = { a: line([0, 0], [1, 0]), b: line([1, 0], [1, 1]), c: line([1, 1], [0, 0.1]) }
  const circles = { a: { type: 'circle', center: [0, 0], radius: 2 }, b: { type: 'circle', center: [0, 0], radius: 1 } }
  const knot = [
    [0, 0],
    [2, 1],
    [1, 2],
    [1, -1],
  ]

  it.each([
    ['an open loop', { curves: open, regions: { r: { type: 'loop', boundary: ['a', 'b', 'c'] } } }, /is open at/, 'a'],
    [
      'two chains in a loop',
      { curves: circles, regions: { r: { type: 'loop', boundary: ['a', 'b'] } } },
      /more than one/,
      'b',
    ],
    [
      'a bow tie',
      { regions: { r: polygon([0, 0], [2, 2], [2, 0], [0, 2]) } },
      /crosses or touches itself at \(1, 1\)/,
      'r',
    ],
    ['a flat polygon', { regions: { r: polygon([0, 0], [1, 0], [2, 0]) } }, /touches itself/, 'r'],
    ['a knotted spline', { curves: { s: { type: 'spline', through: knot } } }, /crosses itself/, 's'],
    [
      'a spline that doubles back',
      {
        curves: {
          s: {
            type: 'spline',
            through: [
              [0, 0],
              [2, 0],
              [1, 0],
            ],
          },
        },
      },
      /crosses itself/,
      's',
    ],
    ['a line of no length', { curves: { c: line([1, 1], [1, 1]) } }, /no length/, 'c'],
    [
      'an arc off its circle',
      { curves: { c: { type: 'arc', from: [1, 0], to: [0, 2], center: [0, 0] } } },
      /1 and 2 from/,
      'c',
    ],
    ['a straight arc', { curves: { c: { type: 'arc', from: [0, 0], to: [2, 0], via: [1, 0] } } }, /straight line/, 'c'],
    ['a rectangle inside out', { regions: { r: rectangle(1, 0, 0, 1) } }, /from 1 to 0 in x/, 'r'],
    ['a flat box', { solids: { s: box([0, 0], [1, 1]) } }, /in z/, 's'],
  ])('marks %s on the drawing', (_, drawing, cause, name) => {
    const { place, ...fault } = faultOf(() => geometryOf(drawing))
    expect(fault.cause).toMatch(cause)
    expect(place.key[0]).toBe('geometry')
    expect(place.names).toContain(name)
    expect(place.at.every(Number.isFinite)).toBe(true)
  })

  it.each([
    [
      { points: { left: [0, 0] }, curves: { c: line('lfet', [1, 0]) } },
      /Did you mean "left"/,
      'geometry.curves.c.from',
    ],
    [{ points: { a: [0, 0] }, curves: { a: line('a', [1, 0]) } }, /used twice/, 'geometry.curves.a'],
    [{ groups: { a: ['b'], b: ['a'] } }, /contains itself/, 'geometry.groups.a'],
    [{ groups: { a: ['b'] } }, /no name "b"/, 'geometry.groups.a'],
    [{ curves: { c: line([0, 0, 1], [1, 0]) } }, /plane z = 0/, 'geometry.curves.c.from'],
    [{ solids: { s: { type: 'extrude', region: 'r', height: 1 } } }, /no region "r"/, 'geometry.solids.s.region'],
  ])('names the key of a bad reference (%#)', (drawing, message, key) => {
    const { place, cause, remedy } = faultOf(() => geometryOf(drawing))
    expect(`${cause} ${remedy}`).toMatch(message)
    expect(place.key.join('.')).toBe(key)
  })
})
