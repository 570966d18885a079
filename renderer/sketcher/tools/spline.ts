import { runOf } from '../../../solver/drawing/plan-shapes'
import { distance } from '../../../solver/drawing/plane'
import { splineThrough } from '../../../solver/geometry/paths/spline'
import { SplineIcon } from './icons'
import type { Tool } from './tool'

export const splineTool: Tool = {
  id: 'spline',
  label: 'Spline',
  icon: SplineIcon,
  shortcut: 'S',
  prompts: ['Start', 'Next point'],
  least: 2,
  preview(points) {
    const distinct = points.filter((at, i) => !i || distance(at, points[i - 1]) > 0)
    return distinct.length > 2
      ? [
          runOf(
            splineThrough(
              distinct.map(([x, y]) => [x, y, 0]),
              false,
            ),
          ),
        ]
      : [distinct]
  },
  apply(sketch, spots) {
    const through = spots.map((spot, i) => (i % (spots.length - 1) ? sketch.position(spot) : sketch.point(spot)))
    return [sketch.add('curves', 'spline', { type: 'spline', through })]
  },
}
