import { expect, test } from 'vitest'
import { project } from '../../../solver/results/camera'
import { chartOption } from '../../../solver/results/chart-option'
import { annotationMarkup } from '../../../solver/results/figure/annotations'
import { formatCount } from '../../../solver/results/format'
import { buildScene } from '../../../solver/results/scene/build'
import { surveyFrames } from '../../../solver/results/scene/extents'
import { PRINT_PALETTE } from '../../../solver/results/scene/scene'
import { sampled, showingField, square } from './fixtures'

const yAxisOf = (y, log = false) =>
  chartOption({ x: { label: '' }, y: { label: '', log }, series: [{ label: '', x: [1, 2], y }] }, {}, 400).yAxis

test('a curve that differs by rounding alone is drawn level, and a real slope fills its chart', () => {
  expect(yAxisOf([-2.4, -2.4 + 1e-13])).toMatchObject({ min: expect.closeTo(-2.5, 9), max: expect.closeTo(-2.3, 9) })
  expect(yAxisOf([2.4, 2.4001]).min).toBeUndefined()
})

test('long runs of digits are written as powers on a logarithmic axis, and grouped in a count', () => {
  const { formatter } = yAxisOf([1, 2], true).axisLabel
  expect([1e-4, 0.01, 1e4, 1e6, 250_000].map(formatter)).toEqual(['1e-4', '0.01', '10000', '1e6', '250000'])
  expect([0, 999, 1000, 12_345_678].map(formatCount)).toEqual(['0', '999', '1,000', '12,345,678'])
})

test('the burst at a source does not take the colours from its wave', async () => {
  const canvas = square(2)
  const spanOf = async (peaks) => {
    const { picture, ...asked } = showingField(canvas, {}, {}, 'frames')
    const frames = peaks.map((peak) => ({
      dimension: 'time',
      snapshot: { fields: { p: { re: sampled(canvas, (x) => peak * (2 * x - 1)) } } },
    }))
    return (await surveyFrames({ result: { picture: { ...picture, frames } } }, asked)).span
  }
  expect(await spanOf([0, 8, 2, 1, 1, 1, 1, 1, 0])).toEqual([-1, 1])
  expect(await spanOf([0, 2, 1, 1, 1])).toEqual([-2, 2])
})

test('crowded directions are thinned out, and come back on zooming in', () => {
  const canvas = square(1)
  const showing = showingField(canvas, { re: new Float32Array(4) })
  const markers = Array.from({ length: 11 }, (_, i) => ({ kind: 'direction', at: [i / 10, 0.5, 0], vector: [0, 1, 0] }))
  const scene = buildScene({ ...showing, snapshot: { ...showing.snapshot, markers } })
  const arrows = (zoom) =>
    annotationMarkup(scene, project(scene, { width: 128, height: 128 }, { zoom }), PRINT_PALETTE).match(/Z"/g).length
  expect([arrows(1), arrows(4)]).toEqual([3, 11])
})

test('a peak in a corner leaves the other arrows their length, and the note says so', () => {
  const canvas = square(20)
  const arrowsOf = (corner) => {
    const showing = showingField(canvas, { re: sampled(canvas, (x, y) => (x + y ? 1 : corner)) }, { arrows: 'Flux' })
    const vectors = [{ label: 'Flux', components: ['p', null, null] }]
    return buildScene({ ...showing, picture: { ...showing.picture, vectors } })
  }
  const [even, peaked] = [arrowsOf(1), arrowsOf(20)]
  expect(peaked.lines.at(-1).segments).toEqual(even.lines.at(-1).segments)
  expect(even.notes).toEqual(['Arrows: Flux, up to 1 Pa.'])
  expect(peaked.notes).toEqual(['Arrows: Flux, up to 20 Pa; all above 1 Pa are drawn alike.'])
})
