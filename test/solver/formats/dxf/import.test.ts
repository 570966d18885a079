import fc from 'fast-check'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { importDxf } from '../../../../solver/formats/dxf/import'
import { writeDxf } from '../../../../solver/formats/dxf/write'
import { parseProject, serialiseProject } from '../../../../solver/model/project-text'
import { expectClose } from '../../../support/verify'
import { damaged, readOrRefuse } from '../damage'
import { areaOf, bracket, drawn, lengthOf } from '../drawn'

const { PI, SQRT1_2 } = Math

/** Entities and blocks are written as their group codes and values, with spaces between. */
function dxf(entities: string[], { blocks = '', header = '9 $INSUNITS 70 6', tables = '' } = {}) {
  const sections = { HEADER: header, TABLES: tables, BLOCKS: blocks, ENTITIES: entities.join(' ') }
  const words = Object.entries(sections).map(([name, body]) => `0 SECTION 2 ${name} ${body} 0 ENDSEC`)
  return `${words.join(' ')} 0 EOF `.replace(/ +/g, '\n')
}
const read = (text, options = {}) => importDxf(Buffer.from(text), 'a.dxf', { units: 'SI', ...options })
const build = (text) => drawn(read(text).geometry).geometry
const line = (x, y, u, v, layer = '0') => `0 LINE 8 ${layer} 10 ${x} 20 ${y} 11 ${u} 21 ${v}`
const circle = (x, y, r, layer = '0') => `0 CIRCLE 8 ${layer} 10 ${x} 20 ${y} 40 ${r}`
const box = (x, y, u, v) => [line(x, y, u, y), line(u, v, u, y), line(x, v, u, v), line(x, y, x, v)]
const bulged = (bulge) => `0 LWPOLYLINE 70 1 10 0 20 0 42 ${bulge} 10 2 20 0 10 2 20 2 10 0 20 2`
const quarter = `0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 ${SQRT1_2} 41 1 10 1 20 0 10 1 20 1 10 0 20 1`

describe('importDxf', () => {
  it.each([
    ['a bulge outward', [bulged(1)], 4 + PI / 2],
    ['a bulge inward', [bulged(-Math.tan(PI / 8))], 5 - PI / 2],
    ['a bulge above 1', [bulged(Math.tan((3 * PI) / 8))], 5 + 1.5 * PI],
    [
      'an old polyline of two half circles',
      ['0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 2 20 0 42 1 0 SEQEND'],
      PI,
    ],
    ['loose lines, a hole and an island', [circle(2, 2, 0.5), ...box(0, 0, 4, 4), circle(2, 2, 1)], 16 - 0.75 * PI],
    ['a thin ring', [circle(0, 0, 1), circle(0, 0, 0.999)], PI * (1 - 0.999 ** 2)],
    ['ends that just miss', [line(0, 0, 1, 0), line(1, 1e-7, 0, 1), line(0, 1, 0, 0)], 0.5],
    ['two boxes with a side drawn twice', [...box(0, 0, 1, 1), ...box(1, 0, 3, 1)], 3],
    ['a hole tied to the outline', [...box(0, 0, 4, 4), ...box(1, 1, 2, 2), line(0, 0, 1, 1)], 15],
    ['an outline drawn twice', [bulged(0), ...box(0, 0, 2, 2), bulged(0)], 4],
    ['an arc seen from below', ['0 ARC 10 -3 20 0 40 1 50 0 51 90 230 -1', line(2, 0, 3, 0), line(3, 0, 3, 1)], PI / 4],
    ['an ellipse', ['0 ELLIPSE 10 1 20 1 11 3 21 4 40 0.5 41 0 42 6.283185'], 12.5 * PI],
    [
      'a quarter ellipse seen from below',
      [`0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 ${PI / 2} 230 -1`, line(0, -1, 0, 0), line(0, 0, 2, 0)],
      PI / 2,
    ],
    [
      'a spline of the first degree',
      ['0 SPLINE 71 1 40 0 40 0 40 1 40 2 40 3 40 3 10 0 20 0 10 1 20 0 10 0 20 1 10 0 20 0'],
      0.5,
    ],
  ])('finds the area of %s', (_, entities, area) => expectClose(areaOf(build(dxf(entities))), area, { rel: 1e-10 }))

  it('follows a rational spline closely', () => {
    expectClose(areaOf(build(dxf([quarter, line(0, 1, 0, 0), line(0, 0, 1, 0)]))), PI / 4, { rel: 1e-7 })
  })

  it('expands nested, turned, stretched and repeated blocks', () => {
    const blocks = `0 BLOCK 2 pin 10 1 20 0 ${circle(1, 0, 1)} 0 ENDBLK 0 BLOCK 2 row 0 INSERT 2 PIN 10 5 20 0 41 2 70 2 44 10 0 ENDBLK`
    const { geometry } = read(dxf(['0 INSERT 8 pins 2 row 10 0 20 1 50 90'], { blocks }))
    expect(Object.values(geometry.regions)).toMatchObject(
      [6, 16].map((y) => ({ type: 'ellipse', center: [0, y], a: 2, b: 1 })),
    )
    expect(Math.abs(geometry.regions['region-1'].angle)).toBe(90)
    expect(geometry.groups).toEqual({ pins: ['region-1.rim', 'region-2.rim'] })
  })

  it('converts units, and says when the file has none', () => {
    const inches = read(dxf([line(0, 0, 10, 2)], { header: '9 $INSUNITS 70 1' }), { units: 'N-mm' })
    expect(inches).toMatchObject({ unit: 'in', size: [10, 2], geometry: { curves: { 'line-1': { to: [254, 50.8] } } } })
    const bare = dxf([line(0, 0, 10, 2)], { header: '' })
    expect(read(bare).unit).toBeUndefined()
    expect(read(bare).notices[0]).toMatch(/does not give its unit. It measures 10 × 2/)
    expect(read(bare, { assumeUnit: 'cm' }).geometry.curves['line-1'].to).toEqual([0.1, 0.02])
  })

  it('says what it left out and where a chain is open', () => {
    const entities = [...box(0, 0, 1, 1).slice(1), '0 TEXT 1 note', line(0, 0, 5, 5, 'aid'), `${line(0, 0, 9, 9)} 67 1`]
    const { notices, geometry } = read(dxf(entities, { tables: '0 LAYER 2 AID 62 -7' }))
    expect(notices).toEqual([
      'Left out: 1 TEXT, 1 hidden, 1 in paper space.',
      expect.stringMatching(/3 curves bound no region.*loose end at \(1, 0\)/),
    ])
    expect(geometry.regions).toEqual({})
  })

  it('keeps a loop that crosses itself as curves, and all loops of a frame', () => {
    expect(build(dxf(['0 LWPOLYLINE 70 1 10 0 20 0 10 3 20 0 10 0 20 1 10 1 20 1'])).dimension).toBe(1)
    expect(read(dxf(box(0, 0, 1, 1)), { curvesOnly: true })).toMatchObject({ geometry: { regions: {} }, notices: [] })
  })

  it.each([
    ['utf8', '1252'],
    ['utf16le', '1252'],
    ['win1251', '1251'],
  ])('reads a layer name in %s', (encoding, page) => {
    const text = dxf([line(0, 0, 1, 0, 'Балка'), line(0, 1, 1, 1, 'Tr\\U+00E4ger')], {
      header: `9 $DWGCODEPAGE 3 ANSI_${page}`,
    })
    expect(Object.keys(read(iconv.encode(text.replaceAll('\n', '\r\n'), encoding)).geometry.groups)).toEqual([
      'Балка',
      'Träger',
    ])
  })

  it('reads the curves of a drawing whose code page is unknown, and says so', () => {
    expect(read(iconv.encode(dxf([circle(0, 0, 1, 'Балка')]), 'win1251')).notices).toEqual([
      expect.stringMatching(/code page/),
    ])
  })

  it('keeps an arc of 343.5° through saving and opening', () => {
    const { geometry } = read(dxf(['0 ARC 10 -95.1458 20 106.9086 40 11 50 98.25 51 441.75 230 -1']))
    const reopened = parseProject(serialiseProject({ camber: 1, geometry, physics: { type: 'frame' } })).geometry
    expect(reopened).toEqual(geometry)
    const arc = drawn(reopened).geometry.curves.get('arc-1')
    expectClose(arc.sweep, (-343.5 * PI) / 180, { rel: 1e-11 })
    expectClose(arc.center.slice(0, 2), [95.1458, 106.9086], { rel: 1e-12 })
  })

  const nest = Array.from(
    { length: 12 },
    (_, n) => `0 BLOCK 2 b${n} 0 INSERT 2 b${n + 1} 10 0 20 0 70 10 44 1 0 ENDBLK`,
  ).join(' ')
  it.each([
    [
      'a block in itself',
      dxf(['0 INSERT 2 a 10 0 20 0'], { blocks: '0 BLOCK 2 a 0 INSERT 2 a 10 0 20 0 0 ENDBLK' }),
      /contains itself/,
    ],
    ['10¹² copies', dxf(['0 INSERT 2 b0 10 0 20 0'], { blocks: `${nest} 0 BLOCK 2 b12 0 ENDBLK` }), /more than 200000/],
    ['an unknown block', dxf(['0 INSERT 2 a 10 0 20 0']), /"a" is inserted but not defined/],
    ['a word for a number', dxf([line(0, 'abc', 1, 1)]), /line 34: "abc" stands where this LINE needs a number/],
    ['only text', dxf(['0 TEXT 1 note']), /no lines.*1 TEXT/],
    ['binary DXF', 'AutoCAD Binary DXF\r\n\x1a\0', /binary DXF/],
    ['DWG', 'AC1032\0\0\0', /DWG/],
  ])('refuses %s', (_, text, message) => expect(() => read(text)).toThrow(message))

  it('answers every cut and seeded damage', () => {
    const blocks = `0 BLOCK 2 a ${quarter} 0 ENDBLK`
    const text = dxf(
      [bulged(1), circle(1, 1, 0.5), '0 ELLIPSE 10 1 20 1 11 3 21 4 40 0.5 41 1 42 2', '0 INSERT 2 a 10 5 20 5'],
      { blocks },
    )
    for (let end = 0; end < text.lastIndexOf('ENDSEC'); end += 2)
      expect(readOrRefuse(() => read(text.slice(0, end)), 'a.dxf')).toBeUndefined()
    const isSound = (file) => !JSON.stringify(readOrRefuse(() => read(file), 'a.dxf') ?? '').includes('null')
    fc.assert(fc.property(damaged(Buffer.from(text)), isSound), { seed: 5, numRuns: 1000 })
  })
})

describe('writeDxf', () => {
  it('writes what reads back as the same drawing, in other units', () => {
    const { geometry } = drawn(bracket, {}, 'kip-ft')
    const imported = read(writeDxf(geometry, 'kip-ft'))
    const copy = drawn(imported.geometry).geometry
    expect(imported.unit).toBe('ft')
    expectClose(areaOf(copy), areaOf(geometry) * 0.3048 ** 2, { rel: 1e-6 })
    expectClose(lengthOf(copy), lengthOf(geometry) * 0.3048, { rel: 1e-6 })
    expect(imported.geometry.groups).toMatchObject({ held: { length: 2 }, probe: ['point-1'] })
  })
})
