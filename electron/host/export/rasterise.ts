import { readFileSync } from 'node:fs'
import { initWasm, Resvg } from '@resvg/resvg-wasm'
import type { Bitmap } from '../../../solver/results/figure/png'
import { assetPath } from '../assets'
import type { Fonts } from './fonts'

let ready: Promise<void> | undefined

/** An SVG picture on white, `width` pixels wide. */
export async function rasterise(svg: string, width: number, fonts: Fonts): Promise<Bitmap & { png: Uint8Array }> {
  await (ready ??= initWasm(readFileSync(assetPath('resvg.wasm'))))
  fonts.prepare(svg.replace(/[ -~]+/g, ''))
  const paths = [...fonts.faces.map(({ path }) => path), assetPath('DejaVuSans-Bold.ttf')]
  const renderer = new Resvg(svg, {
    background: '#ffffff',
    fitTo: { mode: 'width', value: Math.round(width) },
    font: { fontBuffers: paths.map((path) => readFileSync(path)), defaultFontFamily: 'DejaVu Sans' },
  })
  const image = renderer.render()
  try {
    return { width: image.width, height: image.height, rgba: image.pixels, png: image.asPng() }
  } finally {
    image.free()
    renderer.free()
  }
}
