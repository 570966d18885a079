import { arcTool } from './arc'
import { circleTool } from './circle'
import { lineTool } from './line'
import { mirrorTool } from './mirror'
import { copyTool, moveTool } from './move'
import { ringTool, rowTool } from './pattern'
import { pointTool } from './point'
import { polygonTool } from './polygon'
import { polylineTool } from './polyline'
import { rectangleTool } from './rectangle'
import { rotateTool } from './rotate'
import { splineTool } from './spline'
import { splitTool } from './split'

export const TOOLS = {
  draw: [pointTool, lineTool, polylineTool, arcTool, splineTool, circleTool, rectangleTool, polygonTool],
  modify: [moveTool, copyTool, rotateTool, mirrorTool, rowTool, ringTool, splitTool],
}
