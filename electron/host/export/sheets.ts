/** CSV and XLSX, with units in the headings and every digit of the numbers. */
import Papa from 'papaparse'
import { chartTable } from '../../../solver/results/charts'
import { printable } from '../../../solver/results/figure/svg'
import { pictureOf } from '../../../solver/results/figure/view-figures'
import { heading } from '../../../solver/results/format'
import { frameTitle } from '../../../solver/results/scene/defaults'
import { canvasOf, quantitiesOf, type Showing } from '../../../solver/results/scene/shown'
import { FIELD_TITLE, snapshotOf } from '../../../solver/results/solved'
import { AXES } from '../../../solver/results/space'
import {
  checksTable,
  outputsTable,
  runFacts,
  showTable,
  type Cell,
  type ShownTable,
} from '../../../solver/results/tables'
import { chartsOf, shownBy, titled, type Order } from './subject'

/** A larger field is left to CSV and VTU. */
const MOST_FIELD_ROWS = 50_000

/** The digits that single precision holds. */
const single = (value: number): Cell => (Number.isFinite(value) ? Number(value.toPrecision(7)) : null)

interface FieldColumn {
  readonly heading: string
  at(point: number): Cell
}

function fieldTable(showing: Showing): ShownTable {
  const { picture, snapshot, display } = showing
  const { points, dimension, strips = [] } = canvasOf(showing)
  const members = new Array<Cell>(points.length / 3).fill(null)
  for (const { name, first, count } of strips) members.fill(name, first, first + count)
  const column = (label: string, of: string, at: (point: number) => number): FieldColumn => {
    const factor = display.factor(of)
    return { heading: heading(label, display.unit(of)), at: (point: number): Cell => single(factor * at(point)) }
  }
  const columns = [
    ...(strips.length ? [{ heading: 'Member', at: (point: number) => members[point] }] : []),
    ...AXES.slice(0, dimension).map((axis, k) => column(axis, 'length', (point) => points[3 * point + k])),
    ...quantitiesOf(showing).flatMap((name) => {
      const [{ re, im }, of] = [snapshot.fields[name], picture.quantities[name].dimension]
      if (!im) return [column(name, of, (point) => re[point])]
      return [column(`${name}, real`, of, (point) => re[point]), column(`${name}, imaginary`, of, (point) => im[point])]
    }),
  ]
  return {
    title: FIELD_TITLE,
    headings: columns.map((one) => one.heading),
    rows: members.map((_, point) => columns.map(({ at }) => at(point))),
  }
}

function ownTables({ study: { result }, display }: Order): ShownTable[] {
  const outputs = outputsTable(result, display)
  return [...(outputs ? [outputs] : []), ...result.tables.map((table) => showTable(table, display))]
}

export async function csvOf(order: Order): Promise<string> {
  const { study, request, display } = order
  const showing = await shownBy(order)
  const ready = [...ownTables(order), ...(showing?.snapshot.tables ?? []).map((table) => showTable(table, display))]
  const tables = [
    ...ready.map((table) => ({ title: table.title, make: () => table })),
    ...(showing ? [{ title: FIELD_TITLE, make: () => fieldTable(showing) }] : []),
  ]
  const { headings, rows } =
    request.chart === undefined
      ? titled(tables, 'table', request.table).make()
      : chartTable(titled(chartsOf(study, showing), 'chart', request.chart), display)
  // The mark tells a spreadsheet that this is UTF-8; text that it would run as a formula gets an apostrophe.
  return `\uFEFF${Papa.unparse([headings, ...rows], { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`
}

/** The tables of every frame; those of one title are joined, under a column that names the frame. */
async function frameTables({ study, display }: Order): Promise<ShownTable[]> {
  const { frames } = pictureOf(study)
  const joined = new Map<string, ShownTable>()
  for (const [index, frame] of frames.entries())
    for (const table of (await snapshotOf(study, index)).tables ?? []) {
      const { title, headings, rows } = showTable(table, display)
      const key = JSON.stringify([title, headings])
      const named = frames.length > 1 ? [frameTitle(frame, display)] : []
      const all = [...(joined.get(key)?.rows ?? []), ...rows.map((row) => [...named, ...row])]
      joined.set(key, { title, headings: [...named.map(() => 'Frame'), ...headings], rows: all })
    }
  return [...joined.values()]
}

/** Excel takes up to 31 characters, none of \ / ? * : [ ], and no name twice. */
function sheetName(title: string, taken: readonly string[]): string {
  const plain =
    printable(title)
      .replace(/[\\/?*:[\]'\s]+/g, ' ')
      .trim()
      .replace(/^history$/i, 'Histories') || 'Sheet'
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` ${copy}` : ''
    const name = plain.slice(0, 31 - suffix.length) + suffix
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name
  }
}

export async function xlsxOf(order: Order): Promise<Uint8Array> {
  const { study, display, request } = order
  const { result } = study
  const showing = await shownBy(order)
  const fits = showing && canvasOf(showing).points.length <= 3 * MOST_FIELD_ROWS
  const about: Cell[][] = [
    ['Study', study.name],
    ['Type', result.type],
    ['Units', request.units ?? result.units],
    ...runFacts(result).map((fact) => [...fact]),
    ...(result.failure ? [['Not completed', result.failure.cause]] : []),
    ...result.warnings.map((warning) => ['Warning', warning]),
    ...(showing && !fits ? [[FIELD_TITLE, 'Too large for a sheet: export it as CSV or VTU.']] : []),
  ]
  const tables = [
    ...ownTables(order),
    ...(showing ? await frameTables(order) : []),
    ...chartsOf(study, showing).map((chart) => chartTable(chart, display)),
    ...(fits ? [fieldTable(showing)] : []),
    ...(result.checks.length ? [checksTable(result.checks, display)] : []),
    { title: 'About', headings: ['Item', 'Value'], rows: about },
  ]
  const { Workbook } = (await import('exceljs')).default
  const book = new Workbook()
  book.creator = 'Camber'
  for (const { title, headings, rows } of tables) {
    const name = sheetName(
      title,
      book.worksheets.map((sheet) => sheet.name),
    )
    const sheet = book.addWorksheet(name, { views: [{ state: 'frozen', ySplit: 1 }] })
    sheet.addRow([...headings]).font = { bold: true }
    for (const row of rows)
      sheet.addRow(row.map((cell) => (typeof cell === 'number' && !Number.isFinite(cell) ? null : cell)))
    headings.forEach((text, k) => (sheet.getColumn(k + 1).width = Math.max(14, text.length + 3)))
  }
  return new Uint8Array(await book.xlsx.writeBuffer())
}
