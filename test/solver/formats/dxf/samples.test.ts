import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { importDxf } from '../../../../solver/formats/dxf/import'
import { expectClose } from '../../../support/verify'
import { areaOf, drawn, lengthOf } from '../drawn'

const FOLDER = '../shared/samples'
const read = (name, units) => importDxf(readFileSync(`${FOLDER}/${name}.dxf`), name, { units })

describe.skipIf(!existsSync(FOLDER))('drawings from other programs', () => {
  it.each([
    ['issue21', 'mm', 2, 105570.791, 1310.34851 + 202.552052 + 108.166827, [340.461, 314.712]],
    ['issue42', undefined, 14, 54858.758, 1527.71459, [284, 208]],
    ['squareandcircle', 'mm', 1, 100 - 25 * Math.PI, 71.4159265, [10, 10]],
  ])('reads %s.dxf', (name, unit, holes, area, length, size) => {
    const imported = read(name, 'N-mm')
    const { geometry } = drawn(imported.geometry)
    expect(imported.unit).toBe(unit)
    expect(Object.values(imported.geometry.regions).map((region) => region.void)).toEqual([
      undefined,
      ...Array(holes).fill(true),
    ])
    expectClose(imported.size, size, { abs: 1e-3 })
    expectClose(areaOf(geometry), area, { rel: 1e-8 })
    expectClose(lengthOf(geometry), length, { rel: 1e-8 })
  })

  it('mirrors what is drawn from below, and keeps layers', () => {
    const discs = Object.values(read('issue42', 'N-mm').geometry.regions).filter((region) => region.type === 'disc')
    expect(discs.some(({ center: [x, y] }) => Math.hypot(x - 95.1458, y + 106.9086) < 1e-4)).toBe(true)
    expect(Object.keys(read('squareandcircle', 'N-mm').geometry.groups)).toEqual(['Layer 01', 'Layer 03'])
  })

  it('joins the loose pieces of 1_polylines.dxf', () => {
    const { geometry, unit, notices } = read('1_polylines', 'SI')
    const areas = Object.values(geometry.regions).map(({ type, boundary }) => {
      const curves = Object.fromEntries(boundary.map((name) => [name, geometry.curves[name]]))
      return areaOf(drawn({ curves, regions: { alone: { type, boundary } } }).geometry)
    })
    const expected = [3932.4787, 2785.75148, 2768.77024, 2701.50799, 2190.57105, 712.590508, 641.615763, 370.645894]
    expect(areas).toHaveLength(8)
    areas.forEach((area, n) => expectClose(area, expected[n], { rel: 1e-8 }))
    expect(unit).toBe('m')
    expect(notices.join()).toMatch(/9 TEXT.*21 of the 74 curves bound no region/)
    expectClose(lengthOf(drawn(geometry).geometry), 1961.17113, { rel: 1e-8 })
  })
})
