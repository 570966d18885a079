import { describe, expect, it } from 'vitest'
import { project, toPixels } from '../../../solver/results/camera'
import { sampleLine } from '../../../solver/results/cut-line'
import { isolinesOf } from '../../../solver/results/isolines'
import { probeOf } from '../../../solver/results/probe'
import { buildScene } from '../../../solver/results/scene/build'
import { skinOf } from '../../../solver/results/skin'
import { cross, distance, gather, minus, pointAt } from '../../../solver/results/space'
import { cube, sampled, showingField, square } from './fixtures'

const linear = (x, y, z) => 1 + 2 * x - 3 * y + 5 * z

function lengthOf(segments) {
  let length = 0
  for (let i = 0; i < segments.length / 3; i += 2) length += distance(pointAt(segments, i), pointAt(segments, i + 1))
  return length
}

function areaOf(points, triangles) {
  let area = 0
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(points, triangles[i + k]))
    area += Math.hypot(...cross(minus(b, a), minus(c, a))) / 2
  }
  return area
}

describe('isolines', () => {
  it('follow a circle', () => {
    const canvas = square(40)
    const radius = sampled(canvas, (x, y) => Math.hypot(x - 0.5, y - 0.5))
    expect(lengthOf(isolinesOf(canvas.points, canvas.triangles, radius, [0.31]))).toBeCloseTo(2 * Math.PI * 0.31, 2)
  })

  it('leave out cells without a value', () => {
    const canvas = square(4)
    const values = sampled(canvas, (x, y) => (y > 0.6 ? NaN : x))
    expect(lengthOf(isolinesOf(canvas.points, canvas.triangles, values, [0.4]))).toBeCloseTo(0.5, 6)
  })
})

describe('outlines', () => {
  it('are the border alone, although each cell has its own points', () => {
    const { points, triangles } = square(5)
    const apart = { dimension: 2, points: gather(points, triangles), triangles: triangles.map((_, i) => i) }
    expect(lengthOf(gather(apart.points, skinOf(apart).outline))).toBeCloseTo(4, 6)
  })

  it('go round a hole in a large surface, and not along a seam', () => {
    const { points, triangles } = square(40)
    const count = points.length / 3
    const kept = []
    for (let first = 0; first < triangles.length; first += 3) {
      const [x, y] = pointAt(points, triangles[first]).map((coordinate) => Math.round(40 * coordinate))
      const isHole = x >= 10 && x < 30 && y >= 10 && y < 20
      if (!isHole) kept.push(...triangles.slice(first, first + 3).map((point) => point + (x < 20 ? 0 : count)))
    }
    const halves = { dimension: 2, points: Float32Array.of(...points, ...points), triangles: Uint32Array.from(kept) }
    expect(lengthOf(gather(halves.points, skinOf(halves).outline))).toBeCloseTo(4 + 1.5, 5)
  })

  it('are the twelve edges of a cube', () => {
    const canvas = cube()
    expect(lengthOf(gather(canvas.points, skinOf(canvas).outline))).toBeCloseTo(12, 6)
  })
})

describe('a clip plane', () => {
  it.each([
    ['x', false, 0.3],
    ['x', true, 0.7],
    ['y', false, 0.7],
    ['z', false, 0.3],
  ])('along %s (flipped: %s) leaves a closed box with the field on its cut', (axis, flip, kept) => {
    const canvas = cube()
    const skin = skinOf(canvas, { axis, at: 0.3, flip })
    const points = skin.extend(canvas.points, 3)
    expect(areaOf(points, skin.triangles)).toBeCloseTo(2 + 4 * kept, 2)
    skin
      .extend(sampled(canvas, linear), 1)
      .forEach((value, i) => expect(value).toBeCloseTo(linear(...pointAt(points, i)), 5))
  })
})

describe('a cut line', () => {
  it.each([
    ['across a square', square(7), [0.05, 0.1, 0], [0.9, 0.8, 0]],
    ['along the edges of cells', square(4), [0, 0.5, 0], [1, 0.5, 0]],
    ['through a cube', cube(), [0.1, 0.9, 0], [0.8, 0.2, 1]],
    ['on the face of a cube', cube(), [0, 0.2, 1], [1, 0.7, 1]],
  ])('reads a linear field exactly %s', (_, canvas, from, to) => {
    const { x, y } = sampleLine(canvas, sampled(canvas, linear), from, to)
    const length = distance(from, to)
    expect([x[0], x.at(-1) / length]).toEqual([expect.closeTo(0, 5), expect.closeTo(1, 5)])
    x.forEach((s, i) => expect(y[i]).toBeCloseTo(linear(...from) + (s / length) * (linear(...to) - linear(...from)), 5))
  })

  it('breaks at a hole and ends at the border', () => {
    const whole = square(3)
    const canvas = { ...whole, triangles: whole.triangles.filter((_, i) => Math.floor(i / 6) !== 4) }
    const { x, y } = sampleLine(canvas, sampled(canvas, linear), [-1, 0.5, 0], [2, 0.5, 0])
    const gap = y.findIndex(Number.isNaN)
    expect([x[0], x[gap - 1], x[gap + 1], x.at(-1)]).toEqual([1, 4 / 3, 5 / 3, 2].map((s) => expect.closeTo(s, 5)))
  })
})

describe('the probe', () => {
  it.each([
    ['a plan', square(3), [0.37, 0.81, 0], { zoom: 1.3, pan: [0.1, 0] }],
    ['the near face of a solid', cube(), [0.4, 0, 0.7], {}],
    ['a solid from behind', cube(), [0.4, 1, 0.7], { azimuth: 200, elevation: -10 }],
  ])('reads %s', (_, canvas, at, camera) => {
    const scene = buildScene(showingField(canvas, { re: sampled(canvas, linear) }))
    const projection = project(scene, { width: 600, height: 400 }, camera)
    const [x, y] = toPixels(projection, at)
    const probe = probeOf(scene, projection)
    expect(probe(x, y).value).toBeCloseTo(linear(...at), 4)
    expect(distance(probe(x, y).at, at)).toBeLessThan(1e-5)
    expect(probe(599, 1)).toBeUndefined()
  })
})
