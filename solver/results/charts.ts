/** Charts in the units of display, and their ties to the frames of a picture. */
import type { Display } from './display'
import { heading } from './format'
import type { Axis, Chart, StudyResult } from './result'
import { stepsOf, type ShownTable } from './tables'

/** The same chart with its numbers converted and the units written into its axes' labels. */
export function showChart(chart: Chart, display: Display): Chart {
  const [fx, fy] = [chart.x, chart.y].map(({ dimension }) => display.factor(dimension))
  const axis = ({ label, dimension, log }: Axis): Axis => ({ label: heading(label, display.unit(dimension)), log })
  return {
    ...chart,
    x: axis(chart.x),
    y: axis(chart.y),
    series: chart.series.map((series) => ({
      ...series,
      x: Float64Array.from(series.x, (x) => fx * x),
      y: Float64Array.from(series.y, (y) => fy * y),
    })),
    bands: chart.bands?.map(({ label, from, to }) => ({ label, from: fx * from, to: fx * to })),
  }
}

/** A column for each series, after one for x; each series has its own x column unless all agree. */
export function chartTable(chart: Chart, display: Display): ShownTable {
  const { title, x, series } = showChart(chart, display)
  const sameX = series.every(
    (one) => one.x.length === series[0].x.length && Array.from(one.x).every((value, i) => value === series[0].x[i]),
  )
  const columns = series.flatMap((one, i) => [
    ...(i && sameX ? [] : [{ label: x.label, values: one.x }]),
    { label: heading(one.label, display.unit(chart.y.dimension)), values: one.y },
  ])
  const length = Math.max(0, ...columns.map(({ values }) => values.length))
  return {
    title,
    headings: columns.map(({ label }) => label),
    rows: Array.from({ length }, (_, i) =>
      columns.map(({ values }) => (Number.isFinite(values[i]) ? values[i] : null)),
    ),
  }
}

/** Where each frame lies on the chart's x axis, in the result's units; undefined if the chart does not follow them. */
export function framePositions(result: StudyResult, chart: Chart): number[] | undefined {
  const { frames = [], motion } = result.picture ?? {}
  if (chart.kind || frames.length < 2 || !chart.series.length) return undefined
  const { dimension } = chart.x
  if (dimension !== 'none' && frames.every((frame) => dimension && frame.dimension === dimension))
    return frames.map(({ value }) => value ?? NaN)
  // A load path has a point for each step, and perhaps one more for the unloaded start.
  const { x } = chart.series[0]
  const start = x.length - (stepsOf(result)?.values.length ?? -1)
  if (motion !== 'frames' || (start !== 0 && start !== 1)) return undefined
  return frames.map(({ index }) => (index === undefined ? NaN : x[index + start]))
}
