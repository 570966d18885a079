import { toPixel, type Camera, type Size } from './camera'
import { drawGlyph } from './draw-glyph'
import { along, between, boxAround, distance, leftOf, minus, unit, type Vec } from './plane'
import { LABEL_SIZE, type Label, type Pixel, type Primitive } from './primitives'
import type { Glyph, Scene, Shape } from './scene'

interface DrawOptions extends Size {
  readonly camera: Camera
  /** The names of points and curves, and the captions of symbols; both on unless set. */
  readonly names?: boolean
  readonly captions?: boolean
}

const MOST_NAMES = 150
/** How far a symbol may reach from its place, in pixels. */
const GLYPH_REACH = 80

/** The areas, curves and points. */
function drawShapes({ fills, shapes }: Scene, camera: Camera): Primitive[] {
  const pixels = (run: readonly Vec[]): Pixel[] => run.map((at) => toPixel(camera, at))
  const runsOf = (kind: Shape['kind'], hidden = false): Pixel[][] =>
    shapes.filter((shape) => shape.kind === kind && Boolean(shape.hidden) === hidden).map(({ run }) => pixels(run))
  const points = runsOf('point')
  const isCrowded = points.length > MOST_NAMES
  return [
    ...fills.map((loops): Primitive => ({ kind: 'stroke', runs: loops.map(pixels), closed: true, fill: 'region' })),
    { kind: 'stroke', runs: runsOf('face', true), closed: true, ink: 'label', width: 0.6, dashed: true },
    { kind: 'stroke', runs: runsOf('face'), closed: true, ink: 'outline', width: 1.25 },
    { kind: 'stroke', runs: runsOf('curve'), ink: 'outline', width: fills.length || isCrowded ? 1.25 : 2.25 },
    ...points.map(([at]): Primitive => ({ kind: 'disc', at, radius: isCrowded ? 1.5 : 3, fill: 'outline' })),
  ]
}

function isNearPaper(glyph: Glyph, { camera, width, height }: DrawOptions): boolean {
  const box = boxAround('at' in glyph ? [glyph.at] : 'stations' in glyph ? glyph.stations.map(({ at }) => at) : [])
  if (!box) return true
  const [[left, bottom], [right, top]] = [toPixel(camera, box.min), toPixel(camera, box.max)]
  return right > -GLYPH_REACH && left < width + GLYPH_REACH && bottom > -GLYPH_REACH && top < height + GLYPH_REACH
}

/** Each glyph that can be seen, with its primitives. */
export function drawGlyphs(glyphs: readonly Glyph[], options: DrawOptions): [Glyph, Primitive[]][] {
  const { camera, width } = options
  const taken = new Map<string, number>()
  return glyphs
    .filter((glyph) => isNearPaper(glyph, options))
    .map((glyph) => {
      const spot = glyph.kind === 'spread' ? `${glyph.stations[0].at} ${glyph.stations[1].at}` : glyph.kind
      const rank = taken.get(spot) ?? 0
      taken.set(spot, rank + 1)
      return [glyph, drawGlyph(glyph, { camera, corner: [width - 12, 12], rank })]
    })
}

function nameLabel({ kind, name, run, labelSide: [right, up] = [1, 1] }: Shape, camera: Camera): Label[] {
  const label = (at: Pixel, anchor: Label['anchor']): Label[] => [
    { kind: 'label', at, text: name, ink: 'label', anchor },
  ]
  if (kind === 'point') return label(along(toPixel(camera, run[0]), [7 * right, -10 * up]), right > 0 ? 'start' : 'end')
  if (kind !== 'curve' || name.includes('.')) return []
  const middle = run.length >> 1
  const [a, b] = [toPixel(camera, run[middle - 1]), toPixel(camera, run[middle])]
  if (distance(a, b) * (run.length - 1) < 60) return []
  const normal = unit(leftOf(minus(b, a)))
  const side = normal[1] < -1e-6 ? -1 : 1
  const across = side * normal[0]
  const anchor = across > 0.4 ? 'start' : across < -0.4 ? 'end' : 'middle'
  return label(along(between(a, b), normal, side * (anchor === 'middle' ? 11 : 8)), anchor)
}

/** Moves each label onto the paper, and drops one that would cover an earlier one. */
function uncluttered(labels: readonly Label[], { width }: Size): Label[] {
  const boxes: { left: number; right: number; y: number }[] = []
  return labels.flatMap((label) => {
    const [x, y] = label.at
    const length = 0.58 * LABEL_SIZE * label.text.length
    const wanted = x - length * { start: 0, middle: 0.5, end: 1 }[label.anchor]
    const left = Math.max(2, Math.min(wanted, width - length - 2))
    const right = left + length
    if (boxes.some((box) => left < box.right && box.left < right && Math.abs(box.y - y) < LABEL_SIZE)) return []
    boxes.push({ left, right, y })
    return [{ ...label, at: [x + left - wanted, y] as const }]
  })
}

export function drawScene(scene: Scene, options: DrawOptions): Primitive[] {
  const { camera, width, height, names = true, captions = true } = options
  const isOnPaper = ({ at: [x, y] }: Label): boolean => x > 0 && x < width && y > 0 && y < height
  const symbols = drawGlyphs(scene.glyphs, options).flatMap(([, primitives]) => primitives)
  const figures = captions ? symbols.filter((primitive) => primitive.kind === 'label').filter(isOnPaper) : []
  const named = names ? scene.shapes.flatMap((shape) => nameLabel(shape, camera)).filter(isOnPaper) : []
  const labels = [...figures.slice(0, MOST_NAMES), ...(named.length > MOST_NAMES ? [] : named.reverse())]
  return [
    ...drawShapes(scene, camera),
    ...symbols.filter((primitive) => primitive.kind !== 'label'),
    ...uncluttered(labels, options),
  ]
}
