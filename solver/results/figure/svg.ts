/** The few SVG elements that figures use: plain attributes only, which browsers, PDF and resvg all read alike. */
import type { Size } from '../camera'

export const FIGURE_FONT = 'DejaVu Sans, Verdana, sans-serif'
export const TEXT_SIZE = 11

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** Drops the control characters that XML cannot hold. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, '')
}

export function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character])
}

export const pixel = (value: number): number => Math.round(value * 100) / 100

type Attributes = Readonly<Record<string, string | number | undefined>>

/** `content` is markup; attributes are escaped here. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? pixel(value) : escapeXml(value)}"`,
  )
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`
}

export interface TextStyle {
  readonly fill: string
  readonly anchor?: 'start' | 'middle' | 'end'
  readonly size?: number
  readonly bold?: boolean
}

/** Centred vertically on y. */
export function label(x: number, y: number, text: string, { fill, anchor, size = TEXT_SIZE, bold }: TextStyle): string {
  const style = { fill, 'font-size': size, 'font-weight': bold ? 'bold' : undefined, 'text-anchor': anchor }
  return element('text', { x, y: y + 0.35 * size, ...style }, escapeXml(text))
}

/** Errs on the wide side, since the font is not known here. */
export function textWidth(text: string, size = TEXT_SIZE): number {
  return (
    [...text].reduce((sum, letter) => sum + (/[ .,:;()·il]/.test(letter) ? 0.35 : letter > '⿿' ? 1 : 0.65), 0) * size
  )
}

export function svgDocument({ width, height }: Size, content: string): string {
  const namespaces = { xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' }
  const frame = { width, height, viewBox: `0 0 ${pixel(width)} ${pixel(height)}`, 'font-family': FIGURE_FONT }
  return element('svg', { ...namespaces, ...frame }, content)
}
