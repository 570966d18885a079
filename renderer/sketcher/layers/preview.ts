import { toPixel } from '../../../solver/drawing/camera'
import { along, type Vec } from '../../../solver/drawing/plane'
import type { Primitive } from '../../../solver/drawing/primitives'
import type { Snap } from '../snapping'
import { square } from './handles'
import { paint, type Sheet } from './paint'

/** A run of one position is a dot. */
export function paintPreview(sheet: Sheet, runs: readonly (readonly Vec[])[]): void {
  const pixels = runs.map((run) => run.map((at) => toPixel(sheet.camera, at)))
  const dots = pixels
    .filter((run) => run.length === 1)
    .map(([at]): Primitive => ({ kind: 'disc', at, radius: 3, fill: 'outline' }))
  paint(sheet, [{ kind: 'stroke', runs: pixels, ink: 'outline', width: 1.5 }, ...dots], sheet.palette.selected)
}

export function paintSnap(sheet: Sheet, { at, kind, name }: Snap): void {
  const pixel = toPixel(sheet.camera, at)
  const marks: Primitive[] =
    kind === 'grid' || kind === 'free'
      ? [{ kind: 'disc', at: pixel, radius: 3, fill: 'outline' }]
      : [
          square(pixel, 5),
          { kind: 'label', at: along(pixel, [11, 15]), text: name ?? kind, ink: 'outline', anchor: 'start' },
        ]
  paint(sheet, marks, sheet.palette.selected)
}
