import { describe, expect, it } from 'vitest'
import { cross, distance, minus } from '../../../solver/geometry/plane'
import { geometryOf } from '../../support/mesh-checks'
import { line } from '../../support/shapes'

const pathOf = (curve) => geometryOf({ curves: { c: curve } }).curves.get('c')
const onCircle = (angle) => [Math.cos(angle), Math.sin(angle)]

const CURVES = {
  line: line([1, 2], [4, 6]),
  arc: { type: 'arc', from: [1, 0], to: [0, 1], center: [0, 0], clockwise: true },
  ellipse: { type: 'ellipse', center: [1, 1], a: 3, b: 0.5, angle: 25 },
  spline: {
    type: 'spline',
    through: [
      [0, 0],
      [1, 1],
      [3, 0.5],
      [3.5, 2],
      [6, 1],
    ],
  },
}

describe.each(Object.keys(CURVES))('a %s', (kind) => {
  const path = pathOf(CURVES[kind])

  it('runs at unit speed, with the tangent and curvature of its points', () => {
    const step = 1e-5
    for (const s of [0.1, 0.37, 0.5, 0.93]) {
      const chord = minus(path.point(s + step), path.point(s - step))
      for (const axis of [0, 1]) expect(chord[axis] / (2 * step * path.length)).toBeCloseTo(path.tangent(s)[axis], 5)
      expect(cross(path.tangent(s - step), path.tangent(s + step)) / (2 * step * path.length)).toBeCloseTo(
        path.curvature(s),
        3,
      )
    }
  })

  it('finds the foot of a point beside it', () => {
    for (const s of [0.05, 0.4, 0.77]) {
      const [[x, y], [tx, ty]] = [path.point(s), path.tangent(s)]
      const foot = path.nearest([x + 0.02 * ty, y - 0.02 * tx, 0])
      expect(foot.s).toBeCloseTo(s, 9)
      expect(foot.distance).toBeCloseTo(0.02, 10)
    }
  })

  it('gives a part of itself, either way', () => {
    const part = path.part(0.8, 0.2)
    expect(part.length).toBeCloseTo(0.6 * path.length, 8)
    expect(distance(part.point(0.25), path.point(0.65))).toBeLessThan(1e-8)
  })
})

it('draws the same arc by its centre and by a point on the way', () => {
  const path = pathOf({ type: 'arc', from: [1, 0], to: [0, 1], via: [-1, 0] })
  expect(path.sweep).toBeCloseTo(-1.5 * Math.PI, 12)
  expect(distance(path.point(0.3), pathOf(CURVES.arc).point(0.3))).toBeLessThan(1e-14)
})

it('keeps the ends of an arc whose centre is typed to four digits', () => {
  const path = pathOf({ type: 'arc', from: [1, 0], to: [0.7071, 0.7071], center: [0, 0] })
  expect(distance(path.point(1), [0.7071, 0.7071, 0])).toBeLessThan(1e-14)
})

it('measures an ellipse: 4aE(e) for a = 2, b = 1', () => {
  const whole = { type: 'ellipse', center: [0, 0], a: 2, b: 1 }
  expect(pathOf(whole).length).toBeCloseTo(9.688448220547675, 11)
  expect(pathOf({ ...whole, from: [2, 0], to: [0, 1], clockwise: true }).length).toBeCloseTo(
    0.75 * 9.688448220547675,
    11,
  )
})

it('follows a circle with a spline to fourth order, open or closed', () => {
  for (const sweep of [2, 2 * Math.PI]) {
    const [coarse, fine] = [16, 32].map((count) => {
      const path = pathOf({
        type: 'spline',
        through: Array.from({ length: count + 1 }, (_, i) => onCircle((i * sweep) / count)),
      })
      return Math.abs(Math.hypot(...path.point(0.5 / count)) - 1)
    })
    expect(Math.log2(coarse / fine)).toBeGreaterThan(3.8)
  }
})
