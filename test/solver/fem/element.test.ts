import { describe, expect, test } from 'vitest'
import { lagrangeElement } from '../../../solver/fem/element'
import { gaussRule, isTensorCell, ruleAt } from '../../../solver/fem/quadrature'
import { evenRule, smallSimplices } from '../../../solver/fem/subdivision'
import { cross, dot, minus, vectorAt } from '../../../solver/fem/vector3'
import { CELLS } from '../../../solver/mesh/topology'

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1))

describe.each(['line', 'triangle', 'quad', 'tet', 'hex'] as const)('%s', (shape) => {
  const { dimension } = CELLS[shape]

  test('its rules integrate their degree exactly', () => {
    for (let degree = 0; degree <= 12; degree++) {
      const { points, weights } = gaussRule(shape, degree)
      for (let first = 0; first <= degree; first++) {
        const powers = [[degree], [first, degree - first], [first % 2, first - (first % 2), degree - first]][
          dimension - 1
        ]
        const sum = weights.reduce(
          (total, weight, q) => total + powers.reduce((term, n, d) => term * points[3 * q + d] ** n, weight),
          0,
        )
        const exact = isTensorCell(shape)
          ? powers.reduce((product, n) => product / (n + 1), 1)
          : powers.reduce((product, n) => product * factorial(n), 1 / factorial(degree + dimension))
        expect(sum / exact).toBeCloseTo(1, 12)
      }
    }
  })

  test('its elements reproduce polynomials of their order, with gradients', () => {
    const point = [0.21, 0.33, 0.17].map((x, d) => (d < dimension ? x : 0))
    const direction = [0.7, -0.4, 0.5].map((x, d) => (d < dimension ? x : 0))
    for (let order = 1; order <= (dimension === 3 ? 5 : 8); order++) {
      const element = lagrangeElement(shape, order)
      const { values, slopes } = element.tabulate(ruleAt(point))
      const base = (x) => 1 + dot(direction, x)
      const sum = (weight) =>
        values.reduce((total, _, i) => total + weight(i) * base(vectorAt(element.nodes.points, i)) ** order, 0)
      expect(sum((i) => values[i])).toBeCloseTo(base(point) ** order, 11)
      for (let d = 0; d < 3; d++)
        expect(sum((i) => slopes[3 * i + d])).toBeCloseTo(order * direction[d] * base(point) ** (order - 1), 9)
    }
  })

  test('its small simplices are positive and fill it', () => {
    const small = smallSimplices(shape, 3)
    const corner = (i) => vectorAt(evenRule(shape, 3).points, small[i])
    let total = 0
    for (let first = 0; first < small.length; first += dimension + 1) {
      const [u, v = [0, 1, 0], w = [0, 0, 1]] = Array.from({ length: dimension }, (_, i) =>
        minus(corner(first + i + 1), corner(first)),
      )
      expect(dot(cross(u, v), w)).toBeGreaterThan(0)
      total += dot(cross(u, v), w) / factorial(dimension)
    }
    expect(total).toBeCloseTo(gaussRule(shape, 0).weights[0], 12)
  })
})
