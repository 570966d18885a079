/** A result as text for a person to read. */
import { unitLabel } from '../../solver/model/unit-systems'
import type { Complex, Dimension } from '../../solver/model/values'
import type { StudyResult, Table } from '../../solver/results/result'

type Cell = number | string | null | Complex

const MOST_ROWS = 24

function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell
  if (typeof cell === 'object' && cell)
    return `${cellText(cell[0])} ${cell[1] < 0 ? '-' : '+'} ${cellText(Math.abs(cell[1]))}i`
  if (cell === null || !Number.isFinite(cell)) return '-'
  const rounded = Number(cell.toPrecision(6))
  return rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7)
    ? String(rounded)
    : rounded.toExponential()
}

/** Columns side by side. Of a long table, the first and last rows. */
function columns(rows: readonly (readonly Cell[])[], mostRows = MOST_ROWS): string[] {
  const left = rows.length - mostRows
  const shown = left > 1 ? [...rows.slice(0, mostRows / 2), ...rows.slice(-mostRows / 2)] : rows
  const texts = shown.map((row) => row.map(cellText))
  const width = (column: number): number => Math.max(...texts.map((row) => row[column]?.length ?? 0))
  const widths = texts[0]?.map((_, column) => width(column))
  const lines = texts.map((row) => `  ${row.map((text, column) => text.padEnd(widths[column])).join('   ')}`.trimEnd())
  return left > 1 ? lines.toSpliced(mostRows / 2, 0, `  … ${left} more rows; --json and --out give them all`) : lines
}

export function summarise(name: string, result: StudyResult): string {
  const unit = (dimension?: Dimension): string => (dimension ? unitLabel(dimension, result.units) : '')
  const heading = (label: string, dimension?: Dimension): string =>
    unit(dimension) ? `${label} [${unit(dimension)}]` : label
  const outputs = Object.entries(result.outputs)

  function listRows(): Cell[][] {
    const lists: [string, readonly Cell[] | undefined][] = [
      [heading('frequency', 'frequency'), result.frequencies],
      [heading('time', 'time'), result.times],
      ['load factor', result.factors],
      ...outputs.map(([key, value]): (typeof lists)[number] => [
        heading(key, result.outputDimensions[key]),
        typeof value === 'number' ? undefined : value,
      ]),
    ]
    const present = lists.filter(([, list]) => list?.length)
    const count = Math.max(0, ...present.map(([, list]) => list!.length))
    const rows = Array.from({ length: count }, (_, i) => [i + 1, ...present.map(([, list]) => list![i] ?? null)])
    return count > 0 ? [['', ...present.map(([label]) => label)], ...rows] : []
  }

  const tableLines = ({ title, columns: heads, rows }: Table): string[] => [
    `  ${title}`,
    ...columns([heads.map(({ label, dimension }) => heading(label, dimension)), ...rows]),
  ]
  const figure = (label: string, value: number, dimension?: Dimension): Cell[] => [
    label,
    `${cellText(value)} ${unit(dimension)}`,
  ]
  const facts = [result.type, ...result.methods, `${result.unknowns} unknowns`, `${result.seconds.toFixed(2)} s`]
  const blocks = [
    [`${name}: ${facts.join(', ')}${result.failure ? ' (not finished)' : ''}`],
    columns(
      outputs.flatMap(([key, value]) =>
        typeof value === 'number' ? [figure(key, value, result.outputDimensions[key])] : [],
      ),
      Infinity,
    ),
    // A study of modes has a table that says more than the bare list.
    outputs.length === 0 && result.tables.length > 0 ? [] : columns(listRows()),
    columns(result.limits?.map((factor, i) => figure(`limit ${i + 1}`, factor)) ?? []),
    ...result.tables.map(tableLines),
    columns(result.checks.map(({ label, value, dimension }) => figure(label, value, dimension))),
  ]
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')
}
