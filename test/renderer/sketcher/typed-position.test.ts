import { expect, test } from 'vitest'
import { spotAt } from '../../../renderer/editing/sketch'
import { readPosition } from '../../../renderer/sketcher/typed-position'
import { proppedBeam } from '../support'

const context = {
  project: proppedBeam(),
  units: 'kN-m',
  hasDecimalComma: false,
  previous: spotAt([1, 1]),
  cursor: [1, 9],
}

test.each([
  ['3; 4', [3, 4], [3, 4]],
  ['3,4', [3, 4], [3, 4]],
  ['2,5; 4', [2.5, 4], [2.5, 4]],
  ['span/2, max(1, 2)', [3, 2], ['span/2', 'max(1, 2)']],
  ['@span; 0', [7, 1], ['span + 1', 1]],
  ['2 < 90', [1, 3], [1, 3]],
  ['10 ft', [1, 4.048], [1, 4.048]],
  ['B', [6, 0], ['span', 0]],
])('%s', (typed, at, input) => {
  expect(readPosition(typed, context)).toMatchObject({ at: at.map((value) => expect.closeTo(value, 12)), input })
})

test('where the comma is the decimal mark, 3,4 is a length', () => {
  expect(readPosition('3,4', { ...context, hasDecimalComma: true }).input).toEqual([1, 4.4])
})

test('bare numbers are in the units on display', () => {
  expect(readPosition('2500; 0', { ...context, units: 'N-mm' }).input).toEqual([2.5, 0])
})

test.each(['1,5,2', '3 kN; 0', 'nothing; 1'])('%s is refused', (typed) => {
  expect(() => readPosition(typed, context)).toThrow(expect.objectContaining({ name: 'InputError' }))
})
