import { toPixel } from '../../../solver/drawing/camera'
import { drawGlyphs } from '../../../solver/drawing/draw-scene'
import type { Pixel, Primitive } from '../../../solver/drawing/primitives'
import type { Scene, Shape } from '../../../solver/drawing/scene'
import { paint, type Sheet } from './paint'

export function paintHighlight(sheet: Sheet, shapes: readonly Shape[], colour: string): void {
  const runsOf = (...kinds: Shape['kind'][]): Pixel[][] =>
    shapes.filter(({ kind }) => kinds.includes(kind)).map(({ run }) => run.map((at) => toPixel(sheet.camera, at)))
  const [areas, points] = [runsOf('region', 'face'), runsOf('point')]
  sheet.context.globalAlpha = 0.14
  paint(
    sheet,
    areas.map((run) => ({ kind: 'stroke', runs: [run], closed: true, fill: 'outline' })),
    colour,
  )
  sheet.context.globalAlpha = 1
  const lines: Primitive[] = [
    { kind: 'stroke', runs: areas, closed: true, ink: 'outline', width: 1.5 },
    { kind: 'stroke', runs: runsOf('curve'), ink: 'outline', width: shapes.length > 300 ? 1.75 : 3 },
    ...points.map(([at]): Primitive => ({ kind: 'disc', at, radius: points.length > 150 ? 2.5 : 5, fill: 'outline' })),
  ]
  paint(sheet, lines, colour)
}

export function paintCondition(sheet: Sheet, { glyphs }: Scene, condition: number): void {
  const own = drawGlyphs(glyphs, sheet).filter(([glyph]) => glyph.condition === condition)
  paint(
    sheet,
    own.flatMap(([, primitives]) => primitives.filter(({ kind }) => kind !== 'label')),
    sheet.palette.selected,
  )
}
