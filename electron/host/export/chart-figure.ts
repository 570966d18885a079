import { LineChart } from 'echarts/charts'
import {
  GraphicComponent,
  GridComponent,
  LegendPlainComponent,
  MarkAreaComponent,
  MarkLineComponent,
  PolarComponent,
} from 'echarts/components'
import { init, setPlatformAPI, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import type { Size } from '../../../solver/results/camera'
import { chartOption } from '../../../solver/results/chart-option'
import { showChart } from '../../../solver/results/charts'
import type { Display } from '../../../solver/results/display'
import type { Figure } from '../../../solver/results/figure/figure'
import { element, FIGURE_FONT, label, printable, svgDocument, textWidth } from '../../../solver/results/figure/svg'
import type { Chart } from '../../../solver/results/result'
import { PRINT_PALETTE } from '../../../solver/results/scene/scene'

use([
  SVGRenderer,
  LineChart,
  GridComponent,
  PolarComponent,
  LegendPlainComponent,
  MarkAreaComponent,
  MarkLineComponent,
  GraphicComponent,
])

// ECharts' own guess, without a canvas, is for a narrower font.
setPlatformAPI({
  measureText: (text, font = '') => ({ width: 0.95 * textWidth(text, Number(/([\d.]+)px/.exec(font)?.[1] ?? 11)) }),
})

const THEME = { text: PRINT_PALETTE.line, muted: PRINT_PALETTE.muted, grid: '#e2e5ea', font: FIGURE_FONT, dark: false }
const TITLE_HEIGHT = 24

/** `chart` is in the result's units. */
export function chartFigure(chart: Chart, display: Display, size: Size): Figure {
  const drawing = init(null, null, {
    renderer: 'svg',
    ssr: true,
    width: size.width,
    height: size.height - TITLE_HEIGHT,
  })
  drawing.setOption(chartOption(showChart(chart, display), THEME, size.width))
  const markup = printable(drawing.renderToSVGString()).replace(/^<svg[^>]*>|<style[^]*<\/style>|<\/svg>\s*$/g, '')
  drawing.dispose()
  const content = [
    element('rect', { ...size, fill: PRINT_PALETTE.paper }),
    label(4, 12, chart.title, { fill: PRINT_PALETTE.line, bold: true }),
    element('g', { transform: `translate(0 ${TITLE_HEIGHT})` }, markup),
  ]
  return { ...size, svg: svgDocument(size, content.join('')) }
}
