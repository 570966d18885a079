/** A result as files for other programs. Each format's library is loaded only when it is asked for. */
import { InputError } from '../../../solver/errors'
import { displayIn } from '../../../solver/results/display'
import { pictureOf, showingOf } from '../../../solver/results/figure/view-figures'
import type { ExportFormat, ExportRequest, SolvedStudy } from '../../../solver/results/solved'
import type { Fonts } from './fonts'
import { orderedFigure } from './pictures'
import type { Order } from './subject'
import { pvdOf, vtuOf } from './vtk'

interface ExportedFile {
  readonly name: string
  readonly bytes: Uint8Array
  readonly warnings?: readonly string[]
}

const PNG_WIDTH = 2000
const WIDTHS = { min: 100, max: 8000 }

const TAKEN_BY: Record<'chart' | 'table' | 'width', readonly ExportFormat[]> = {
  chart: ['png', 'svg', 'csv', 'wav'],
  table: ['csv'],
  width: ['png', 'gif'],
}

function refuseUnused(request: ExportRequest): void {
  const { format, chart, table, width = PNG_WIDTH } = request
  for (const [option, formats] of Object.entries(TAKEN_BY))
    if (request[option as keyof typeof TAKEN_BY] !== undefined && !formats.includes(format))
      throw new InputError({}, `A .${format} file takes no ${option}.`, `Leave it out, or write ${formats.join(', ')}.`)
  if (chart !== undefined && table !== undefined)
    throw new InputError({}, 'A CSV file holds a chart or a table, not both.', 'Leave one out.')
  if (!(width >= WIDTHS.min && width <= WIDTHS.max))
    throw new InputError({}, `A width of ${width} pixels is out of range.`, `Give ${WIDTHS.min} to ${WIDTHS.max}.`)
}

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text)

async function withFonts(paint: (fonts: Fonts) => Promise<Uint8Array>): Promise<Omit<ExportedFile, 'name'>> {
  const fonts = new (await import('./fonts')).Fonts()
  return { bytes: await paint(fonts), warnings: fonts.warnings }
}

async function oneFile(order: Order, format: Exclude<ExportFormat, 'pvd'>): Promise<Omit<ExportedFile, 'name'>> {
  switch (format) {
    case 'vtu':
      return { bytes: utf8(vtuOf(await showingOf(order.study, order.look, order.display))) }
    case 'csv':
      return { bytes: utf8(await (await import('./sheets')).csvOf(order)) }
    case 'xlsx':
      return { bytes: await (await import('./sheets')).xlsxOf(order) }
    case 'svg':
      return { bytes: utf8((await orderedFigure(order)).svg) }
    case 'wav':
      return { bytes: await (await import('./wav')).wavOf(order) }
    case 'gif':
      return withFonts(async (fonts) => (await import('./gif')).gifOf(order, fonts))
    case 'png':
      return withFonts(async (fonts) => {
        const [{ rasterise }, { svg }] = await Promise.all([import('./rasterise'), orderedFigure(order)])
        return (await rasterise(svg, order.request.width ?? PNG_WIDTH, fonts)).png
      })
  }
}

/** One file named `stem.format`; a PVD comes last, after a VTU for each of its frames. */
export async function* exportResult(
  study: SolvedStudy,
  request: ExportRequest,
  stem: string,
): AsyncGenerator<ExportedFile> {
  refuseUnused(request)
  const { format } = request
  const order = { study, request, look: request.view ?? {}, display: displayIn(study.result.units, request.units) }
  if (format !== 'pvd') {
    yield { name: `${stem}.${format}`, ...(await oneFile(order, format)) }
    return
  }
  const picture = pictureOf(study)
  const names = picture.frames.map((_, i) => `${stem}-${String(i + 1).padStart(4, '0')}.vtu`)
  for (const [i, name] of names.entries())
    yield { name, bytes: utf8(vtuOf(await showingOf(study, { frame: i + 1 }, order.display))) }
  yield { name: `${stem}.pvd`, bytes: utf8(pvdOf(picture, names)) }
}
