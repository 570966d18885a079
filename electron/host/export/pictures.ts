/** SVG and PNG of a view, an inset or a chart. */
import { apparentSize } from '../../../solver/results/camera'
import { sceneFigure, type Figure, type FigureOptions } from '../../../solver/results/figure/figure'
import { paneFigure, panesOf, tile, type Pane } from '../../../solver/results/figure/view-figures'
import { buildScene } from '../../../solver/results/scene/build'
import { insetShowing } from '../../../solver/results/scene/defaults'
import { canvasOf, type Showing } from '../../../solver/results/scene/shown'
import type { SolvedStudy } from '../../../solver/results/solved'
import { boxOf } from '../../../solver/results/space'
import { chartsOf, shownBy, titled, type Order } from './subject'

const PAGE = { width: 800, maxHeight: 600 }
const CHART = { width: 720, height: 420 }

/** Whether pictures of the model stand better in two columns than one under another. */
export function suitsColumns(showing: Showing): boolean {
  const { dimension, points } = canvasOf(showing)
  const { width, height } = apparentSize({ dimension, box: boxOf(points), margin: 0 }, showing.look.camera)
  return width < 2.5 * height
}

/** All the panes of a view in one picture. */
export function viewFigure(
  study: SolvedStudy,
  showing: Showing,
  panes: readonly Pane[],
  options: Partial<FigureOptions> = {},
): Figure {
  const columns = panes.length > 1 && suitsColumns(showing) ? 2 : 1
  const size = columns > 1 ? { width: 480, maxHeight: 420 } : PAGE
  return tile(
    panes.map((pane) => paneFigure(study, showing, pane, { ...size, ...options })),
    columns,
  )
}

export async function orderedFigure(order: Order): Promise<Figure> {
  const { study, request, display } = order
  const showing = await shownBy(order)
  const density = request.width && Math.max(1.5, Math.min(5, request.width / PAGE.width))
  if (showing && request.chart === undefined)
    return viewFigure(study, showing, await panesOf(study, showing), { density })
  const subject = titled([...chartsOf(study, showing), ...(showing?.snapshot.insets ?? [])], 'chart', request.chart)
  if ('series' in subject) return (await import('./chart-figure')).chartFigure(subject, display, CHART)
  return sceneFigure(buildScene(insetShowing(subject, {}, display)), { ...PAGE, density, subtitle: subject.title })
}
