/** Members, mesh edges, isolines, arrows and overlays. */
import { CustomBlending, LineBasicMaterial, LineSegments, OneFactor, OneMinusSrcAlphaFactor } from 'three'
import { LineMaterial } from 'three/examples/jsm/lines/LineMaterial.js'
import { LineSegments2 } from 'three/examples/jsm/lines/LineSegments2.js'
import { LineSegmentsGeometry } from 'three/examples/jsm/lines/LineSegmentsGeometry.js'
import { bandColours, bandOf, parseColour } from '../../../solver/results/colours'
import type { Legend, Lines, Palette } from '../../../solver/results/scene/scene'
import { geometryOf, sharedMaterial, type Drawn } from './layer'

/** Wide lines cost six triangles a segment, so very many are drawn one pixel wide. */
const MOST_WIDE_SEGMENTS = 150_000

/** Blends without three's `transparent`, which would move the object behind all others in the order of drawing. */
export const TRANSLUCENT = {
  blending: CustomBlending,
  blendSrcAlpha: OneFactor,
  blendDstAlpha: OneMinusSrcAlphaFactor,
  depthWrite: false,
} as const

function coloursOf(values: Float32Array, legend: Legend, palette: Palette): Float32Array {
  const bands = bandColours(legend).map(parseColour)
  const neutral = parseColour(palette.neutral)
  const colours = new Float32Array(3 * values.length)
  values.forEach((value, i) => colours.set(bands[bandOf(value, legend, bands.length)] ?? neutral, 3 * i))
  return colours.map((channel) => channel / 255)
}

export function linesLayer(lines: Lines, legend: Legend | undefined, palette: Palette, plan: boolean): Drawn {
  const { segments, width, opacity = 1, values } = lines
  const vertexColors = Boolean(values && legend)
  const style = { ...TRANSLUCENT, color: vertexColors ? '#ffffff' : palette[lines.ink], opacity, depthTest: !plan }
  const key = [style.color, opacity, plan, width, vertexColors].join()
  if (!vertexColors && (width <= 1 || segments.length > 6 * MOST_WIDE_SEGMENTS))
    return new LineSegments(
      geometryOf(segments),
      sharedMaterial(`thin,${key}`, () => new LineBasicMaterial(style)),
    )

  const geometry = new LineSegmentsGeometry().setPositions(segments)
  if (values && legend) geometry.setColors(coloursOf(values, legend, palette))
  const material = sharedMaterial(`wide,${key}`, () => new LineMaterial({ ...style, linewidth: width, vertexColors }))
  return new LineSegments2(geometry, material)
}
