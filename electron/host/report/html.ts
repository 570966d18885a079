/** One file that needs nothing else and runs nothing. */
import { escapeXml as text } from '../../../solver/results/figure/svg'
import { COLOURS, KICKER, SIGNATURE_HEADINGS, type Block, type ReportDocument, type TableBlock } from './document'

const STYLE = `
body { max-width: 760px; margin: 40px auto; padding: 0 20px; color: ${COLOURS.text}; background: #fff;
  font: 14px/1.5 system-ui, 'Segoe UI', 'DejaVu Sans', sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: break-word }
h1 { margin: 8px 0; font-size: 28px; line-height: 1.2 }
h2 { margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 1px solid ${COLOURS.rule}; color: ${COLOURS.accent}; font-size: 18px }
h3 { margin: 18px 0 4px; font-size: 15px }
h2, h3, p { white-space: pre-wrap; break-after: avoid }
p { margin: 6px 0; break-after: auto }
.kicker { display: flex; justify-content: space-between; padding-bottom: 6px; border-bottom: 2px solid ${COLOURS.accent};
  color: ${COLOURS.accent}; font-weight: 600 }
table { width: 100%; margin: 16px 0; border-collapse: collapse; font-size: 13px }
caption { padding-bottom: 4px; font-weight: 600; text-align: left }
th, td { padding: 4px 8px; border-bottom: 1px solid ${COLOURS.rule}; text-align: left; vertical-align: top }
thead th { background: ${COLOURS.shade} }
tbody th { width: 120px; color: ${COLOURS.muted}; font-weight: normal }
.facts td { overflow-wrap: anywhere }
.signatures td { width: 27%; height: 36px; border-left: 1px solid ${COLOURS.rule} }
.number { text-align: right }
td.number { white-space: nowrap }
figure { margin: 20px 0; break-inside: avoid }
figure > svg { width: 100%; height: auto }
figcaption, footer, .blank { color: ${COLOURS.muted}; font-size: 12px }
.alert { padding: 6px 10px; background: ${COLOURS.alert} }
footer { margin-top: 40px; padding-top: 6px; border-top: 1px solid ${COLOURS.rule} }
@media print { body { margin: 0 } }`

function tableHtml({ caption, headings, rows, numeric }: TableBlock): string {
  const row = (cells: readonly string[], tag: 'th' | 'td'): string =>
    `<tr>${cells.map((cell, k) => `<${tag}${numeric[k] ? ' class="number"' : ''}>${text(cell)}</${tag}>`).join('')}</tr>\n`
  const body = rows.map((cells) => row(cells, 'td')).join('')
  return `<table><caption>${text(caption)}</caption><thead>${row(headings, 'th')}</thead><tbody>${body}</tbody></table>`
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return `<h${block.level + 1}>${text(block.text)}</h${block.level + 1}>`
    case 'paragraph':
      return `<p>${block.lead ? `<strong>${text(block.lead)}.</strong> ` : ''}${text(block.text)}</p>`
    case 'alert':
      return `<p class="alert">${text(block.text)}</p>`
    case 'figure':
      return `<figure>${block.figure.svg}<figcaption>${text(block.caption)}</figcaption></figure>`
    case 'table':
      return tableHtml(block)
  }
}

export function htmlOf({
  title,
  organisation = '',
  description,
  facts,
  signatures,
  footer,
  paper,
  blocks,
}: ReportDocument): string {
  const blanks = SIGNATURE_HEADINGS.map((label) => `<td class="blank">${label}</td>`).join('')
  const rows = (pairs: ReportDocument['facts'], more = ''): string =>
    pairs
      .map(([label, value]) => `<tr><th scope="row">${text(label)}</th><td>${text(value)}</td>${more}</tr>`)
      .join('\n')
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${text(title)}</title>
<style>@page { size: ${paper}; margin: 18mm }${STYLE}</style>
</head>
<body>
<header>
<div class="kicker"><span>${KICKER}</span><span>${text(organisation)}</span></div>
<h1>${text(title)}</h1>
${description ? `<p>${text(description)}</p>` : ''}
<table class="facts">${rows(facts)}</table>
<table class="signatures">${rows(signatures, blanks)}</table>
</header>
<main>
${blocks.map(blockHtml).join('\n')}
</main>
<footer>${text(footer)}</footer>
</body>
</html>
`
}
