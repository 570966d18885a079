/** The names and units of a table's columns. A unit that is passed over would scale a column silently. */
import { parseUnit } from '../model/units'
import { ValueError } from '../model/value-error'

export interface Header {
  /** The name of each column without its unit; empty if the table has no header. */
  readonly header: readonly string[]
  /** Each name as it is written, which may be all that `f_mm` means. */
  readonly titles: readonly string[]
  /** For each column its unit, as in `load [kN]` or `t (s)`. The rows are not converted. */
  readonly units: readonly (string | undefined)[]
}

const LONGEST_TITLE = 200
const NO_UNIT = /^[-–1]?$/
const BRACKETED = /^[[({<（](.*)[\])}>）]$/
/** These are units, but more often subscripts. */
const SUBSCRIPT = /^(min|in|ds|[^mN])$/

function isUnit(text: string): boolean {
  if (!/^[\p{L}°%1]/u.test(text) || NO_UNIT.test(text) || text.length > LONGEST_TITLE) return false
  try {
    return Boolean(parseUnit(text))
  } catch (error) {
    if (error instanceof ValueError) return false
    throw error
  }
}

/** The name and the unit of `load [kN]`, `load (kN)`, `load in kN`, `load/kN`, `load, kN` or `load_kN`. */
function splitTitle(title: string): [name: string, unit?: string] {
  if (title.length > LONGEST_TITLE) return [title]
  const bracketed = /^(.*?)\s*\[(.*)\]/.exec(title) ?? /^(.*?)\s*[({<（](.*)[)}>）]$/.exec(title)
  if (bracketed) {
    const unit = bracketed[2].trim()
    // In `q(x)` the brackets hold an argument.
    return /\([xyzt]\)$|\[[xyz]\]/.test(title) && unit.length === 1
      ? [title]
      : [bracketed[1], NO_UNIT.test(unit) ? undefined : unit]
  }
  for (const { 0: mark, index } of title.matchAll(/ in |\s*[/,]\s*|[_ ]/g)) {
    const unit = title.slice(index + mark.length)
    const isPlain = /^[_ ]$/.test(mark) ? !SUBSCRIPT.test(unit) : !mark.includes('/') || !/^(t|ds)$/.test(unit)
    if (isPlain && isUnit(unit)) return [title.slice(0, index), unit]
  }
  return [title]
}

function isUnitRow(cells: readonly string[]): boolean {
  const isClear = (cell: string): boolean => cell.length > 1 && cell !== 'min' && isUnit(cell)
  return cells.some(isClear) || cells.every((cell) => NO_UNIT.test(cell) || BRACKETED.test(cell) || isUnit(cell))
}

/** From the rows of text above the numbers, the nearest last. A header may take several rows. */
export function readHeader(above: readonly (readonly string[])[], width: number): Header {
  const [last, before] = [above.at(-1), above.at(-2)]
  const unitRow = last && before?.length === width && last.length <= width && isUnitRow(last) ? last : undefined
  const rest = unitRow ? above.slice(0, -1) : above
  const rows = rest.slice(rest.findLastIndex((row) => row.length !== width) + 1)
  const titles = rows.at(-1) ?? []
  const unitOf = (column: number): string | undefined => {
    const given = unitRow?.[column]?.replace(BRACKETED, '$1').trim() ?? ''
    const higher = rows.map((row) => splitTitle(row[column])[1]).findLast((unit) => unit && isUnit(unit))
    return NO_UNIT.test(given) ? (splitTitle(titles[column] ?? '')[1] ?? higher) : given
  }
  return {
    header: titles.map((title) => splitTitle(title)[0]),
    titles,
    units: Array.from({ length: width }, (_, column) => unitOf(column)),
  }
}

/** Whether a line of text gives a known unit in brackets. */
export function hasBracketedUnit(line: string): boolean {
  return [...line.matchAll(/\[([^[\]]*)\]/g)].some(([, unit]) => isUnit(unit))
}
