import { expect, test } from 'vitest'
import { box, grid, line, rectangle, ring, sound } from '../../../support/fields'
import { expectRefusal, solve } from '../../../support/solve'
import { expectClose, observedRate, verify } from '../../../support/verify'

const modes = (count, model, settings = {}) =>
  sound({ conditions: [], study: { type: 'modal', count, ...settings }, ...model })
const about = (name) => ({ method: 'lagrange', case: name, quantity: 'frequency', source: 'closed form' })

test('a room, on the default mesh', async () => {
  const { frequencies, picture } = await solve(
    modes(5, { geometry: box([5, 4, 2.7]), order: 2, material: { soundSpeed: 343 } }),
    { pictures: true },
  )
  expect(frequencies[0]).toBeLessThan(1e-4)
  verify(about('Rectangular room'), frequencies[4], 343 / 5.4, { rel: 1e-3 })
  expect(Object.keys(picture.quantities)).toEqual(['p', 'vx', 'vy', 'vz'])
})

test('a disc has its modes in pairs', async () => {
  const { frequencies } = await solve(
    modes(3, { geometry: { regions: { r: ring(0.5, 1).regions.r } }, mesh: { size: 0.3 }, order: 4 }),
  )
  for (const i of [1, 2])
    verify(about(`Rigid disc, mode ${i + 1}`), 2 * Math.PI * frequencies[i], 1.8411837813406593, { rel: 1e-6 })
})

test('a soft axisymmetric pipe', async () => {
  const conditions = [{ type: 'pressure', on: 'r.right', value: 0 }]
  const { frequencies } = await solve(
    modes(1, {
      geometry: rectangle(1, 0.2),
      mesh: grid('quad', 4, 1),
      order: 4,
      physics: { axisymmetric: true },
      conditions,
    }),
  )
  expectClose(2 * Math.PI * frequencies[0], 2.404825557695773, { rel: 1e-8 })
})

test('a cone that is soft at both ends has the harmonics of a pipe', async () => {
  const model = {
    geometry: line([2, 0]),
    sections: { s: { shape: 'circle', diameter: '1 + x' } },
    part: { section: 's' },
  }
  const { frequencies } = await solve(
    modes(3, { ...model, conditions: [{ type: 'pressure', on: ['A', 'B'], value: 0 }] }),
  )
  frequencies.forEach((frequency, i) => expectClose(frequency, (i + 1) / 4, { rel: 1e-6 }))
})

test('water sloshes at ω² = gk tanh kh', async () => {
  const { frequencies } = await solve(
    modes(2, { geometry: rectangle(2, 1), material: { soundSpeed: undefined, waterDepth: 0.7 } }),
  )
  verify(
    about('Sloshing tank'),
    2 * Math.PI * frequencies[1],
    Math.sqrt(((9.80665 * Math.PI) / 2) * Math.tanh(0.35 * Math.PI)),
    { rel: 1e-7 },
  )
})

test.each([1, 2, 3])('lumped quadrilaterals of order %i keep the rate 2p', async (order) => {
  const errorAt = async (n) => {
    const { frequencies } = await solve(
      modes(2, { geometry: rectangle(1, 0.4), mesh: grid('quad', n, 2), order }, { mass: 'lumped' }),
    )
    return Math.abs(frequencies[1] - 0.5)
  }
  expect(observedRate([2, 1], [await errorAt(4), await errorAt(8)])).toBeCloseTo(2 * order, 0)
})

test('sides that lose sound are refused or warned of', async () => {
  const withSide = (type) => modes(2, { geometry: rectangle(), conditions: [{ type, on: 'r.top' }] })
  await expectRefusal(withSide('open'), 2, /no real modes/)
  expect((await solve(withSide('absorbing'))).warnings).toEqual([expect.stringMatching(/rigid walls in place/)])
})
