import type { Geometry } from '../geometry/geometry'
import { buildScene, type DrawnModel, type SceneOptions } from './build-scene'
import { fitCamera, type Size } from './camera'
import { drawScene } from './draw-scene'
import { LABEL_SIZE, dashesOf, type Ink, type Primitive, type Stroke } from './primitives'

const PRINT_COLOURS: Record<Ink, string> = {
  outline: '#1b2130',
  region: '#e3e9f3',
  support: '#0f766e',
  load: '#c9401a',
  boundary: '#7444c9',
  label: '#596273',
  paper: '#ffffff',
}

const MARGIN = 72

const rounded = (value: number): number => Math.round(value * 100) / 100
const escaped = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)

function pathData({ runs, closed }: Stroke): string {
  return runs
    .filter((run) => run.length > 1)
    .map((run) => `M${run.map((at) => at.map(rounded).join(' ')).join('L')}${closed ? 'Z' : ''}`)
    .join('')
}

export function primitiveMarkup(primitive: Primitive, colours: Record<Ink, string>): string {
  const colour = (ink: Ink | undefined): string => (ink ? colours[ink] : 'none')
  if (primitive.kind === 'label') {
    const { at, text, ink, anchor } = primitive
    const place = `x="${rounded(at[0])}" y="${rounded(at[1] + 0.35 * LABEL_SIZE)}" text-anchor="${anchor}"`
    return `<text ${place} font-family="DejaVu Sans" font-size="${LABEL_SIZE - 1}" fill="${colour(ink)}">${escaped(text)}</text>`
  }
  const paint = `fill="${colour(primitive.fill)}" stroke="${colour(primitive.ink)}"`
  if (primitive.kind === 'disc') {
    const [x, y] = primitive.at.map(rounded)
    return `<circle cx="${x}" cy="${y}" r="${primitive.radius}" ${paint} stroke-width="1.25"/>`
  }
  const data = pathData(primitive)
  const dashes = primitive.dashed ? ` stroke-dasharray="${dashesOf(primitive).join(' ')}"` : ''
  const pen = `stroke-width="${primitive.width ?? 1}" stroke-linejoin="round"${dashes}`
  return data && `<path d="${data}" ${paint} fill-rule="evenodd" ${pen}/>`
}

/** The model with its supports, loads and names, in colours for print. */
export function modelSvg(model: DrawnModel, geometry: Geometry, options: Size & SceneOptions): string {
  const { width, height } = options
  const scene = buildScene(model, geometry, options)
  const primitives = scene.box ? drawScene(scene, { width, height, camera: fitCamera(scene.box, options, MARGIN) }) : []
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${primitives.map((primitive) => primitiveMarkup(primitive, PRINT_COLOURS)).join('')}</svg>`
}
