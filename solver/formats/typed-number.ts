/** Numbers as spreadsheets write them: with either decimal mark, and perhaps with groups of thousands. */
export type DecimalMark = '.' | ','

function pattern(mark: string, group: string): RegExp {
  const whole = `(?:\\d+|[1-9]\\d{0,2}(?:${group}\\d{3})+|[1-9]\\d{0,2}(?:[ '’]\\d{3})+)`
  return new RegExp(`^[+-]?(?:${whole}(?:${mark}\\d*)?|${mark}\\d+)(?:[ed][+-]?\\d+)?$`, 'i')
}

const PATTERNS = { '.': pattern('\\.', ','), ',': pattern(',', '\\.') }

/** The number that `cell` means if `mark` is the decimal mark; undefined if it is then no number. */
export function numberWith(mark: DecimalMark, cell: string): number | undefined {
  const text = cell.replace(/[−–]/g, '-').replace(/\s/g, ' ')
  if (!PATTERNS[mark].test(text)) return undefined
  const digits = text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '')
  const value = Number(digits.replace(',', '.').replace(/d/i, 'e'))
  return Number.isFinite(value) ? value : undefined
}

export function isNumber(cell: string): boolean {
  return (numberWith('.', cell) ?? numberWith(',', cell)) !== undefined
}

/** The only mark with which `cell` is a number, if there is just one. */
export function markShownBy(cell: string): DecimalMark | undefined {
  const [point, comma] = [numberWith('.', cell) !== undefined, numberWith(',', cell) !== undefined]
  return point === comma ? undefined : point ? '.' : ','
}
