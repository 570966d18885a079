import { toPixel } from '../../../solver/drawing/camera'
import { along } from '../../../solver/drawing/plane'
import type { Pixel, Primitive } from '../../../solver/drawing/primitives'
import type { Handle } from '../handles'
import { paint, type Sheet } from './paint'

function square([x, y]: Pixel, half: number): Primitive {
  const corners: Pixel[] = [
    [x - half, y - half],
    [x + half, y - half],
    [x + half, y + half],
    [x - half, y + half],
  ]
  return { kind: 'stroke', runs: [corners], closed: true, ink: 'outline', fill: 'paper', width: 1.5 }
}

/** Two handles that are the `min` and `max` of one setting show the box between them. */
export function paintHandles(sheet: Sheet, handles: readonly Handle[]): void {
  const pixels = handles.map(({ at }) => toPixel(sheet.camera, at))
  const boxes = handles.flatMap(({ key }, i): Pixel[][] => {
    if (key.at(-1) !== 'min' || handles[i + 1]?.key.at(-1) !== 'max') return []
    const [low, high] = [pixels[i], pixels[i + 1]]
    return [[low, [high[0], low[1]], high, [low[0], high[1]]]]
  })
  const outlines: Primitive = { kind: 'stroke', runs: boxes, closed: true, ink: 'outline', dashed: true }
  const titles = handles.flatMap(({ key, title: text }, i): Primitive[] =>
    key.includes('method')
      ? [{ kind: 'label', at: along(pixels[i], [9, -11]), text, ink: 'outline', anchor: 'start' }]
      : [],
  )
  paint(sheet, [outlines, ...pixels.map((at) => square(at, 4)), ...titles], sheet.palette.selected)
}
