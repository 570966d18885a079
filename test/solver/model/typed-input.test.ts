import { expect, it } from 'vitest'
import { readTypedValue } from '../../../solver/model/typed-input'

const project = { camber: 1, parameters: { span: 6 }, physics: { type: 'frame' } } as const
const length = { kind: 'quantity', dimension: 'length' } as const

it.each([
  ['12.3', 12.3, 12.3],
  ['0,3', 0.3, 0.3],
  ['0,125', 0.125, 0.125],
  ['-12,5', -12.5, -12.5],
  ['12,5 mm', '12.5 mm', 0.0125],
  ['span/2', 'span/2', 3],
  ['max(1,5)', 'max(1,5)', 5],
  ['(1,5 + 1)*2', '(1.5 + 1)*2', 5],
])('stores %s as %s', (typed, stored, value) => {
  expect(readTypedValue(typed, length, project)).toEqual({ stored, value })
})

it.each(['1.000,5', '1,000', '1,000.5', '1,2,3', '1 000', '3 kg'])('refuses %s and never guesses', (typed) => {
  expect(readTypedValue(typed, length, project).refusal).toBeTruthy()
})

it('reads a bare number in the units on display', () => {
  expect(readTypedValue('250', length, project, 'N-mm')).toEqual({ stored: 0.25, value: 0.25 })
})
