/** pdfmake sets a text in one font and from left to right; these give it the other scripts. */
import type { TFontDictionary } from 'pdfmake/interfaces'
import { assetPath } from '../assets'
import type { Fonts } from '../export/fonts'

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{M}]+(?: [\p{sc=Hebrew}\p{sc=Arabic}\p{M}]+)+/gu

export const familyOf = (face: number): string => (face ? `Fallback${face}` : 'DejaVu Sans')

/** Shaping turns a run of Hebrew or Arabic round, but only up to a plain space. */
const inReadingOrder = (text: string): string => text.replace(RIGHT_TO_LEFT, (words) => words.replaceAll(' ', '\u00A0'))

export function fontDictionary({ faces }: Fonts): TFontDictionary {
  const families = faces.map(({ path, member }, face) => {
    const normal = member ? [path, member] : path
    return [familyOf(face), { normal, bold: face ? normal : assetPath('DejaVuSans-Bold.ttf') }]
  })
  return Object.fromEntries(families)
}

export function textRuns(text: string, fonts: Fonts): { text: string; font: string }[] {
  return fonts.runs(inReadingOrder(text)).map((run) => ({ text: run.text, font: familyOf(run.face) }))
}

export function svgWithFonts(svg: string, fonts: Fonts): string {
  return svg.replace(/>([^<]+)<\/text>/g, (_, content: string) => {
    const spans = fonts
      .runs(inReadingOrder(content))
      .map(({ text, face }) => (face ? `<tspan font-family="${familyOf(face)}">${text}</tspan>` : text))
    return `>${spans.join('')}</text>`
  })
}
