import type { Size } from '../camera'
import { element, label, TEXT_SIZE, textWidth, type TextStyle } from './svg'

export type Pixel = readonly [x: number, y: number]

interface Patch {
  readonly x: number
  readonly y: number
  readonly halfWidth: number
  readonly halfHeight: number
}

/** Turns, in radians, to try when the place asked for is taken. */
const DETOURS = [0, 0.9, -0.9, 1.6, -1.6]

/** A label that stands off at a slant meets its point with a corner, and so clears both the lines that end there. */
const sideOf = (component: number): number => Math.max(-1, Math.min(1, component / 0.55))

/** Places labels one after another, none over an earlier one and all inside the picture. */
export class LabelSheet {
  private readonly taken: Patch[] = []

  constructor(
    private readonly size: Size,
    private readonly paper: string,
  ) {}

  /** The markup of a label that stands off a point in a unit direction; empty if there is no room. */
  place([x, y]: Pixel, [dx, dy]: Pixel, text: string, style: TextStyle): string {
    const { width, height } = this.size
    if (x < -40 || y < -40 || x > width + 40 || y > height + 40) return ''
    const halfWidth = (textWidth(text) * (style.bold ? 1.08 : 1)) / 2 + 2
    const halfHeight = TEXT_SIZE / 2 + 1.5
    for (const turn of DETOURS) {
      const [ux, uy] = [dx * Math.cos(turn) - dy * Math.sin(turn), dx * Math.sin(turn) + dy * Math.cos(turn)]
      const patch = {
        x: Math.max(halfWidth, Math.min(width - halfWidth, x + (halfWidth + 2) * sideOf(ux))),
        y: Math.max(halfHeight, Math.min(height - halfHeight, y + (halfHeight + 2) * sideOf(uy))),
        halfWidth,
        halfHeight,
      }
      if (this.taken.some((other) => overlap(patch, other))) continue
      this.taken.push(patch)
      const backing = { x: patch.x - halfWidth, y: patch.y - halfHeight, width: 2 * halfWidth, height: 2 * halfHeight }
      return (
        element('rect', { ...backing, rx: 3, fill: this.paper, 'fill-opacity': 0.78 }) +
        (turn ? leader([x, y], patch, style.fill) : '') +
        label(patch.x, patch.y, text, { ...style, anchor: 'middle' })
      )
    }
    return ''
  }
}

/** Ties a label that had to move to its point, lest it be read as another's. */
function leader([x, y]: Pixel, patch: Patch, ink: string): string {
  const x2 = Math.max(patch.x - patch.halfWidth, Math.min(patch.x + patch.halfWidth, x))
  const y2 = Math.max(patch.y - patch.halfHeight, Math.min(patch.y + patch.halfHeight, y))
  return (
    element('line', { x1: x, y1: y, x2, y2, stroke: ink, 'stroke-width': 0.8 }) +
    element('circle', { cx: x, cy: y, r: 1.8, fill: ink })
  )
}

function overlap(a: Patch, b: Patch): boolean {
  return Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight
}
