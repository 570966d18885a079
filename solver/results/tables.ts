/** The tables of a result, in the units of display. */
import type { Complex } from '../model/values'
import type { Display } from './display'
import { formatCount, formatNumber, heading } from './format'
import type { Check, Column, OutputValue, StudyResult, Table } from './result'

export type Cell = Table['rows'][number][number]

export interface ShownTable {
  readonly title: string
  /** With their units. */
  readonly headings: readonly string[]
  readonly rows: readonly (readonly Cell[])[]
  /** In each column, the size below which a number is rounding error and reads as 0. */
  readonly noise?: readonly number[]
}

export const OUTPUTS_TITLE = 'Outputs'

const MESHERS = { 'built-in': 'Built-in mesher', gmsh: 'Gmsh', file: 'Mesh file' } as const
const CELL_NAMES: Readonly<Record<string, readonly [one: string, many: string]>> = {
  quad: ['quadrilateral', 'quadrilaterals'],
  tet: ['tetrahedron', 'tetrahedra'],
  hex: ['hexahedron', 'hexahedra'],
}

export function showTable({ title, columns, rows }: Table, display: Display): ShownTable {
  const factors = columns.map(({ dimension }) => display.factor(dimension))
  const converted = rows.map((row) => row.map((cell, k) => (typeof cell === 'number' ? cell * factors[k] : cell)))
  const peaks = new Map<string | undefined, number>()
  for (const row of converted)
    row.forEach((cell, k) => {
      const { dimension } = columns[k]
      if (typeof cell === 'number' && Number.isFinite(cell))
        peaks.set(dimension, Math.max(peaks.get(dimension) ?? 0, Math.abs(cell)))
    })
  return {
    title,
    headings: columns.map(({ label, dimension }) => heading(label, display.unit(dimension))),
    rows: converted,
    noise: columns.map(({ dimension }) => (display.unit(dimension) ? 1e-11 * (peaks.get(dimension) ?? 0) : 0)),
  }
}

export function cellText({ noise }: ShownTable, cell: Cell, column: number, digits = 5): string {
  if (typeof cell !== 'number') return cell ?? '–'
  return formatNumber(Math.abs(cell) < (noise?.[column] ?? 0) ? 0 : cell, digits)
}

export function isNumeric({ rows }: ShownTable, column: number): boolean {
  return rows.some((row) => typeof row[column] === 'number')
}

/** What the lists of a result run over. */
export function stepsOf(result: StudyResult): { column: Column; values: readonly number[] } | undefined {
  if (result.times) return { column: { label: 'Time', dimension: 'time' }, values: result.times }
  if (result.frequencies) return { column: { label: 'Frequency', dimension: 'frequency' }, values: result.frequencies }
  return result.factors && { column: { label: 'Load factor' }, values: result.factors }
}

export const isComplexList = (value: OutputValue): value is readonly Complex[] =>
  typeof value !== 'number' && Array.isArray(value[0])

export const degreesOf = ([re, im]: Complex): number => (Math.atan2(im, re) * 180) / Math.PI

/** Every value of every output: a row for each output, or for each step where they are lists. */
export function outputsTable(result: StudyResult, display: Display): ShownTable | undefined {
  const outputs = Object.entries(result.outputs)
  if (!outputs.length) return undefined
  const dimensionOf = (name: string): string | undefined => result.outputDimensions[name]
  if (outputs.every(([, value]) => typeof value === 'number'))
    return {
      title: OUTPUTS_TITLE,
      headings: ['Output', 'Value', 'Unit'],
      rows: outputs.map(([name, value]) => [
        name,
        Number(value) * display.factor(dimensionOf(name)),
        display.unit(dimensionOf(name)),
      ]),
    }
  const lists = outputs.flatMap(([name, value]) => {
    const list = (label: string, values: readonly number[], dimension = dimensionOf(name)) =>
      ({ column: { label, dimension }, values }) as const
    if (!isComplexList(value)) return [list(name, [value].flat())]
    if (dimensionOf(name) === 'level')
      return [
        list(
          name,
          value.map(([re]) => re),
        ),
      ]
    return [
      list(
        `${name}, real`,
        value.map(([re]) => re),
      ),
      list(
        `${name}, imaginary`,
        value.map(([, im]) => im),
      ),
      list(
        `${name}, modulus`,
        value.map((pair) => Math.hypot(...pair)),
      ),
      list(`${name}, phase`, value.map(degreesOf), 'angle'),
    ]
  })
  const count = Math.max(...lists.map(({ values }) => values.length))
  const steps = stepsOf(result)
  const numbered = { column: { label: 'Step' }, values: Array.from({ length: count }, (_, i) => i + 1) }
  const all = [steps?.values.length === count ? steps : numbered, ...lists]
  const rows = numbered.values.map((_, i) => all.map(({ values }) => values[i] ?? null))
  return showTable({ title: OUTPUTS_TITLE, columns: all.map(({ column }) => column), rows }, display)
}

/** Undefined where no limit is known. */
export function holds({ value, limit }: Check): boolean | undefined {
  return limit === undefined ? undefined : Math.abs(value) <= limit
}

export function checksTable(checks: readonly Check[], display: Display): ShownTable {
  return {
    title: 'Checks',
    headings: ['Check', 'Value', 'Limit', 'Unit', 'Verdict'],
    rows: checks.map((check) => [
      check.label,
      check.value * display.factor(check.dimension),
      check.limit === undefined ? null : check.limit * display.factor(check.dimension),
      display.unit(check.dimension),
      check.limit === undefined ? 'For information' : holds(check) ? 'Within limit' : 'EXCEEDED',
    ]),
  }
}

export type Fact = readonly [label: string, value: string]

export function meshFacts({ mesher, vertices, cells, worstQuality }: NonNullable<StudyResult['mesh']>): Fact[] {
  const counts = Object.entries(cells).map(
    ([shape, count]) => `${formatCount(count)} ${(CELL_NAMES[shape] ?? [shape, `${shape}s`])[count === 1 ? 0 : 1]}`,
  )
  const quality: Fact[] = worstQuality === undefined ? [] : [['Worst quality', formatNumber(worstQuality, 3)]]
  return [['Mesher', MESHERS[mesher]], ['Cells', counts.join(', ')], ['Vertices', formatCount(vertices)], ...quality]
}

export function runFacts({ methods, unknowns, seconds, mesh }: StudyResult): Fact[] {
  const facts: Fact[] = [
    ['Method', methods.join(', ')],
    ['Unknowns', unknowns ? formatCount(unknowns) : ''],
    ...(mesh ? meshFacts(mesh) : []),
    ['Solved in', `${formatNumber(seconds, 2)} s`],
  ]
  return facts.filter(([, value]) => value)
}
