import { printable } from '../../../solver/results/figure/svg'
import type { ReportFormat } from '../../../solver/results/solved'
import { compose } from './compose'
import type { ReportDocument } from './document'
import { htmlOf } from './html'
import type { ReportInput } from './source'

export async function makeReport(
  input: ReportInput,
  format: ReportFormat,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const warnings: string[] = []
  // No format can hold control characters.
  const text = JSON.stringify(await compose(input, warnings), (_, value) =>
    typeof value === 'string' ? printable(value) : value,
  )
  const document: ReportDocument = JSON.parse(text)
  if (format === 'html') return { bytes: new TextEncoder().encode(htmlOf(document)), warnings }
  const fonts = new (await import('../export/fonts')).Fonts()
  if (format === 'pdf') fonts.prepare(text.replace(/[ -~]+/g, ''))
  const write = format === 'pdf' ? (await import('./pdf')).pdfOf : (await import('./docx')).docxOf
  return { bytes: await write(document, fonts), warnings: [...warnings, ...fonts.warnings] }
}
