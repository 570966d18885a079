import type { Axis, Chart, Series } from '../results/result'
import type { Recorder } from './recorder'

/** One chart for each dimension among the outputs, so that an axis has one unit. */
export function outputCharts(
  recorder: Recorder,
  title: string,
  x: Axis,
  seriesOf: (output: number) => Pick<Series, 'x' | 'y'>,
): Chart[] {
  const { outputNames, outputDimensions } = recorder
  return [...new Set(Object.values(outputDimensions))].map((dimension) => {
    const series = outputNames.flatMap((label, i) =>
      outputDimensions[label] === dimension ? [{ label, ...seriesOf(i) }] : [],
    )
    const names = series.map(({ label }) => label).join(', ')
    return { title: `${title}: ${names}`, x, y: { label: series.length > 1 ? 'Value' : names, dimension }, series }
  })
}
