import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { constantValue } from '../../../solver/model/values'
import { sectionOutline } from '../../../solver/sections/outline'
import { sectionProperties } from '../../../solver/sections/properties'
import { expectClose } from '../../support/verify'
import { ROLLED } from './steel-tables'

function evaluated({ shape, ...sizes }) {
  return {
    shape,
    ...Object.fromEntries(Object.entries(sizes).map(([key, size]) => [key, constantValue(parseFloat(size))])),
  }
}

const library = JSON.parse(readFileSync('resources/libraries/sections.json', 'utf8'))
const flanged = { width: 10, depth: 12, flangeThickness: 2, webThickness: 1 }

describe('section properties', () => {
  it.each([
    [
      { shape: 'rectangle', width: 2, depth: 6 },
      { area: 12, inertia: 36, plasticModulus: 18, shearFactor: 5 / 6, shearStress: 1 / 8 },
    ],
    [
      { shape: 'circle', diameter: 2 },
      {
        area: Math.PI,
        inertia: Math.PI / 4,
        plasticModulus: 4 / 3,
        shearFactor: 6 / 7,
        shearStress: 4 / (3 * Math.PI),
      },
    ],
    [
      { shape: 'tube', diameter: 2.00001, thickness: 0.00001 },
      { area: 2e-5 * Math.PI, shearFactor: 1 / 2, shearStress: 1e5 / Math.PI },
    ],
    [
      { shape: 'box', width: 10, depth: 10, thickness: 1 },
      { area: 36, inertia: 492, plasticModulus: 122, shearFactor: 20 / 48, shearStress: 61 / 984 },
    ],
    [
      { shape: 'i', ...flanged },
      { area: 48, inertia: 1056, plasticModulus: 216, top: 6, shearStress: 108 / 1056 },
    ],
    [
      { shape: 'channel', ...flanged },
      { area: 48, inertia: 1056, plasticModulus: 216 },
    ],
    [
      { shape: 't', ...flanged },
      { area: 30, inertia: 330, top: 3, bottom: -9, plasticModulus: 67.5, shearStress: 40.5 / 330 },
    ],
    [
      { shape: 'general', A: 3, I: 5, depth: 4 },
      { area: 3, inertia: 5, top: 2, shearFactor: 5 / 6 },
    ],
  ])('of %o', (section, expected) => {
    const properties = sectionProperties(evaluated(section))
    for (const [key, value] of Object.entries(expected)) expectClose(properties[key], value, { rel: 1e-8 }, key)
  })

  it.each(ROLLED)('of %s are those of the steel tables', (name, rel, expected) => {
    const properties = sectionProperties(evaluated(library[name]))
    for (const [key, value] of Object.entries(expected)) expectClose(properties[key], value, { rel }, key)
  })

  it('are checked for every section of the library, of which a tube has the sizes in its name', () => {
    const tubes = Object.keys(library).filter((name) => name.startsWith('CHS'))
    for (const name of tubes)
      expect(`CHS ${parseFloat(library[name].diameter)}x${parseFloat(library[name].thickness)}`).toBe(name)
    expect([...ROLLED.map(([name]) => name), ...tubes].sort()).toEqual(Object.keys(library).sort())
  })

  it('give a slender I about the area of its web in shear', () => {
    const { shearFactor, area } = sectionProperties(evaluated(library['IPE 300']))
    expectClose(shearFactor * area, 300 * 7.1, { rel: 0.1 })
  })

  it.each([
    [{ shape: 'tube', diameter: 2, thickness: 1.5 }, /thicker than the radius/],
    [{ shape: 'i', ...flanged, depth: 4 }, /fill the whole depth/],
    [{ shape: 'box', width: 1, depth: 9, thickness: 1 }, /wider than the section/],
  ])('are refused for %o', (section, message) => expect(() => sectionProperties(evaluated(section))).toThrow(message))
})

it('every outline encloses the area of its section, about its centroid', () => {
  const others = [
    { shape: 't', ...flanged, rootRadius: 1 },
    { shape: 'box', width: 5, depth: 9, thickness: 1, webThickness: 0.5 },
  ]
  for (const section of [...Object.values(library), ...others].map(evaluated)) {
    let [area, moment] = [0, 0]
    sectionOutline(section)[0].loops.forEach((loop, hole) =>
      loop.forEach(([x, y], i) => {
        const [nextX, nextY] = loop[(i + 1) % loop.length]
        const swept = ((hole ? -1 : 1) * (x * nextY - nextX * y)) / 2
        area += swept
        moment += (swept * (y + nextY)) / 3
      }),
    )
    const properties = sectionProperties(section)
    expectClose(area, properties.area, { rel: 3e-3 })
    expectClose(moment / area, 0, { abs: 1e-3 * properties.top })
  }
})

it('draws each bar of a reinforced section, from stirrup to stirrup', () => {
  const rows = [
    { count: 3, diameter: 20 },
    { count: 1, diameter: 12 },
  ]
  const section = {
    shape: 'reinforced',
    width: 300,
    depth: 500,
    cover: 30,
    layers: 24,
    stirrups: { diameter: 10 },
    rows,
  }
  const [, ...bars] = sectionOutline(section as never)
  const reach = bars.map(({ loops }) => Math.round(Math.max(...loops[0].map(([across]) => across))))
  expect(reach).toEqual([-90, 10, 110, 6])
})
