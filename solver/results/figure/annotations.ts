/** The symbols and labels of a scene, which keep their size on the page. The window lays the same markup over WebGL. */
import { drawGlyphs } from '../../drawing/draw-scene'
import { primitiveMarkup } from '../../drawing/svg'
import type { Point } from '../../model/values'
import { toPixels, type Projection } from '../camera'
import type { Glyph, Palette, Scene } from '../scene/scene'
import { AXES, between, dot, triple } from '../space'
import { LabelSheet, type Pixel } from './labels'
import { element, label, pixel } from './svg'

const ARROW = 26
const MOMENT_RADIUS = 14
const FEW_TAGS = 20
const TAG_SPACING = 52
const DIRECTION_SPACING = 36

const step = ([x, y]: Pixel, [dx, dy]: Pixel, length: number): Pixel => [x + length * dx, y + length * dy]
const written = (points: readonly Pixel[]): string => points.map(([x, y]) => `${pixel(x)} ${pixel(y)}`).join(' L')

function stroke(points: readonly Pixel[], colour: string, width = 1.6): string {
  return element('path', { d: `M${written(points)}`, fill: 'none', stroke: colour, 'stroke-width': width })
}

function head(tip: Pixel, along: Pixel, fill: string, size = 8): string {
  const [neck, across]: Pixel[] = [step(tip, along, -size), [-along[1], along[0]]]
  return element('path', {
    d: `M${written([tip, step(neck, across, 0.42 * size), step(neck, across, -0.42 * size)])}Z`,
    fill,
  })
}

function arrow(tail: Pixel, along: Pixel, length: number, colour: string): string {
  return stroke([tail, step(tail, along, length - 6)], colour) + head(step(tail, along, length), along, colour)
}

function pixelOf(projection: Projection, point: Point): Pixel {
  const [x, y] = toPixels(projection, point)
  return [x, y]
}

function directionOf({ right, up }: Projection, vector: Point): Pixel {
  const [x, y] = [dot(vector, right), -dot(vector, up)]
  const length = Math.hypot(x, y)
  return length ? [x / length, y / length] : [Math.SQRT1_2, -Math.SQRT1_2]
}

interface Pen {
  readonly projection: Projection
  readonly palette: Palette
  readonly sheet: LabelSheet
  /** The middle of the model, which reactions keep away from. */
  readonly middle: Pixel
  /** How far reactions stand off their points, to clear the supports' symbols. */
  readonly gap: number
}

/** The shape, and its label. */
function drawGlyph(
  { kind, at, vector, text }: Glyph,
  { projection, palette, sheet, middle, gap }: Pen,
): [string, string] {
  const place = pixelOf(projection, at)
  const along = directionOf(projection, vector)
  const [cx, cy] = place
  const say = (from: Pixel, away: Pixel, fill: string): string => (text ? sheet.place(from, away, text, { fill }) : '')
  switch (kind) {
    case 'force': {
      // Measured from just above the middle, so that the reactions of a level beam stand under it.
      const outwards = (cx - middle[0]) * along[0] + (cy - middle[1] + 40) * along[1] > 0 ? 1 : -1
      const away: Pixel = [outwards * along[0], outwards * along[1]]
      const far = step(place, away, gap + ARROW)
      const shape = arrow(outwards > 0 ? step(place, away, gap) : far, along, ARROW, palette.reaction)
      const level = Math.abs(away[0]) > 0.9
      return [
        shape,
        level ? say(step(far, [away[0], 0.3], 12), [0, 1], palette.reaction) : say(far, away, palette.reaction),
      ]
    }
    case 'moment': {
      const turn = Math.sign(vector[2])
      const on = (angle: number): Pixel => step(place, [Math.cos(angle), -Math.sin(angle)], MOMENT_RADIUS)
      const arc = Array.from({ length: 17 }, (_, i) => on(Math.PI / 2 + turn * (i / 16 - 0.55) * 3.6))
      const end = Math.PI / 2 + turn * 1.9
      const tangent: Pixel = [-turn * Math.sin(end), -turn * Math.cos(end)]
      const shape = stroke(arc, palette.reaction) + head(step(arc[16], tangent, 7), tangent, palette.reaction)
      const side = cx > middle[0] ? 1 : -1
      return [shape, say(step(place, [side, -1], MOMENT_RADIUS), [0.94 * side, -0.34], palette.reaction)]
    }
    case 'hinge': {
      const ring = { cx, cy, r: 3.6, fill: palette.paper, stroke: palette.line, 'stroke-width': 1.4 }
      return [element('circle', ring), say(step(place, along, 4), along, palette.muted)]
    }
    case 'direction':
      return [arrow(place, along, 20, palette.reaction), say(step(place, along, 20), along, palette.line)]
    case 'sense':
      return [head(step(place, along, 4), along, palette.line, 9), '']
    case 'node':
      return [element('circle', { cx, cy, r: 3.4, fill: palette.accent, stroke: palette.paper }), '']
    case 'spot': {
      const disc = element('circle', { cx, cy, r: 3.5, fill: palette.overlay, stroke: palette.paper })
      return [disc, say(step(place, along, 4), along, palette.line)]
    }
  }
}

function triad(projection: Projection, palette: Palette): string {
  const origin: Pixel = [34, projection.height - 34]
  return AXES.map((name, axis) => {
    const unit = triple((k) => Number(k === axis))
    const seen: Pixel = [dot(unit, projection.right), -dot(unit, projection.up)]
    if (Math.hypot(...seen) < 0.2) return ''
    const [x, y] = step(step(origin, seen, 20), directionOf(projection, unit), 7)
    return (
      stroke([origin, step(origin, seen, 20)], palette.muted, 1.2) +
      label(x, y, name, { fill: palette.muted, anchor: 'middle' })
    )
  }).join('')
}

function supportMarkup({ supports }: Scene, projection: Projection, palette: Palette): string {
  const { muted, paper } = palette
  const inks = { outline: muted, region: paper, support: muted, load: muted, boundary: muted, label: muted, paper }
  const camera = { origin: pixelOf(projection, [0, 0, 0]), scale: projection.scale }
  return drawGlyphs(supports, { ...projection, camera })
    .flatMap(([, primitives]) => primitives.filter(({ kind }) => kind !== 'label'))
    .map((primitive) => primitiveMarkup(primitive, inks))
    .join('')
}

/** Many labels are thinned out, so that the diagram shows between them; zooming in brings them back. */
function tagMarkup({ tags }: Scene, projection: Projection, palette: Palette, sheet: LabelSheet): string[] {
  const room = tags.length > FEW_TAGS ? TAG_SPACING : 0
  const placed: Pixel[] = []
  return tags.map(({ at, away, text, ink, strong }) => {
    const [x, y] = pixelOf(projection, at)
    if (!strong && placed.some((other) => Math.hypot(other[0] - x, 1.5 * (other[1] - y)) < room)) return ''
    placed.push([x, y])
    return sheet.place([x, y], directionOf(projection, away), text, { fill: palette[ink], bold: strong })
  })
}

/** A crowd of arrows would hide the field, so they too are thinned out until one zooms in. Those of a point stay together. */
function uncrowded(glyphs: readonly Glyph[], projection: Projection): Glyph[] {
  const placed: Pixel[] = []
  return glyphs.filter(({ kind, at, text }) => {
    if (kind !== 'direction' || text) return true
    const [x, y] = pixelOf(projection, at)
    const near = placed.find((other) => Math.hypot(other[0] - x, other[1] - y) < DIRECTION_SPACING)
    if (!near) placed.push([x, y])
    return !near || (near[0] === x && near[1] === y)
  })
}

export function annotationMarkup(scene: Scene, projection: Projection, palette: Palette): string {
  const sheet = new LabelSheet(projection, palette.paper)
  const middle = pixelOf(projection, between(scene.box.min, scene.box.max, 0.5))
  const gap = scene.supports.length ? 22 : 5
  const glyphs = uncrowded(scene.glyphs, projection).map((glyph) =>
    drawGlyph(glyph, { projection, palette, sheet, middle, gap }),
  )
  const tags = tagMarkup(scene, projection, palette, sheet)
  const under = projection.plan ? supportMarkup(scene, projection, palette) : triad(projection, palette)
  return [under, ...glyphs.map(([shape]) => shape), ...glyphs.map(([, text]) => text), ...tags].join('')
}
