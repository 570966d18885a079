/** How ECharts draws a chart, in the window and in reports alike. */
import type { EChartsOption, LineSeriesOption } from 'echarts'
import { textWidth } from './figure/svg'
import { formatNumber, roundStep } from './format'
import { peakOf, rangeOf } from './parts'
import type { Axis, Chart, Series } from './result'

export interface ChartTheme {
  readonly text: string
  readonly muted: string
  readonly grid: string
  readonly font: string
  readonly dark: boolean
}

const ON_LIGHT = ['#1d5fd1', '#c9401a', '#0f766e', '#7444c9', '#a86b00', '#c2188f', '#0b87b3', '#596273']
const ON_DARK = ['#77a9ff', '#ff8c66', '#43c9b8', '#b99aff', '#ecbb5c', '#f27ccd', '#62d0f5', '#9ea7b7']
const FONT_SIZE = 11
const LEGEND_LINE = 19
/** Longer series get no symbols, and are thinned for drawing. */
const MOST_SYMBOLS = 400

const rises = (x: ArrayLike<number>): boolean => Array.from(x).every((value, i) => !(value < x[i - 1]))

function seriesOption(chart: Chart, { label, x, y, style = 'line' }: Series): LineSeriesOption {
  const fits = (value: number, { log }: Axis): boolean => Number.isFinite(value) && (!log || value > 0)
  const polar = chart.kind === 'polar'
  const points = Array.from(x, (at, i) => [at, fits(y[i], chart.y) ? y[i] : NaN]).filter(([at]) => fits(at, chart.x))
  return {
    type: 'line',
    name: label,
    coordinateSystem: polar ? 'polar' : 'cartesian2d',
    data: polar ? points.map(([angle, radius]) => [radius, ((angle % 360) + 360) % 360]) : points,
    showSymbol: style === 'points' || x.length === 1 || (style === 'line-points' && x.length <= MOST_SYMBOLS),
    symbol: 'circle',
    symbolSize: x.length > MOST_SYMBOLS ? 3 : 5,
    sampling: !polar && style !== 'points' && x.length > 10 * MOST_SYMBOLS && rises(x) ? 'minmax' : undefined,
    lineStyle: { width: style === 'points' ? 0 : 1.6, type: style === 'dashed' ? 'dashed' : 'solid' },
    emphasis: { disabled: true },
  }
}

function bandsOption({ bands = [] }: Chart, theme: ChartTheme): LineSeriesOption[] {
  if (!bands.length) return []
  const label = (index: number, text: string): object => ({
    // Bands of one kind are named once.
    show: bands.findIndex((band) => band.label === text) === index,
    formatter: () => text,
    color: theme.muted,
    fontSize: FONT_SIZE - 1,
  })
  const labelled = bands.map((band, i) => ({ ...band, label: label(i, band.label) }))
  const areas = labelled.filter(({ from, to }) => from !== to)
  const lines = labelled.filter(({ from, to }) => from === to)
  return [
    {
      type: 'line',
      data: [],
      silent: true,
      markArea: {
        itemStyle: { color: theme.muted, opacity: 0.14 },
        data: areas.map(({ from, to, label }) => [
          { xAxis: from, label: { ...label, position: 'insideTop', opacity: 1 } },
          { xAxis: to },
        ]),
      },
      markLine: {
        symbol: 'none',
        precision: -1,
        lineStyle: { color: theme.muted, type: 'dashed' },
        data: lines.map(({ from, label }) => ({ xAxis: from, label: { ...label, position: 'insideEndTop' } })),
      },
    },
  ]
}

/** Powers of ten with many zeros are hard to tell apart. */
function tickText(value: number, log?: boolean): string {
  const power = Math.round(Math.log10(value))
  const isPower = log && Math.abs(value / 10 ** power - 1) < 1e-9
  return isPower && (power > 4 || power < -3) ? `1e${power}` : formatNumber(value, 7)
}

/** A curve that is level to the digits of the ticks is drawn level, and not as its rounding errors magnified. */
function levelRange({ y, series }: Chart): { min?: number; max?: number; interval?: number } {
  const [low, high] = rangeOf(series.flatMap((one) => rangeOf(one.y)))
  const size = peakOf([low, high])
  if (y.log || !size || high - low > 1e-6 * size) return {}
  const step = roundStep(0.02 * size)
  const middle = Math.round(low / step)
  return { min: (middle - 2) * step, max: (middle + 2) * step, interval: step }
}

function axisOption({ log }: Axis, theme: ChartTheme): object {
  return {
    type: log ? 'log' : 'value',
    scale: true,
    nameLocation: 'middle',
    nameTextStyle: { color: theme.text, fontSize: FONT_SIZE },
    axisLine: { onZero: false, lineStyle: { color: theme.muted, width: 0.8 } },
    axisLabel: {
      color: theme.muted,
      fontSize: FONT_SIZE - 1,
      hideOverlap: true,
      formatter: (v: number) => tickText(v, log),
    },
    splitLine: { lineStyle: { color: theme.grid } },
  }
}

/** `chart` is in the units of display. The width tells how many lines the legend takes. */
export function chartOption(chart: Chart, theme: ChartTheme, width: number): EChartsOption {
  const labels = [...new Set(chart.series.map(({ label }) => label))]
  const named = labels.length > 1 || !chart.y.label.startsWith(labels[0] ?? '')
  const legendWidth = labels.reduce((sum, label) => sum + 0.92 * textWidth(label) + 30, 0)
  const top = 10 + (named ? LEGEND_LINE * Math.ceil(legendWidth / (width - 20)) + 6 : 0)
  const common: EChartsOption = {
    animation: false,
    color: theme.dark ? ON_DARK : ON_LIGHT,
    textStyle: { fontFamily: theme.font, fontSize: FONT_SIZE },
    legend: {
      show: named,
      data: labels,
      top: 2,
      itemWidth: 16,
      itemHeight: 7,
      itemGap: 8,
      textStyle: { color: theme.text, fontSize: FONT_SIZE },
    },
  }
  const series = chart.series.map((one) => seriesOption(chart, one))
  if (chart.kind === 'polar')
    return {
      ...common,
      series,
      polar: { center: ['50%', '52%'], radius: '68%' },
      angleAxis: {
        ...axisOption({ label: '' }, theme),
        min: 0,
        max: 360,
        interval: 30,
        startAngle: 0,
        clockwise: false,
      },
      radiusAxis: { ...axisOption(chart.y, theme), scale: false, splitNumber: 3 },
      graphic: [
        {
          type: 'text',
          left: 6,
          bottom: 2,
          style: { text: chart.y.label, fill: theme.muted, fontFamily: theme.font, fontSize: FONT_SIZE },
        },
      ],
    }
  return {
    ...common,
    series: [...series, ...bandsOption(chart, theme)],
    grid: { top, left: 8, right: 16, bottom: 4, outerBoundsMode: 'same', outerBoundsContain: 'all' },
    xAxis: { ...axisOption(chart.x, theme), name: chart.x.label, nameGap: 24 },
    yAxis: { ...axisOption(chart.y, theme), ...levelRange(chart), name: chart.y.label, nameGap: 30 },
  }
}
