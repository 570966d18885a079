import { expect, test } from 'vitest'
import { gaussLegendre, gaussLobatto, type LineRule } from '../../../solver/maths/gauss'
import { lagrange } from '../../../solver/maths/polynomials'

const moment = ({ points, weights }: LineRule, power: number) =>
  points.reduce((sum, x, i) => sum + weights[i] * x ** power, 0)

test.each([1, 2, 3, 8, 33, 200])('%i Gauss points integrate their degree exactly', (count) => {
  for (const power of [0, 1, 2 * count - 1]) {
    expect(moment(gaussLegendre(count), power) * (power + 1)).toBeCloseTo(1, 12)
  }
})

test.each([2, 3, 4, 9, 60])('%i Lobatto points hold the ends and integrate their degree exactly', (count) => {
  const rule = gaussLobatto(count)
  expect([rule.points[0], rule.points[count - 1]]).toEqual([0, 1])
  for (const power of [0, 2 * count - 3]) expect(moment(rule, power) * (power + 1)).toBeCloseTo(1, 12)
})

test('Lagrange polynomials reproduce a quartic and its derivatives', () => {
  const nodes = gaussLobatto(5).points
  const tables = [0, 1, 2].map(() => new Float64Array(5))
  lagrange(nodes, 0.3, tables[0], tables[1], tables[2])
  const found = tables.map((table) => table.reduce((sum, value, i) => sum + value * nodes[i] ** 4, 0))
  expect(found).toEqual([0.3 ** 4, 4 * 0.3 ** 3, 12 * 0.3 ** 2].map((value) => expect.closeTo(value, 12)))
})
