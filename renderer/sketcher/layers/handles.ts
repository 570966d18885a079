import { toPixel } from '../../../solver/drawing/camera'
import type { Pixel, Primitive } from '../../../solver/drawing/primitives'
import type { Handle } from '../handles'
import { paint, type Sheet } from './paint'

export function square([x, y]: Pixel, half: number): Primitive {
  const corners: Pixel[] = [
    [x - half, y - half],
    [x + half, y - half],
    [x + half, y + half],
    [x - half, y + half],
  ]
  return { kind: 'stroke', runs: [corners], closed: true, ink: 'outline', fill: 'paper', width: 1.5 }
}

export function paintHandles(sheet: Sheet, handles: readonly Handle[]): void {
  paint(
    sheet,
    handles.map(({ at }) => square(toPixel(sheet.camera, at), 4)),
    sheet.palette.selected,
  )
}
