/** A scene as a standalone SVG picture with its title, legend and notes. */
import { apparentSize, project, type Projection, type Size } from '../camera'
import { heading } from '../format'
import { PRINT_PALETTE, type Lines, type Palette, type Scene } from '../scene/scene'
import type { Camera } from '../view'
import { annotationMarkup } from './annotations'
import { LEGEND_WIDTH, legendMarkup } from './legend'
import { pngDataUrl } from './png'
import { Raster } from './raster'
import { element, label, svgDocument, textWidth } from './svg'
import { fillMarkup, linesMarkup, surfaceMarkup } from './vectors'

export interface Figure extends Size {
  readonly svg: string
}

export interface FigureOptions {
  readonly width: number
  /** The height follows the model's shape, up to this. */
  readonly maxHeight: number
  /** Fixes the height, as the frames of an animation need. */
  readonly height?: number
  readonly camera?: Camera
  /** Which load case, mode or instant it shows. */
  readonly subtitle?: string
  /** Samples across a pixel where the picture is a raster. */
  readonly density?: number
}

const MOST_VECTOR_TRIANGLES = 3000
const MOST_VECTOR_SEGMENTS = 20_000
const TITLE_HEIGHT = 24
const NOTE_HEIGHT = 14
const NOTE_SIZE = 10

/** The lines to paint before and after the surface. Half of one beneath it is hidden, so it is drawn twice as wide. */
export function linesAround({ lines }: Scene, plan: boolean): { under: Lines[]; over: Lines[] } {
  const isUnder = (set: Lines): boolean => plan && Boolean(set.beneath)
  return {
    under: lines.filter(isUnder).map((set) => ({ ...set, width: 2 * set.width })),
    over: lines.filter((set) => !isUnder(set)),
  }
}

/** The surface and the lines of a scene, `density` samples across a pixel. */
export function sceneRaster(scene: Scene, projection: Projection, palette: Palette, density: number): Raster {
  const { under, over } = linesAround(scene, projection.plan)
  const raster = new Raster(projection, density, palette)
  for (const set of under) raster.lines(set)
  if (scene.surface) raster.surface(scene.surface, scene.legend)
  for (const set of over) raster.lines(set, scene.legend)
  return raster
}

/** The surface, lines and areas, without symbols or labels. */
export function shapeMarkup(scene: Scene, projection: Projection, palette: Palette, density: number): string {
  const { surface, legend, lines } = scene
  const { under, over } = linesAround(scene, projection.plan)
  const asVectors = (sets: readonly Lines[]): string =>
    sets.map((set) => linesMarkup(set, projection, palette, legend)).join('')
  const fills = scene.fills.map((fill) => fillMarkup(fill, projection, palette)).join('')
  if (!surface) return fills + asVectors([...under, ...over])

  const fewLines = projection.plan && lines.every(({ segments }) => segments.length <= 6 * MOST_VECTOR_SEGMENTS)
  if (fewLines && surface.triangles.length <= 3 * MOST_VECTOR_TRIANGLES && legend?.bands !== 0)
    return asVectors(under) + surfaceMarkup(surface, projection, palette, legend) + fills + asVectors(over)

  const rastered = fewLines ? lines.filter((set) => !over.includes(set)) : lines
  const raster = sceneRaster({ ...scene, lines: rastered }, projection, palette, density)
  const { width, height } = projection
  const image = element('image', { width, height, preserveAspectRatio: 'none', 'xlink:href': pngDataUrl(raster) })
  return image + fills + (fewLines ? asVectors(over) : '')
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = []
  for (const word of text.split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length && textWidth(longer, NOTE_SIZE) * 0.92 <= width) lines[lines.length - 1] = longer
    else lines.push(word)
  }
  return lines
}

export function sceneFigure(scene: Scene, options: FigureOptions): Figure {
  const { width, camera, subtitle, density = 2.5 } = options
  const palette = PRINT_PALETTE
  const notes = wrap(scene.notes.join(' '), width - 8)
  const furniture = TITLE_HEIGHT + NOTE_HEIGHT * notes.length + 4
  const across = width - (scene.legend ? LEGEND_WIDTH : 0)
  const seen = apparentSize(scene, camera)
  const natural = ((across - 2 * scene.margin) * seen.height) / seen.width + 2 * (scene.headroom ?? scene.margin)
  const height =
    options.height ?? Math.round(Math.min(options.maxHeight, furniture + Math.max(scene.legend ? 170 : 90, natural)))
  const area = { width: across, height: height - furniture }
  const projection = project(scene, area, camera)
  const drawing = shapeMarkup(scene, projection, palette, density) + annotationMarkup(scene, projection, palette)
  const moved = (x: number, y: number, content: string): string =>
    element('g', { transform: `translate(${x} ${y})` }, content)
  // Named by its size, so that figures on one page agree on what the name means.
  const clip = `area-${Math.round(area.width)}-${Math.round(area.height)}`
  const legendHeight = Math.min(300, area.height - 8)
  const title = heading(scene.title, scene.unit)
  const subtitleFits = 1.1 * textWidth(title) + textWidth(subtitle ?? '') + 16 <= width
  const content = [
    element('rect', { width, height, fill: palette.paper }),
    element('clipPath', { id: clip }, element('rect', area)),
    moved(0, TITLE_HEIGHT, element('g', { 'clip-path': `url(#${clip})` }, drawing)),
    scene.legend
      ? moved(
          across + 6,
          TITLE_HEIGHT + (area.height - legendHeight) / 2,
          legendMarkup(scene.legend, legendHeight, palette),
        )
      : '',
    label(4, 12, title, { fill: palette.line, bold: true }),
    subtitle
      ? label(subtitleFits ? 16 + 1.1 * textWidth(title) : 4, subtitleFits ? 12 : 26, subtitle, { fill: palette.muted })
      : '',
    ...notes.map((note, i) =>
      label(4, TITLE_HEIGHT + area.height + NOTE_HEIGHT * (i + 0.5), note, { fill: palette.muted, size: NOTE_SIZE }),
    ),
  ]
  return { svg: svgDocument({ width, height }, content.join('')), width, height }
}
