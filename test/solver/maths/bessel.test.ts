import { expect, test } from 'vitest'
import { besselJ, besselSlopes, besselY } from '../../../solver/maths/bessel'
import { hankel01 } from '../../../solver/maths/hankel'
import { expectClose } from '../../support/verify'

// Order, argument, J and Y, worked out to 30 digits.
const VALUES = [
  [0, 1e-6, 0.99999999999975, -8.869031481659444],
  [1, 0.3, 0.148318816273104, -2.2931051383885293],
  [0, 1.999, 0.2244675361180832, 0.5102683582386545],
  [1, 2.001, 0.5766601359929543, -0.10646864051406697],
  [2, 7.5, -0.23027341052579026, -0.18641422227783963],
  [1, 24.9, -0.13485569953140886, -0.08600255759555425],
  [0, 25.1, 0.10827567149994945, -0.11676770763803694],
  [7, 60, -0.00712663514743271, -0.10311201709526646],
  [40, 3, 1.2827926510806752e-41, -6.220987837606726e38],
  [90, 80, 0.0022205218211552324, -3.503237943325693],
  [1, 199.9, -0.052518759199274574, 0.020651901250686607],
  [0, 200.1, -0.009940277193142416, -0.055521969212627684],
  [3, 5000.25, 0.010481810969512131, -0.004177229904117839],
]

test.each(VALUES)('J and Y of order %i at %f', (order, x, j, y) => {
  expectClose(besselJ(order, x)[order], j, { rel: 1e-12 })
  expectClose(besselY(order, x)[order], y, { rel: 1e-12 })
})

test('the fast Hankel functions agree with the recurrences, whose Wronskian is 2/πx', () => {
  const fast = new Float64Array(4)
  for (let x = 1e-8; x < 2000; x *= 1.07) {
    const [J, Y] = [besselJ(5, x), besselY(5, x)]
    hankel01(x, fast)
    expectClose([fast[0], fast[1]], [J[0], Y[0]], { rel: 1e-13 })
    expectClose([fast[2], fast[3]], [J[1], Y[1]], { rel: 1e-13 })
    expectClose(J[5] * besselSlopes(Y, x)[5] - Y[5] * besselSlopes(J, x)[5], 2 / (Math.PI * x), { rel: 1e-12 })
  }
})

test('the ends of the range hold no NaN', () => {
  expect([...besselJ(2, 0)]).toEqual([1, 0, 0])
  expect(besselY(400, 0.1)[400]).toBe(-Infinity)
  expect(besselJ(400, 0.1)[0]).toBeCloseTo(0.99750156206604, 13)
})
