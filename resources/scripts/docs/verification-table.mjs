/** The verification page, from the comparisons that the tests record. */

const cell = (text) => String(text).replaceAll('|', '\\|')

function figure(value) {
  if (!Array.isArray(value)) return String(Number(value.toPrecision(7)))
  return `${figure(value[0])} ${value[1] < 0 ? '−' : '+'} ${figure(Math.abs(value[1]))}i`
}

/** Relative, unless the reference is zero or the tolerance is an absolute one. */
function errorAndBound({ reference, error, tolerance: { rel = 0, abs = 0 } }) {
  const size = Math.hypot(...[reference].flat())
  const scale = rel && size ? size : 1
  return [error, rel * size + abs].map(
    (value) => `${value ? (value / scale).toExponential(1) : 0}${rel && size ? '' : ' abs'}`,
  )
}

function table(rows) {
  const lines = rows.map(
    (row) =>
      `| ${[row.case, row.quantity, row.source, figure(row.reference), figure(row.value), ...errorAndBound(row)].map(cell).join(' | ')} |`,
  )
  return [
    '| Case | Quantity | Source | Reference | Result | Error | Allowed |',
    '|---|---|---|---|---|---|---|',
    ...new Set(lines),
  ].join('\n')
}

export function verificationTable(rows) {
  const methods = [...new Set(rows.map(({ method }) => method))].sort()
  const of = (method) =>
    rows.filter((row) => row.method === method).sort((a, b) => a.case.localeCompare(b.case, 'en', { numeric: true }))
  const introduction =
    `${rows.length} comparisons with closed forms, published tables and independent computations. ` +
    '`npm run docs -- verification` runs the tests and writes this page. Errors are relative unless marked "abs". ' +
    '[What was not reproduced](not-reproduced.md) has its own page.'
  return `${['# Verification', introduction, ...methods.flatMap((method) => [`## ${method}`, table(of(method))])].join('\n\n')}\n`
}
