/** Surfaces, lines and areas of a plan as SVG paths. */
import { toPixels, type Projection } from '../camera'
import { bandColours, bandOf } from '../colours'
import { FILL_OPACITY, type Fill, type Legend, type Lines, type Palette, type Surface } from '../scene/scene'
import { element, pixel } from './svg'

type Corner = readonly [x: number, y: number, value: number]

const polygon = (corners: readonly Corner[]): string =>
  corners.length > 2 ? `M${corners.map(([x, y]) => `${pixel(x)} ${pixel(y)}`).join(' ')}Z` : ''

/** The part of a polygon where sign·(value − level) ≥ 0. */
function keep(corners: readonly Corner[], level: number, sign: number): Corner[] {
  return corners.flatMap((a, i) => {
    const b = corners[(i + 1) % corners.length]
    const [inA, inB] = [sign * (a[2] - level) >= 0, sign * (b[2] - level) >= 0]
    const t = (level - a[2]) / (b[2] - a[2])
    const crossing: Corner[] = inA === inB ? [] : [[a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), level]]
    return inA ? [a, ...crossing] : crossing
  })
}

/** One path for each band, cut exactly along the isolines. */
export function surfaceMarkup(surface: Surface, projection: Projection, palette: Palette, legend?: Legend): string {
  const { triangles, values } = surface
  const pixels = toPixels(projection, surface.points)
  const colours = [...(legend ? bandColours(legend) : []), palette.neutral]
  const count = colours.length - 1
  const paths = colours.map(() => '')
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [...triangles.subarray(first, first + 3)].map((i): Corner => [
      pixels[3 * i],
      pixels[3 * i + 1],
      values?.[i] ?? NaN,
    ])
    if (!legend || corners.some((corner) => Number.isNaN(corner[2]))) {
      paths[count] += polygon(corners)
      continue
    }
    const bands = corners.map((corner) => bandOf(corner[2], legend, count))
    let rest = corners
    for (let band = Math.min(...bands); band < Math.max(...bands); band++) {
      const level = legend.min + ((band + 1) * (legend.max - legend.min)) / count
      paths[band] += polygon(keep(rest, level, -1))
      rest = keep(rest, level, 1)
    }
    paths[Math.max(...bands)] += polygon(rest)
  }
  // A thin stroke closes the hairline gaps that smoothing leaves between neighbours.
  const seam = { 'stroke-width': 0.6, 'stroke-linejoin': 'round' }
  return paths.map((d, i) => d && element('path', { d, fill: colours[i], stroke: colours[i], ...seam })).join('')
}

export function linesMarkup(lines: Lines, projection: Projection, palette: Palette, legend?: Legend): string {
  const pixels = toPixels(projection, lines.segments)
  const colours = legend && lines.values ? bandColours(legend) : []
  const paths = new Map<string, { d: string; end: string }>()
  for (let i = 0; i < pixels.length / 3; i += 2) {
    const [from, to] = [i, i + 1].map((end) => `${pixel(pixels[3 * end])} ${pixel(pixels[3 * end + 1])}`)
    const value = lines.values ? (lines.values[i] + lines.values[i + 1]) / 2 : NaN
    const colour = legend && !Number.isNaN(value) ? colours[bandOf(value, legend, colours.length)] : palette[lines.ink]
    const { d, end } = paths.get(colour) ?? { d: '', end: '' }
    paths.set(colour, { d: `${d}${end === from ? '' : `M${from}`}L${to}`, end: to })
  }
  const style = {
    fill: 'none',
    'stroke-width': lines.width,
    'stroke-opacity': lines.opacity,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  }
  return [...paths].map(([stroke, { d }]) => element('path', { d, stroke, ...style })).join('')
}

export function fillMarkup({ corners, ink }: Fill, projection: Projection, palette: Palette): string {
  const pixels = toPixels(projection, corners)
  let d = ''
  for (let at = 0; at < pixels.length; at += 9) {
    const [a, b, c] = [at, at + 3, at + 6].map((i): Corner => [pixels[i], pixels[i + 1], 0])
    // All one way round, or overlapping areas would cancel.
    d += polygon((b[0] - a[0]) * (c[1] - a[1]) > (c[0] - a[0]) * (b[1] - a[1]) ? [a, b, c] : [a, c, b])
  }
  return element('path', { d, fill: palette[ink], 'fill-opacity': FILL_OPACITY })
}
